using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using QecHw.Core;
using QecHw.Core.Algebra;
using QecHw.Core.Files;
using QecHw.Ldpc.Algebra;

namespace QecHw.Ldpc;

/// <summary>
/// A code given by sparse Pauli checks, one syndrome bit each. Checks may repeat or be empty; those that anticommute
/// need ebits.
/// </summary>
internal sealed class LdpcCode
{
    public const int MaxQubits = 50_000;
    public const int MaxChecks = 100_000;

    /// <summary>Ones in <see cref="X"/> and <see cref="Z"/> together.</summary>
    public const int MaxEntries = 2_000_000;

    private readonly Lazy<RowSpace> checkSpace;
    private readonly Lazy<RowSpace> syndromeSpace;
    private readonly Lazy<int> ebits;

    /// <summary>Indexed by a <see cref="Pauli"/> error, then by its qubit: the checks that it flips.</summary>
    private readonly int[][][] flipped;

    /// <summary>
    /// Check <c>i</c> has X on the qubits of row <c>i</c> of <paramref name="x"/>, Z on those of <paramref name="z"/>,
    /// and Y on those of both.
    /// </summary>
    public LdpcCode(SparseMatrix x, SparseMatrix z)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual((x.Rows.Length, x.Columns), (z.Rows.Length, z.Columns), nameof(z));
        X = x;
        Z = z;
        InputException.CheckRange("the number of qubits", Qubits, 1, MaxQubits);
        InputException.CheckRange("the number of checks", Checks, 1, MaxChecks);
        long ones = x.Rows.Concat(z.Rows).Sum(row => (long)row.Length);
        InputException.CheckRange("the number of ones", ones, 0, MaxEntries);

        // An X error flips the checks that have Z on its qubit, and a Z error those that have X.
        int[][] flippedByX = z.Transpose().Rows;
        int[][] flippedByZ = x.Transpose().Rows;
        int[][] flippedByY = [.. flippedByX.Zip(flippedByZ, (byX, byZ) => SparseMatrix.Odd([.. byX, .. byZ]))];
        flipped =
        [
            [],
            flippedByX,
            flippedByY,
            flippedByZ,
        ];

        IsCss = Enumerable.Range(0, Checks).All(check => X.Rows[check].Length == 0 || Z.Rows[check].Length == 0);
        Anticommutation = Commutation.FirstAnticommutingPair(this);
        checkSpace = new(SpanOfChecks);
        syndromeSpace = new(() => new RowSpace(new SparseMatrix(Checks, [.. flippedByX, .. flippedByZ])));
        ebits = new(() => Anticommutation is null ? 0 : Commutation.Rank(this) / 2);
    }

    public SparseMatrix X { get; }

    public SparseMatrix Z { get; }

    public int Qubits => X.Columns;

    public int Checks => X.Rows.Length;

    /// <summary>Whether every check is all X or all Z.</summary>
    public bool IsCss { get; }

    /// <summary>The first two checks that do not commute, if any.</summary>
    public (int First, int Second)? Anticommutation { get; }

    /// <summary>The products of checks, by <see cref="XColumn"/> and <see cref="ZColumn"/>.</summary>
    public RowSpace CheckSpace => checkSpace.Value;

    /// <summary>The number of independent checks.</summary>
    public int Rank => CheckSpace.Rank;

    /// <summary>
    /// Half the rank of the checks' commutation matrix (Wilde and Brun, "Optimal entanglement formulas for
    /// entanglement-assisted quantum coding").
    /// </summary>
    public int Ebits => ebits.Value;

    public int LogicalQubits => Qubits - Rank + Ebits;

    /// <summary>Names the checks and their order, whatever file they came from.</summary>
    public string Id => field ??= DigestOfChecks();

    /// <summary>The X checks come first in the syndrome, then the Z checks.</summary>
    public static LdpcCode Css(SparseMatrix hx, SparseMatrix hz)
    {
        if (hx.Columns != hz.Columns)
        {
            throw new InputException(
                $"Hx has {hx.Columns} columns and Hz has {hz.Columns}; both need one for each qubit."
            );
        }
        static IEnumerable<int[]> Empty(SparseMatrix like) => Enumerable.Repeat<int[]>([], like.Rows.Length);

        var x = new SparseMatrix(hx.Columns, [.. hx.Rows, .. Empty(hz)]);
        var z = new SparseMatrix(hx.Columns, [.. Empty(hx), .. hz.Rows]);
        return new LdpcCode(x, z);
    }

    /// <summary>
    /// Hx and Hz, if the code is CSS and has both. An empty check goes to Hx if an X check follows it, so a code from
    /// <see cref="Css"/> keeps its order.
    /// </summary>
    public (SparseMatrix Hx, SparseMatrix Hz)? Halves()
    {
        int lastX = Array.FindLastIndex(X.Rows, row => row.Length > 0);
        bool InHx(int check) => check <= lastX && Z.Rows[check].Length == 0;

        SparseMatrix hx = new(Qubits, X.Rows.Where((_, check) => InHx(check)));
        SparseMatrix hz = new(Qubits, Z.Rows.Where((_, check) => !InHx(check)));
        return IsCss && hx.Rows.Length > 0 && hz.Rows.Length > 0 ? (hx, hz) : null;
    }

    /// <summary>The qubits on which a check is not I, rising.</summary>
    public IEnumerable<(int Qubit, Pauli Pauli)> Support(int check)
    {
        int[] xQubits = X.Rows[check];
        int[] zQubits = Z.Rows[check];
        foreach (int qubit in xQubits.Union(zQubits).Order())
        {
            uint xBit = Array.BinarySearch(xQubits, qubit) >= 0 ? 1u : 0;
            uint zBit = Array.BinarySearch(zQubits, qubit) >= 0 ? 1u : 0;
            yield return (qubit, PauliWord.FromBits(zBit, xBit));
        }
    }

    /// <summary>The checks that an X, Y or Z error on a qubit flips, rising.</summary>
    public int[] Flipped(int qubit, Pauli error) => flipped[(int)error][qubit];

    /// <summary>The checks that do not commute with one, rising.</summary>
    public int[] Anticommuting(int check) =>
        SparseMatrix.Odd(Support(check).SelectMany(entry => Flipped(entry.Qubit, entry.Pauli)));

    /// <summary>Writes the syndrome of an error, a byte for each check.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Form(ReadOnlySpan<Pauli> error, Span<byte> syndrome)
    {
        syndrome.Clear();
        ReadOnlySpan<byte> paulis = MemoryMarshal.AsBytes(error);
        for (int qubit = 0; ; qubit++)
        {
            // Most qubits have no error, and a vector search passes over them quickly.
            int gap = paulis[qubit..].IndexOfAnyExcept((byte)Pauli.I);
            if (gap < 0)
            {
                return;
            }
            qubit += gap;
            foreach (int check in flipped[paulis[qubit]][qubit])
            {
                syndrome[check] ^= 1;
            }
        }
    }

    /// <summary>Whether any error has this syndrome. Only dependent checks can contradict each other.</summary>
    public bool IsPossible(byte[] syndrome)
    {
        if (Rank == Checks)
        {
            return true;
        }
        int[] flippedChecks = [.. Enumerable.Range(0, Checks).Where(check => syndrome[check] != 0)];
        return syndromeSpace.Value.Contains(flippedChecks);
    }

    /// <summary>
    /// Whether two errors differ by a product of checks. If their syndromes are equal too, one correction serves both.
    /// </summary>
    public bool DifferByChecks(ReadOnlySpan<Pauli> first, ReadOnlySpan<Pauli> second)
    {
        var ones = new List<int>();
        for (int qubit = 0; qubit < Qubits; qubit++)
        {
            Pauli difference = first[qubit] ^ second[qubit];
            if (difference.XBit() != 0)
            {
                ones.Add(XColumn(qubit));
            }
            if (difference.ZBit() != 0)
            {
                ones.Add(ZColumn(qubit));
            }
        }
        return CheckSpace.Contains([.. ones]);
    }

    // Either layout keeps the elimination narrow: two blocks for a CSS code, and one band for a convolutional one.
    public int XColumn(int qubit) => IsCss ? qubit : 2 * qubit;

    public int ZColumn(int qubit) => IsCss ? Qubits + qubit : (2 * qubit) + 1;

    public override string ToString()
    {
        string assistance = Ebits > 0 ? $";{Ebits}" : "";
        string kind = IsCss ? "CSS" : "non-CSS";
        return $"[[{Qubits},{LogicalQubits}{assistance}]] {kind} code with {Checks} checks";
    }

    private string DigestOfChecks()
    {
        IEnumerable<string> checks = X.Rows.Zip(Z.Rows, (x, z) => $"{string.Join(',', x)}|{string.Join(',', z)}");
        return Digest.Of($"{Qubits};{string.Join(';', checks)}")[..16];
    }

    private RowSpace SpanOfChecks()
    {
        IEnumerable<IEnumerable<int>> rows = X.Rows.Zip(Z.Rows, (x, z) => x.Select(XColumn).Concat(z.Select(ZColumn)));
        return new RowSpace(new SparseMatrix(2 * Qubits, rows));
    }
}
