using System.Diagnostics;
using QecHw.Core.Channels;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Gpu.Devices;
using QecHw.Gpu.Running;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Family;
using QecHw.Turbo.Gpu.Schedules;

namespace QecHw.Turbo.Gpu;

/// <summary>
/// The turbo decoder on one queue. Each work-group iterates a pack of frames, and replaces those that stop.
/// </summary>
internal sealed class TurboKernels : IBatchKernels
{
    /// <summary>Enough work-items for a GPU's compute unit to work on some while others wait.</summary>
    private const int ItemsPerUnit = 1024;

    /// <summary>A desktop ends a kernel that runs for seconds, so a long frame's iteration takes several.</summary>
    public const int MostStepsInLaunch = 128;

    private const int MostIterationsInBurst = 32;
    private const int TurnOverGroupSize = 256;
    private const int ClearGroupSize = 64;

    /// <summary>Room for a <c>Pack</c> of <c>turn_over.cl</c>.</summary>
    private const int PackStateWords = 10;

    /// <summary>The host looks at the count of finished frames about this often.</summary>
    private static readonly TimeSpan BurstTime = TimeSpan.FromMilliseconds(20);

    private readonly TurboCode code;
    private readonly DecoderDesign design;
    private readonly TurboProgram program;
    private readonly int mostPacks;
    private readonly FormerKernels former;
    private readonly GpuKernel clearMessages;
    private readonly GpuKernel iterate;
    private readonly GpuKernel turnOver;
    private readonly GpuBuffer<Rules> rules;
    private readonly GpuBuffer<int> channelCosts;
    private readonly GpuBuffer<Step> steps;
    private readonly GpuBuffer<uint> records;
    private readonly GpuBuffer<uint> places;
    private readonly GpuBuffer<uint> messages;
    private readonly GpuBuffer<uint> spilled;
    private readonly GpuBuffer<int> packStates;
    private readonly GpuBuffer<ushort> posteriors;

    /// <summary>The frames of the batch that have finished, and those that have been taken.</summary>
    private readonly GpuBuffer<int> progress;

    private TurboKernels(
        TurboCode code,
        DecoderDesign design,
        PauliChannel channel,
        TurboProgram program,
        GpuQueue queue
    )
    {
        this.code = code;
        this.design = design;
        this.program = program;
        DeviceFacts device = queue.Device.Facts;
        long wanted = device.ComputeUnits * (device.IsCpu ? 1 : ItemsPerUnit / program.GroupSize);
        long fitting = queue.Device.WorkingBytes / (sizeof(uint) * (program.PackWords + program.SpilledWords));
        mostPacks = (int)Math.Clamp(fitting, 1, wanted);

        former = new FormerKernels(code, queue);
        clearMessages = queue.Kernel(program.Source, "clear_messages");
        iterate = queue.Kernel(program.Source, "iterate");
        turnOver = queue.Kernel(program.Source, "turn_over");
        rules = queue.Upload([
            new Rules(
                code.PhysicalQubits,
                code.LogicalQubits,
                program.FirstAlphaStates,
                ChannelStride: channel.IsUniform ? 0 : 4,
                design.Cap,
                design.MarginWord,
                StopsEarly: design.Stop == StopRule.Never ? 0 : 1,
                IsGenie: design.Stop == StopRule.Genie ? 1 : 0
            ),
        ]);
        channelCosts = queue.Upload<int>([.. channel.Rates.SelectMany(design.ChannelCosts)]);
        steps = queue.Upload<Step>(program.Steps.Steps);
        records = queue.Upload<uint>(program.Steps.Records);
        places = queue.Upload<uint>(program.Places);
        messages = queue.Buffer<uint>();
        spilled = queue.Buffer<uint>();
        packStates = queue.Buffer<int>();
        posteriors = queue.Buffer<ushort>();
        progress = queue.Buffer<int>(2);
    }

    public int FramesInFlight => mostPacks * program.Packing.Lanes;

    /// <inheritdoc cref="KernelFactory"/>
    public static Func<GpuQueue, IBatchKernels> For(FixedModel model, PauliChannel assumed)
    {
        (TurboCode code, DecoderDesign given) = (TurboModel)model;
        DecoderDesign design = StopMargin.ForFixed(given.CheckedForFixedPoint(), assumed);

        // The queues of a device start together, and share one program.
        TurboProgram? program = null;
        var building = new Lock();
        return queue =>
        {
            lock (building)
            {
                program ??= new TurboProgram(code, design, queue.Device.Facts);
            }
            return new TurboKernels(code, design, assumed, program, queue);
        };
    }

    public void Form(Batch batch) => former.Form(batch);

    public void Decode(Batch batch, Func<bool> isAbandoned)
    {
        int packs = Math.Min(mostPacks, (batch.Count + program.Packing.Lanes - 1) / program.Packing.Lanes);
        Begin(batch, packs);
        TurnOver(batch, packs);

        int burst = 1;
        long iteration = 0;
        int finished = 0;
        while (finished < batch.Count && !isAbandoned())
        {
            var clock = Stopwatch.StartNew();
            for (long end = iteration + burst; iteration < end; iteration++)
            {
                Iterate(packs, parity: (int)(iteration % 2));
                TurnOver(batch, packs);
            }
            finished = progress.Read(1)[0];
            burst = clock.Elapsed < BurstTime ? Math.Min(2 * burst, MostIterationsInBurst) : burst;
        }
    }

    public void ReadCosts(IReadOnlyList<Frame> frames)
    {
        int entries = 4 * code.LogicalQubits;
        ushort[] words = posteriors.Read(frames.Count * entries);
        foreach ((int index, Frame frame) in frames.Index())
        {
            for (int entry = 0; entry < entries; entry++)
            {
                frame.Costs![entry] = design.Extrinsic.ToNats(words[(index * entries) + entry]);
            }
        }
    }

    private void Begin(Batch batch, int packs)
    {
        former.FindPureErrors(batch);
        posteriors.Reserve(batch.WantsCosts ? 4L * batch.Count * code.LogicalQubits : 0);
        spilled.Reserve(packs * program.SpilledWords);

        // A lane without a frame computes too, and costs out of range would carry into its neighbours.
        messages.Reserve(packs * program.PackWords);
        clearMessages.Run(packs, ClearGroupSize, program.PackWords, messages);
        packStates.Reserve(packs * PackStateWords);
        packStates.Clear(packs * PackStateWords);
        progress.Clear(2);
    }

    private void Iterate(int packs, int parity)
    {
        int end = program.Steps.Starts[parity + 1];
        for (int first = program.Steps.Starts[parity]; first < end; first += MostStepsInLaunch)
        {
            int last = Math.Min(end, first + MostStepsInLaunch);
            iterate.Run(
                packs,
                program.GroupSize,
                [first, last, steps, records, places, packStates, program.PackWords, messages, spilled]
            );
        }
    }

    private void TurnOver(Batch batch, int packs) =>
        turnOver.Run(
            packs,
            Math.Min(TurnOverGroupSize, turnOver.LargestGroup),
            [
                rules,
                channelCosts,
                packStates,
                program.PackWords,
                messages,
                batch.Count,
                progress,
                former.PureErrors,
                batch.Actuals,
                batch.Estimates,
                batch.Results,
                batch.WantsCosts,
                posteriors,
            ]
        );

    /// <summary><c>turn_over.cl</c> has the same fields, and describes them.</summary>
    private readonly record struct Rules(
        int PhysicalQubits,
        int LogicalQubits,
        int FirstAlphaStates,
        int ChannelStride,
        int Cap,
        int Margin,
        int StopsEarly,
        int IsGenie
    );
}
