using QecHw.Core.Algebra;

namespace QecHw.Turbo.Gpu.Blocks;

/// <summary>A table read in an order, as <see cref="Graph.Operand"/> is.</summary>
internal sealed record Terms(WorkTable Table, uint[] Strides);

/// <summary>Some levels of a stage's tree, divided into work items that each make a few results.</summary>
/// <remarks>
/// An item's own terms are numbered as a stage's: the low bits give the result, and the rest are merged.
/// </remarks>
/// <param name="Result">Where the results go.</param>
/// <param name="Operands">One table, or two that are added.</param>
/// <param name="IsPlainMin">Whether it merges with min, to find the least entry, and not with min*.</param>
internal sealed record TeamPass(Access Result, Access[] Operands, bool IsPlainMin)
{
    /// <summary>An item merges at most 2^this terms into a result, and so they stay in registers.</summary>
    private const int MostLevels = 4;

    /// <summary>And it has at most 2^this terms in all.</summary>
    private const int MostOwnBits = 5;

    /// <summary>The levels of a pass that leaves part of the team idle in any case.</summary>
    private const int NarrowLevels = 2;

    public int Phase => Result.Table.Phase;

    public IEnumerable<Access> Accesses => Operands.Append(Result);

    /// <summary>The passes that merge terms down to 2^<paramref name="resultBits"/>. The last has the result.</summary>
    public static List<TeamPass> Merging(Terms[] operands, int resultBits, int sumMax, bool isPlainMin)
    {
        var passes = new List<TeamPass>();
        while (true)
        {
            // Each pass stops where there are just enough results for the team.
            int termBits = operands[0].Strides.Length;
            int wanted = Math.Clamp(termBits - Team.Bits, NarrowLevels, MostLevels);
            int keptBits = Math.Max(resultBits, termBits - wanted);
            passes.Add(Create(operands, keptBits, sumMax, isPlainMin));
            if (keptBits == resultBits)
            {
                return passes;
            }
            WorkTable partial = passes[^1].Result.Table;
            operands = [new Terms(partial, partial.Strides)];
        }
    }

    private static TeamPass Create(Terms[] operands, int keptBits, int sumMax, bool isPlainMin)
    {
        int phase = 1 + operands.Max(operand => operand.Table.Phase);
        int largest = Math.Min(sumMax, operands.Sum(operand => operand.Table.Largest));
        var result = new WorkTable(keptBits, largest, phase);

        int[] mergedBits = [.. Enumerable.Range(keptBits, operands[0].Strides.Length - keptBits)];
        int[] ownBits = ChooseOwnBits(operands, keptBits, mergedBits);
        int[] itemBits = [.. Enumerable.Range(0, keptBits).Except(ownBits)];
        Access Read(Terms operand)
        {
            operand.Table.ReadIn(phase);
            return new Access(
                operand.Table,
                Pick(operand.Strides, itemBits),
                Pick(operand.Strides, [.. ownBits, .. mergedBits])
            );
        }

        var written = new Access(result, Pick(result.Strides, itemBits), Pick(result.Strides, ownBits));
        return new TeamPass(written, Array.ConvertAll(operands, Read), isPlainMin);
    }

    /// <summary>The bits in which an item's results differ: those that let them share the most entries.</summary>
    private static int[] ChooseOwnBits(Terms[] operands, int keptBits, int[] mergedBits)
    {
        var chosen = new List<int>();
        int EntriesReadWith(int bit) =>
            operands.Sum(operand => 1 << Gf2.Rank(Pick(operand.Strides, [bit, .. chosen, .. mergedBits])));

        int count = Math.Min(keptBits - Team.Bits, MostOwnBits - mergedBits.Length);
        while (chosen.Count < count)
        {
            chosen.Add(Enumerable.Range(0, keptBits).Except(chosen).Reverse().MinBy(EntriesReadWith));
        }
        return [.. chosen];
    }

    private static uint[] Pick(uint[] strides, int[] bits) => Array.ConvertAll(bits, bit => strides[bit]);
}
