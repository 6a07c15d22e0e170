using System.Numerics;
using QecHw.Codes.Algebra;
using QecHw.Decoding.Graph;

namespace QecHw.Decoding.Lanes;

/// <summary>Up to three levels of a stage's min* tree, laid out for <see cref="Kernels{T, TOperations}"/>.</summary>
/// <param name="A">The table read term by term.</param>
/// <param name="B">The table whose entries stay in registers for a run of results, or -1 if nothing is added.</param>
/// <param name="Result">The table written.</param>
/// <param name="Size">The number of results.</param>
/// <param name="Radix">The number of terms merged into each result.</param>
/// <param name="RunLength">The number of results in a run.</param>
/// <param name="Offsets">Byte offsets. Per run: Radix into B, if there is one; then per result: one into Result and Radix into A.</param>
internal sealed record Pass(int A, int B, int Result, int Size, int Radix, int RunLength, uint[] Offsets)
{
    /// <summary>Eight entries of B, the min* constants and the partial results fill the 16 registers of AVX2.</summary>
    private const int MaxLevels = 3;

    /// <summary>Splits a stage into passes. <paramref name="newTable"/> numbers the tables between them.</summary>
    public static IEnumerable<Pass> Split(Stage stage, Func<int> newTable)
    {
        (int a, uint[] strides, Operand? b) = (stage.A.Table.Id, stage.A.Strides, stage.B);
        int left = stage.MergeBits;
        do
        {
            int levels = Math.Min(left, MaxLevels);
            left -= levels;
            int result = left == 0 ? stage.Result.Id : newTable();
            yield return Create(a, strides, b, result, levels);
            (a, strides, b) = (result, [.. Enumerable.Range(0, strides.Length - levels).Select(bit => 1u << bit)], null);
        }
        while (left > 0);
    }

    private static Pass Create(int a, uint[] strides, Operand? b, int result, int levels)
    {
        static uint Offset(uint entry) => entry * (uint)Vector<byte>.Count;

        int resultBits = strides.Length - levels;
        uint[] bStrides = b?.Strides ?? new uint[strides.Length];

        // Kernels merge neighbours first, and a stage merges across its top term bit first.
        uint[] topFirst = [.. Enumerable.Range(1, levels).Select(level => 1u << (strides.Length - level))];
        uint[] steps = [.. Enumerable.Range(0, 1 << levels).Select(r => Gf2.Combine(topFirst, (uint)r))];

        // min* commutes, so a result's terms may start from any one of them. Starting from the lowest entry of B makes the runs longest.
        IGrouping<uint, uint>[] runs =
        [
            .. Enumerable.Range(0, 1 << resultBits)
                .Select(entry => steps.Select(step => (uint)entry | step).MinBy(term => Gf2.Combine(bStrides, term)))
                .GroupBy(first => Gf2.Combine(bStrides, first)),
        ];
        var offsets = new List<uint>();
        foreach (IGrouping<uint, uint> run in runs)
        {
            offsets.AddRange(b is null ? [] : steps.Select(step => Offset(run.Key ^ Gf2.Combine(bStrides, step))));
            foreach (uint first in run)
            {
                offsets.Add(Offset(first & ((1u << resultBits) - 1)));
                offsets.AddRange(steps.Select(step => Offset(Gf2.Combine(strides, first ^ step))));
            }
        }
        return new Pass(a, b?.Table.Id ?? -1, result, 1 << resultBits, steps.Length, runs[0].Count(), [.. offsets]);
    }
}
