using QecHw.Cli.Display;
using QecHw.Cli.Families;
using QecHw.Cli.Ldpc;
using QecHw.Core.Channels;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Experiments.Floors;
using QecHw.Gpu;
using QecHw.Ldpc.Dem.Family;
using QecHw.Ldpc.Family;
using QecHw.Ldpc.Hardware.Relay;
using QecHw.Ldpc.Verification.Relay;
using QecHw.Verification.Cosimulation;

namespace QecHw.Cli.Dem;

/// <summary>A model's decoder on an engine.</summary>
internal sealed class DemChoice(DemProblem problem, DemDesign design, ChosenDesign chosen) : IDecoderChoice
{
    public DecoderSetup Setup =>
        field ??=
            chosen.Engine == LdpcEngine.Rtl
                ? design.On(problem, RtlDecoder.Engine, PrepareRtl)
                : design.On(problem).RunningOn(Gpu);

    public int Threads => chosen.Threads;

    public GpuEngine? Gpu => chosen.Gpu;

    public IEnumerable<Remedy> Remedies =>
        LdpcRemedies.Of(design.Decoder, changed => (design with { Decoder = changed }).On(problem));

    public bool GivesPosteriors => false;

    /// <summary>A shot that does not converge may still be predicted rightly.</summary>
    public int NamedFrames => 0;

    public void Announce(IEnumerable<PauliChannel> channels)
    {
        Terminal.Note($"a {problem}");
        Terminal.Note(chosen.ToString());
        if (design.Windows is { } windows)
        {
            int rounds = problem.Model.Rounds.Count;
            Terminal.Note(
                $"windows of {windows.Rounds} of its {rounds} rounds, each of which commits {windows.Commit}"
            );
        }
    }

    public void Summarize(DecodeCounts counts, PauliChannel channel)
    {
        string summary = $"{counts.Frames - counts.Unconverged} of {counts.Frames} shots converged.";
        if (counts.Impossible > 0)
        {
            summary += $" In {counts.Impossible}, a detector fired that no error of the model flips.";
        }
        Terminal.Note(summary);
    }

    private Func<IFrameDecoder> PrepareRtl(PauliChannel channel)
    {
        var hardware = new ModelRelayHardware(problem, chosen.Saved, channel);
        return hardware.Sliding is null
            ? RtlDecoder.Prepare(hardware, channel, Terminal.Note)
            : WindowedRtlDecoder.Prepare(hardware, Terminal.Note);
    }
}
