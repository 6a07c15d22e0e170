using System.Diagnostics;
using QecHw.Core;
using QecHw.Core.Running;
using QecHw.Gpu.Devices;
using QecHw.Gpu.Running;
using QecHw.Ldpc.Gpu.Tables;

namespace QecHw.Ldpc.Gpu.Kernels;

/// <summary>Runs <c>decode.cl</c>, in as many launches as a batch needs.</summary>
internal sealed class DecodeKernel
{
    private readonly DecoderTables tables;
    private readonly GpuKernel kernel;
    private readonly int groupSize;
    private readonly LaunchPace pace;

    /// <summary>The kernel's first arguments, which are the same for every batch.</summary>
    private readonly KernelArgument[] decoder;

    /// <summary>
    /// Progress, messages, states, kept states and flips, each with the words that a group has of it.
    /// </summary>
    private readonly GroupMemory[] groupMemories;

    private readonly GpuBuffer<short> ownPriors;
    private readonly GpuBuffer<short> marginals;
    private readonly GpuBuffer<Counters> counters;

    /// <summary>0 until frames bring their own.</summary>
    private int priorsPerFrame;

    public DecodeKernel(GpuQueue queue, DecoderTables tables, LaunchLimits limits)
    {
        DeviceFacts device = queue.Device.Facts;
        int localWords = limits.LocalWords(tables, device);
        this.tables = tables;
        groupSize = limits.GroupSize(tables, device);
        kernel = queue.Kernel(Programs.Decoding(tables.LaneBits, localWords, groupSize, device.TakesPtx), "decode");
        pace = new LaunchPace(tables.MostWords + tables.MostVariables, limits.MostSteps);
        decoder = Upload(queue, tables, isLocal: localWords > 0);
        ownPriors = queue.Buffer<short>();
        marginals = queue.Buffer<short>();
        counters = queue.Buffer<Counters>();

        int keptStates = tables.Rules.Solutions > 1 ? tables.MostVariables : 0;
        int flips = tables.Estimated + tables.SyndromeBits;
        int[] groupWords = [Programs.ProgressWords, tables.MostWords, tables.MostVariables, keptStates, flips];
        groupMemories = [.. groupWords.Select(words => new GroupMemory(queue.Buffer<uint>(), words))];
        long groupsInMemory = queue.Device.WorkingBytes / 2 / (sizeof(uint) * (long)groupWords.Sum());
        MostGroups = (int)Math.Clamp(groupsInMemory, 1, limits.Groups(device, groupSize));
    }

    public int MostGroups { get; }

    public void LoadPriors(IReadOnlyList<Frame> frames)
    {
        long count = frames.Count * tables.PriorsPerFrame;
        if (count > Array.MaxLength)
        {
            throw new InputException(
                "these windows overlap too much for a GPU to hold each one's own priors. "
                    + "Use more --commit-rounds, or --engine fixed."
            );
        }
        priorsPerFrame = (int)tables.PriorsPerFrame;
        ownPriors.Reserve(count);
        var words = new short[count];
        foreach ((int index, Frame frame) in frames.Index())
        {
            foreach ((WindowVisit visit, WindowEntry entry) in tables.Visits.Zip(tables.Windows))
            {
                Span<short> own = words.AsSpan((index * priorsPerFrame) + entry.FirstPrior);
                visit.Layout.WritePriors(visit.PriorsOf(frame.Priors!), own);
            }
        }
        ownPriors.Write(words);
    }

    public void Run(Batch batch, Func<bool> isAbandoned)
    {
        int groups = Math.Min(MostGroups, batch.Count);
        KernelArgument[] arguments = [.. decoder, .. Begin(batch, groups)];
        bool hasFinished = false;
        for (int launch = 1; !hasFinished && !isAbandoned(); launch++)
        {
            var clock = Stopwatch.StartNew();
            kernel.Run(groups, groupSize, [.. arguments, counters, launch, pace.Steps]);
            hasFinished = counters.Read(1)[0].FramesFinished == batch.Count;
            pace.Record(clock.Elapsed, ranOut: !hasFinished);
        }
    }

    /// <summary>Only a code has posteriors, and it is one window.</summary>
    public void ReadCosts(IReadOnlyList<Frame> frames)
    {
        int variables = tables.MostVariables;
        short[] words = marginals.Read(frames.Count * variables);
        foreach ((int index, Frame frame) in frames.Index())
        {
            tables.Visits[0].Layout.WriteCosts(words.AsSpan(index * variables, variables), frame.Costs);
        }
    }

    private static KernelArgument[] Upload(GpuQueue queue, DecoderTables tables, bool isLocal)
    {
        KernelArgument edges = isLocal
            ? (KernelArgument)queue.Upload<ushort>([.. tables.EdgeLanes.Select(lane => (ushort)lane)])
            : queue.Upload<int>([.. tables.EdgeLanes]);
        return
        [
            queue.Upload<Rules>([tables.Rules]),
            queue.Upload<uint>(DrawMasks.Seeds(tables.Rules.Legs)),
            queue.Upload<int>(tables.Gammas),
            queue.Upload<WindowEntry>([.. tables.Windows]),
            queue.Upload<RunEntry>([.. tables.Runs]),
            queue.Upload<CheckEntry>([.. tables.Checks]),
            edges,
            queue.Upload<short>([.. tables.UsualPriors]),
            queue.Upload<uint>([.. tables.Masks]),
            queue.Upload<int>([.. tables.Effects.Starts]),
            queue.Upload<uint>([.. tables.Effects.Effects]),
            tables.Windows.Count,
            tables.SyndromeBits,
            tables.Estimated,
            tables.MostVariables,
            tables.MostWords,
        ];
    }

    /// <summary>Readies the memory for a batch, and returns the arguments that all its launches share.</summary>
    private KernelArgument[] Begin(Batch batch, int groups)
    {
        foreach (GroupMemory memory in groupMemories)
        {
            memory.Buffer.Reserve((long)groups * memory.Words);
        }
        groupMemories[0].Buffer.Clear((long)groups * Programs.ProgressWords);
        counters.Clear(1);
        marginals.Reserve(batch.WantsCosts ? (long)batch.Count * tables.MostVariables : 0);
        return
        [
            batch.Count,
            batch.Syndromes,
            ownPriors,
            priorsPerFrame,
            batch.Estimates,
            batch.Results,
            marginals,
            batch.WantsCosts,
            .. groupMemories.Select(memory => (KernelArgument)memory.Buffer),
        ];
    }

    /// <summary>Laid out as <c>progress.cl</c> has it.</summary>
    private readonly record struct Counters(int FramesTaken, int FramesFinished, int ClosedLaunch);

    private sealed record GroupMemory(GpuBuffer<uint> Buffer, int Words);
}
