namespace QecHw.Turbo.Gpu.Blocks;

/// <summary>Numbers the phases of some blocks, and writes the two ways in which <c>iterate.cl</c> calls them.</summary>
internal sealed class PhaseList(BlockPlan[] plans)
{
    /// <summary>By number.</summary>
    public (BlockPlan Plan, int Phase)[] All { get; } =
    [.. plans.SelectMany(plan => Enumerable.Range(0, plan.Phases).Select(phase => (plan, phase)))];

    /// <summary>The number of a block's phase 0. Its others follow.</summary>
    public int FirstOf(BlockPlan plan) => Array.IndexOf(All, (plan, 0));

    /// <summary>Defines the cases of a switch that runs one phase.</summary>
    public string PhaseCases() =>
        Macro("PHASE_CASES", All.Select((_, number) => $"case {number}: phase{number}(member); break;"));

    /// <summary>Defines the cases of a switch on a block's first phase, which run whole jobs.</summary>
    public string BlockCases() => Macro("BLOCK_CASES", plans.Select(BlockCase));

    private static string Macro(string name, IEnumerable<string> lines) =>
        string.Join(" \\\n  ", lines.Prepend($"#define {name}"));

    private string BlockCase(BlockPlan plan)
    {
        IEnumerable<int> numbers = Enumerable.Range(FirstOf(plan), plan.Phases);
        string job = string.Join(' ', numbers.Select(number => $"phase{number}(member); team_barrier();"));
        return $"case {FirstOf(plan)}: while (take_job(member, &left)) {{ {job} }} break;";
    }
}
