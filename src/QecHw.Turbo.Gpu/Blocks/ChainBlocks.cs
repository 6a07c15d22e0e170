using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Graph;

namespace QecHw.Turbo.Gpu.Blocks;

/// <summary>The messages that a schedule asks of a section or of a tail.</summary>
internal enum Work
{
    Whole,
    Forward,
    Backward,
    BetaAlone,
    TailBeta,
    TailExtrinsics,
}

/// <summary>A chain's graphs, each cut down and planned when a schedule first asks for it.</summary>
internal sealed class ChainBlocks(Chain chain, DecoderDesign design)
{
    private readonly RowGraphs graphs = RowGraphs.Of(chain, design.Block);
    private readonly OrderedDictionary<Work, BlockPlan?> plans = [];

    public IEnumerable<BlockPlan> Planned => plans.Values.OfType<BlockPlan>();

    /// <summary>Null if the chain has no such messages.</summary>
    public BlockPlan? this[Work work]
    {
        get
        {
            if (!plans.TryGetValue(work, out BlockPlan? plan))
            {
                plan = Plan(work);
                plans[work] = plan;
            }
            return plan;
        }
    }

    private static bool IsWanted(Work work, Port port) =>
        work switch
        {
            Work.Forward => port.Variable == Variable.To,
            Work.Backward => port.Variable != Variable.To,
            Work.BetaAlone or Work.TailBeta => port.Variable == Variable.From,
            Work.TailExtrinsics => !port.IsState,
            _ => true,
        };

    private BlockPlan? Plan(Work work)
    {
        BlockGraph? whole = work is Work.TailBeta or Work.TailExtrinsics ? graphs.Tail : graphs.Section;
        BlockGraph? graph = whole?.Keep(port => IsWanted(work, port));
        return graph is { Outputs.Count: > 0 }
            ? new BlockPlan($"{chain.Name}, {work}", graph, chain.Row, design)
            : null;
    }
}
