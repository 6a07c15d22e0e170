using QecHw.Turbo.Encoders;
using QecHw.Turbo.Gpu.Blocks;

namespace QecHw.Turbo.Gpu.Schedules;

/// <summary>Jobs of one block's plan, none of which needs another's result.</summary>
/// <param name="Plan">What they run.</param>
/// <param name="Records">Their records, one after another, as <c>messages.cl</c> reads them.</param>
internal sealed record JobGroup(BlockPlan Plan, List<uint> Records)
{
    public int RecordWords { get; } = (2 * Plan.Intakes.Count()) + Plan.Emissions.Length;

    public int Jobs => Records.Count / RecordWords;
}

/// <summary>The jobs of an iteration, each in the first wave that keeps its reads and writes in their order.</summary>
/// <remarks>A wave may join jobs of different periods. That changes no value that any of them reads.</remarks>
/// <param name="firstWave">Waves count on from those of the iteration before.</param>
internal sealed class Iteration(int firstWave)
{
    /// <summary>Marks an input that an earlier iteration wrote, which a new frame must see as uniform.</summary>
    private const uint FromEarlierIteration = 1 << 8;

    private readonly List<List<JobGroup>> waves = [];

    public int EndWave => firstWave + waves.Count;

    /// <summary>In an order in which they can run.</summary>
    public IEnumerable<JobGroup> Groups => waves.SelectMany(wave => wave);

    /// <summary>Jobs must come in the schedule's order.</summary>
    public void Add(BlockPlan plan, (Place Place, Twist Twist)[] inputs, Place[] outputs)
    {
        IEnumerable<int> awaited = inputs
            .Select(input => input.Place.Written)
            .Concat(outputs.Select(output => Math.Max(output.Written, output.Read)));
        int wave = Math.Max(firstWave, awaited.Max() + 1);
        List<uint> records = GroupOf(wave, plan).Records;
        foreach ((Place place, Twist twist) in inputs)
        {
            bool isEarlier = !place.IsLoaded && place.Written < firstWave;
            records.Add(place.Address);
            records.Add(SourcesOf(twist) | (isEarlier ? FromEarlierIteration : 0));
            place.Read = Math.Max(place.Read, wave);
        }
        foreach (Place place in outputs)
        {
            records.Add(place.Address);
            place.Written = wave;
        }
    }

    /// <summary>Two bits for each Pauli as the reader sees it: the entry that the writer has it in.</summary>
    private static uint SourcesOf(Twist twist)
    {
        uint sources = 0;
        for (int pauli = 0; pauli < 4; pauli++)
        {
            sources |= (uint)twist.Inverse.Apply(pauli) << (2 * pauli);
        }
        return sources;
    }

    private JobGroup GroupOf(int wave, BlockPlan plan)
    {
        if (wave == EndWave)
        {
            waves.Add([]);
        }
        List<JobGroup> groups = waves[wave - firstWave];
        JobGroup? group = groups.Find(other => other.Plan == plan);
        if (group is null)
        {
            group = new JobGroup(plan, []);
            groups.Add(group);
        }
        return group;
    }
}
