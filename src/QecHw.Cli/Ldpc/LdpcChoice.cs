using QecHw.Cli.Display;
using QecHw.Cli.Families;
using QecHw.Core.Channels;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Experiments.Floors;
using QecHw.Gpu;
using QecHw.Hardware.Decoders;
using QecHw.Ldpc;
using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Family;
using QecHw.Ldpc.Hardware;
using QecHw.Ldpc.Hardware.Relay;
using QecHw.Ldpc.Lanes;
using QecHw.Verification.Cosimulation;

namespace QecHw.Cli.Ldpc;

/// <summary>An LDPC design on an engine.</summary>
internal sealed record LdpcChoice(LdpcCode Code, ChosenDesign Chosen) : IDecoderChoice
{
    public int Threads => Chosen.Threads;

    public GpuEngine? Gpu => Chosen.Gpu;

    public DecoderSetup Setup =>
        field ??=
            Engine == LdpcEngine.Rtl
                ? LdpcDecoders.Of(Code, Design, RtlDecoder.Engine, PrepareRtl)
                : LdpcDecoders.Of(Code, Design).RunningOn(Gpu);

    public IEnumerable<Remedy> Remedies => LdpcRemedies.Of(Design, changed => LdpcDecoders.Of(Code, changed));

    public bool GivesPosteriors => Engine != LdpcEngine.Rtl;

    /// <summary>An estimate that does not fit its syndrome is certainly wrong.</summary>
    public int NamedFrames => 20;

    private LdpcDesign Design => Chosen.Design;

    private LdpcEngine Engine => Chosen.Engine;

    public void Announce(IEnumerable<PauliChannel> channels)
    {
        Terminal.Note(Code.ToString());
        Terminal.Note(Chosen.ToString());

        bool usesSupernodes = Design.Decoder is LdpcDecoder.Supernode or LdpcDecoder.SupernodeFeedback;
        if (usesSupernodes && Supernode.Of(Code).Length == Code.Checks)
        {
            Terminal.Note(
                "no two checks act on the same qubits, so there are no supernodes: "
                    + "this is plain GF(4) decoding, only slower."
            );
        }
        if (Design.Decoder == LdpcDecoder.SlidingWindow)
        {
            int span = SlidingWindow.ConstraintLength(TannerGraph.Quaternary(Code));
            long held = Math.Min(Code.Qubits, (Design.Iterations + 1L) * span);
            Terminal.Note(
                $"the constraint length is {span} qubits, so the window holds up to {held} of the {Code.Qubits}."
            );
        }
        Warn([.. channels]);
    }

    public void Summarize(DecodeCounts counts, PauliChannel channel)
    {
        Warn([channel]);
        string summary = $"{counts.Frames - counts.Unconverged} of {counts.Frames} frames converged.";
        if (counts.Impossible > 0)
        {
            summary +=
                $" No error gives the syndromes of {counts.Impossible}: "
                + "check the bit order, which is that of the checks, Hx's first.";
        }
        if (counts.Unconverged > NamedFrames)
        {
            summary += " --status lists every frame.";
        }
        Terminal.Note(summary);
    }

    private Func<IFrameDecoder> PrepareRtl(PauliChannel channel)
    {
        IDecoderHardware hardware =
            Design.Decoder == LdpcDecoder.Relay
                ? new CodeRelayHardware(Code, Chosen.Saved, !channel.IsUniform)
                : new MinSumHardware(Code, Design.MinSum, Design.Iterations, !channel.IsUniform);
        return RtlDecoder.Prepare(hardware, channel, Terminal.Note);
    }

    private void Warn(PauliChannel[] channels)
    {
        MinSumWarnings.NoteScaling(Code, Design, channels);
        MinSumWarnings.NoteCollapse(Code, Design, channels);
    }
}
