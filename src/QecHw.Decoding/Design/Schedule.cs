using QecHw.Codes.Turbo;

namespace QecHw.Decoding.Design;

/// <summary>Which blocks work in which clock period.</summary>
internal enum Schedule
{
    /// <summary>One block at a time: inner forward and backward, then outer forward and backward.</summary>
    Conventional,

    /// <summary>Every block in every period.</summary>
    Parallel,

    /// <summary>Inner even and outer odd blocks, then the rest.</summary>
    OddEven,
}

/// <summary>The messages a block writes in a period.</summary>
[Flags]
internal enum Sweep
{
    /// <summary>Alpha.</summary>
    Forward = 1,

    /// <summary>Beta, the extrinsics and the posteriors.</summary>
    Backward = 2,

    Both = Forward | Backward,
}

/// <summary>Blocks <paramref name="First"/>, <paramref name="First"/> + <paramref name="Step"/>... below <paramref name="End"/>.</summary>
internal readonly record struct BlockRange(int First, int End, int Step = 1)
{
    public static BlockRange One(int block) => new(block, block + 1);
}

/// <summary>One clock period's work. Its blocks all read what earlier periods wrote, never each other's results.</summary>
internal readonly record struct Period(BlockRange Inner, BlockRange Outer, Sweep Sweep);

internal static class Schedules
{
    public static int PeriodsPerIteration(this Schedule schedule, TurboCode code) => schedule switch
    {
        Schedule.Conventional => 2 * code.Blocks,
        Schedule.Parallel => 1,
        _ => 2,
    };

    /// <summary>The caps at which the paper finds the three schedules equally good.</summary>
    public static int DefaultIterations(this Schedule schedule) => schedule switch
    {
        Schedule.Conventional => 8,
        Schedule.Parallel => 80,
        _ => 40,
    };

    public static Period PeriodAt(this Schedule schedule, TurboCode code, int index)
    {
        (int inner, int outer) = (code.Inner.Sections, code.Outer.Sections);
        return schedule switch
        {
            Schedule.Parallel => new(new(0, inner), new(0, outer), Sweep.Both),
            Schedule.OddEven => new(new(index, inner, 2), new(1 - index, outer, 2), Sweep.Both),
            _ when index < inner => new(BlockRange.One(index), default, Sweep.Forward),
            _ when index < 2 * inner => new(BlockRange.One((2 * inner) - 1 - index), default, Sweep.Backward),
            _ when index < (2 * inner) + outer => new(default, BlockRange.One(index - (2 * inner)), Sweep.Forward),
            _ => new(default, BlockRange.One((2 * code.Blocks) - 1 - index), Sweep.Backward),
        };
    }
}
