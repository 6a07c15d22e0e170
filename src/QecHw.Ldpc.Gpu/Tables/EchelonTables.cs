namespace QecHw.Ldpc.Gpu.Tables;

/// <summary>The echelon form by which the fixed engine judges a code's frames, as <c>excuse.cl</c> reads it.</summary>
internal sealed class EchelonTables
{
    public EchelonTables(LdpcCode code)
    {
        Qubits = code.Qubits;
        VectorWords = code.CheckSpace.Words;
        for (int qubit = 0; qubit < code.Qubits; qubit++)
        {
            Columns.Add(code.XColumn(qubit));
            Columns.Add(code.ZColumn(qubit));
        }
        for (int column = 0; column < 2 * code.Qubits; column++)
        {
            Basis.AddRange(code.CheckSpace.BasisVector(column));
            BasisStarts.Add(Basis.Count);
        }
    }

    public int Qubits { get; }

    /// <summary>Of a vector that has all the columns.</summary>
    public int VectorWords { get; }

    /// <summary>For each qubit, the column of its X bit and then that of its Z bit.</summary>
    public List<int> Columns { get; } = [];

    /// <summary>
    /// For each column, where the vector that starts in it lies in <see cref="Basis"/>. Then the end.
    /// </summary>
    public List<int> BasisStarts { get; } = [0];

    public List<ulong> Basis { get; } = [];
}
