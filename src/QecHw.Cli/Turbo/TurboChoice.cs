using QecHw.Cli.Display;
using QecHw.Cli.Families;
using QecHw.Core.Channels;
using QecHw.Core.Files;
using QecHw.Core.Running;
using QecHw.Core.Words;
using QecHw.Experiments.Families;
using QecHw.Experiments.Floors;
using QecHw.Gpu;
using QecHw.Turbo;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Family;
using QecHw.Turbo.Hardware;
using QecHw.Turbo.Pipelines;
using QecHw.Verification.Cosimulation;

namespace QecHw.Cli.Turbo;

/// <summary>A turbo design on an engine.</summary>
internal sealed record TurboChoice(TurboCode Code, DecoderDesign Design, Engine Engine, int Threads) : IDecoderChoice
{
    public GpuEngine? Gpu { get; init; }

    public DecoderSetup Setup => field ??= OnHost.RunningOn(Gpu);

    public IEnumerable<Remedy> Remedies => TurboRemedies.Of(Code, Design);

    public bool GivesPosteriors => true;

    /// <summary>A frame that reaches the cap is often right all the same.</summary>
    public int NamedFrames => 0;

    private DecoderSetup OnHost => TurboDecoders.Of(Code, Design, Engine.Spelling(), Prepare);

    public void Announce(IEnumerable<PauliChannel> channels)
    {
        string engine = Engine switch
        {
            _ when Gpu is not null => $"fixed point ({Design.Words}), in OpenCL kernels",
            Engine.Fixed => $"fixed point ({Design.Words}), {Engines.DescribeLanes(Design)}, {Threads} threads",
            Engine.Rtl => $"RTL under Verilator ({Design.Words}), {Threads} threads",
            _ => $"floating point, {Threads} threads",
        };
        string window = Design.Window is null ? "" : $" of {Design.Window} sections";
        string caveat = Design.Stop == StopRule.Genie ? " (it knows the answer; no hardware can build it)" : "";
        Terminal.Note(Code.ToString());
        Terminal.Note(engine);
        Terminal.Note(
            $"{Design.Schedule.Spelling()} schedule{window}, {Design.MaxStar.Spelling()} max*, "
                + $"at most {Design.Cap} iterations, stop: {Design.Stop.Spelling()}{caveat}"
        );
        if (Design.Schedule == Schedule.Pipelined)
        {
            Terminal.Note(PipelinePlan.Of(Code, Design).ToString());
        }
        NoteClipping(channels);
        NoteLowMargin(channels);
    }

    public void Summarize(DecodeCounts counts, PauliChannel channel)
    {
        NoteClipping([channel]);
        NoteLowMargin([channel]);
        if (counts.Unconverged > 0)
        {
            Terminal.Note(
                $"{counts.Unconverged} of {counts.Frames} frames reached the cap of {Design.Cap} iterations "
                    + "without a confident estimate."
            );
        }
    }

    private DecoderDesign DesignOn(PauliChannel channel) => TurboDecoders.OnChannel(Design, Engine.Spelling(), channel);

    private Func<IFrameDecoder> Prepare(PauliChannel channel) =>
        Engine switch
        {
            Engine.Fixed => Engines.For(Code, DesignOn(channel), channel, Engines.Fixed),
            Engine.Float => Engines.For(Code, DesignOn(channel), channel, Engines.Float),
            Engine.Reference => Engines.For(Code, DesignOn(channel), channel, Engines.Reference),
            _ => RtlDecoder.Prepare(new TurboHardware(Code, Design, !channel.IsUniform), channel, Terminal.Note),
        };

    /// <summary>At low noise, a margin that one error can reach lets frames stop on a wrong answer.</summary>
    private void NoteLowMargin(IEnumerable<PauliChannel> channels)
    {
        PauliChannel quietest = channels.MaxBy(StopMargin.ErrorCost)!;
        bool isFixed = Engine is Engine.Fixed or Engine.Rtl;
        double cost = isFixed ? StopMargin.FixedErrorCost(Design, quietest) : StopMargin.ErrorCost(quietest);
        if (Design.Stop != StopRule.Confident || StopMargin.Needed(cost) <= StopMargin.Default)
        {
            return;
        }
        double largestMargin = isFixed ? Design.Extrinsic.ToNats(Design.Extrinsic.Max) : double.PositiveInfinity;
        string risk = $"warning: one error costs {cost:F1} nats, so frames may stop on a wrong answer at a margin of";
        if (largestMargin < cost)
        {
            Terminal.Note($"{risk} {largestMargin}, the most that the words hold. Use more --extrinsic-bits.");
        }
        else if (Design.Margin < Math.Min(cost, StopMargin.Default))
        {
            Terminal.Note($"{risk} {Design.Margin}. Use --margin {StopMargin.Default}, which grows with that cost.");
        }
    }

    /// <summary>If the channel word is too narrow, the decoder assumes more noise than it was told.</summary>
    private void NoteClipping(IEnumerable<PauliChannel> channels)
    {
        IEnumerable<double> costs = channels
            .SelectMany(channel => channel.Rates)
            .Select(rates => rates.LikeliestErrorCost);
        double largest = costs.Where(double.IsFinite).DefaultIfEmpty().Max();
        WordFormat word = Design.Channel;
        if (Engine is Engine.Fixed or Engine.Rtl && word.Clips(largest))
        {
            Terminal.Note(
                $"a channel cost of {largest:F1} nats saturates at {word.ToNats(word.Max)}; "
                    + "more --channel-bits would hold it."
            );
        }
    }
}
