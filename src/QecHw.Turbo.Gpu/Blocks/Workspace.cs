using QecHw.Core.Algebra;

namespace QecHw.Turbo.Gpu.Blocks;

/// <summary>Places a block's tables in a team's share of the fast memory.</summary>
internal static class Workspace
{
    private const int SwizzlesTried = 64;

    /// <summary>Gives every table its start and its swizzle, and returns the words that they take.</summary>
    public static int LayOut(BlockPlan plan)
    {
        Access[] accesses = [.. plan.Passes.SelectMany(pass => pass.Accesses)];
        var placed = new List<WorkTable>();
        foreach (WorkTable table in plan.Tables.OrderByDescending(table => table.Size))
        {
            Swizzle(table, Array.FindAll(accesses, access => access.Table == table));
            Place(table, placed);
            placed.Add(table);
        }
        return placed.Select(table => table.Start + table.Size).DefaultIfEmpty().Max();
    }

    /// <summary>Takes the first place that no other table holds in any of the same phases.</summary>
    private static void Place(WorkTable table, List<WorkTable> placed)
    {
        List<WorkTable> rivals = placed.FindAll(other =>
            other.Phase <= table.LastPhase && table.Phase <= other.LastPhase
        );
        bool Overlaps(WorkTable other) =>
            other.Start < table.Start + table.Size && table.Start < other.Start + other.Size;

        while (rivals.Find(Overlaps) is WorkTable rival)
        {
            // It is at least as large, so its end is a multiple of this one's size.
            table.Start = rival.Start + rival.Size;
        }
    }

    /// <summary>
    /// Members that want different words of one bank take turns. Of some random layouts, this keeps the one with the
    /// fewest turns.
    /// </summary>
    private static void Swizzle(WorkTable table, Access[] accesses)
    {
        var random = new SplitMix(seed: 0);
        uint[] best = table.Swizzle;
        long fewest = accesses.Sum(access => access.BankTurns);
        for (int attempt = 0; attempt < SwizzlesTried && best.Length > 0; attempt++)
        {
            table.Swizzle = Array.ConvertAll(best, _ => (uint)random.NextBelow(Team.Size));
            long turns = accesses.Sum(access => access.BankTurns);
            if (turns < fewest)
            {
                fewest = turns;
                best = table.Swizzle;
            }
        }
        table.Swizzle = best;
    }
}
