using System.Numerics;
using System.Runtime.CompilerServices;
using QecHw.Core;

namespace QecHw.Ldpc.Algebra;

/// <summary>The span of long binary vectors, in echelon form. Once filled, any thread may query it.</summary>
/// <remarks>
/// A basis vector keeps only the words from its first one to its last, so a banded or block-diagonal matrix costs only
/// its band.
/// </remarks>
/// <param name="columns">A vector's length.</param>
/// <param name="maxWork">The work at which filling is given up, counted in words that are added.</param>
internal sealed class RowSpace(int columns, long maxWork = RowSpace.MaxWork)
{
    private const long MaxWork = 1L << 37;

    /// <summary>The fixed cost of adding a basis vector, in words.</summary>
    private const int WorkPerAddition = 16;

    private readonly ulong[]?[] byFirstOne = new ulong[]?[columns];
    private long work;

    public RowSpace(SparseMatrix matrix)
        : this(matrix.Columns)
    {
        foreach (int[] row in matrix.Rows)
        {
            Add(row);
        }
    }

    /// <summary>The length of a packed vector, in words of 64 bits.</summary>
    public int Words { get; } = (columns + 63) / 64;

    public int Rank { get; private set; }

    /// <summary>Returns whether the span grew.</summary>
    public bool Add(ReadOnlySpan<int> ones) => AddPacked(Pack(ones));

    /// <summary>Returns whether the span grew. Overwrites <paramref name="words"/>.</summary>
    public bool AddPacked(ulong[] words)
    {
        if (work > maxWork)
        {
            throw new InputException(
                $"the code is too large and has too little structure: Gaussian elimination was given up at rank {Rank}."
            );
        }
        int? firstOne = Reduce(words, ref work);
        if (firstOne is null)
        {
            return false;
        }
        AddReduced(words, firstOne.Value);
        return true;
    }

    /// <summary>Adds a vector that <see cref="Reduce(ulong[])"/> has left with this first one.</summary>
    public void AddReduced(ulong[] words, int firstOne)
    {
        int firstWord = firstOne / 64;
        int lastWord = words.AsSpan().LastIndexOfAnyExcept(0ul);
        byFirstOne[firstOne] = words[firstWord..(lastWord + 1)];
        Rank++;
    }

    /// <summary>The basis vector whose first one is in a column, from that column's word on. It may be empty.</summary>
    public ReadOnlySpan<ulong> BasisVector(int firstOne) => byFirstOne[firstOne];

    public bool Contains(ReadOnlySpan<int> ones) => Reduce(Pack(ones)) is null;

    /// <summary>
    /// Cancels leading ones for as long as the basis can. Returns the first one that is left, or null for a vector in
    /// the span.
    /// </summary>
    /// <remarks>
    /// Words after the first <see cref="Words"/> are summed too but hold no pivot, as on the right of an augmented
    /// matrix.
    /// </remarks>
    public int? Reduce(ulong[] words)
    {
        long uncounted = 0;
        return Reduce(words, ref uncounted);
    }

    public static void Flip(Span<ulong> words, ReadOnlySpan<int> ones)
    {
        foreach (int one in ones)
        {
            words[one / 64] ^= 1ul << one;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Xor(Span<ulong> sum, ReadOnlySpan<ulong> term)
    {
        int i = 0;
        for (; i <= term.Length - Vector<ulong>.Count; i += Vector<ulong>.Count)
        {
            Vector<ulong> block = new Vector<ulong>(sum[i..]) ^ new Vector<ulong>(term[i..]);
            block.CopyTo(sum[i..]);
        }
        for (; i < term.Length; i++)
        {
            sum[i] ^= term[i];
        }
    }

    public ulong[] Pack(ReadOnlySpan<int> ones)
    {
        var words = new ulong[Words];
        Flip(words, ones);
        return words;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? Reduce(ulong[] words, ref long cost)
    {
        Span<ulong> leading = words.AsSpan(0, Words);
        for (int word = 0; word < leading.Length; word++)
        {
            while (leading[word] != 0)
            {
                int firstOne = (64 * word) + BitOperations.TrailingZeroCount(leading[word]);
                ulong[]? row = byFirstOne[firstOne];
                if (row is null)
                {
                    return firstOne;
                }
                Xor(words.AsSpan(word), row);
                cost += row.Length + WorkPerAddition;
            }
        }
        return null;
    }
}
