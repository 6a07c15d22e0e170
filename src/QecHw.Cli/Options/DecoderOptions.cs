using System.CommandLine;
using QecHw.Cli.Display;
using QecHw.Codes;
using QecHw.Codes.Channels;
using QecHw.Codes.Turbo;
using QecHw.Decoding;
using QecHw.Decoding.Design;
using QecHw.Decoding.Running;
using QecHw.Hardware.Generation;
using QecHw.Hardware.Simulation;

namespace QecHw.Cli.Options;

internal enum Engine
{
    Fixed,
    Float,
    Reference,
    Rtl,
}

/// <summary>An engine with its design, ready to decode.</summary>
internal sealed record DecoderChoice(Engine Engine, DecoderDesign Design, int Threads)
{
    /// <summary>Says so if the channel word is too narrow for the likeliest error, since the decoder then assumes more noise than it was told.</summary>
    public void NoteClipping(IEnumerable<PauliChannel> channels)
    {
        double cost = channels.SelectMany(channel => channel.Rates).Select(rates => rates.LikeliestErrorCost).Where(double.IsFinite).DefaultIfEmpty().Max();
        if (Engine is Engine.Fixed or Engine.Rtl && Design.Channel.Clips(cost))
        {
            Terminal.Note($"a channel cost of {cost:F1} nats saturates at {Design.Channel.ToNats(Design.Channel.Max)}; more --channel-bits would hold it.");
        }
    }

    /// <summary>Does the work that threads share, and returns what makes each thread's decoder.</summary>
    public Func<IFrameDecoder> Prepare(TurboCode code, PauliChannel channel)
    {
        if (Engine == Engine.Rtl)
        {
            var hardware = new HardwareDesign(code, Design, !channel.IsUniform);
            CompiledBench compiled = RtlDecoder.Build(hardware, Terminal.Note);
            return () => new RtlDecoder(hardware, compiled, channel);
        }
        Func<TurboCode, DecoderDesign, PauliChannel, IMessagePasser> create =
            Engine switch { Engine.Fixed => Engines.Fixed, Engine.Float => Engines.Float, _ => Engines.Reference };
        return () => new IterativeDecoder(code, Design, create(code, Design, channel));
    }
}

internal sealed class DecoderOptions(Command command)
{
    private readonly Flag engine = Flag.Choice<Engine>(
        command, "--engine", "The bit-accurate model, floating point, floating point by the plain reference alone, or generated RTL under Verilator. [default: fixed]");

    private readonly ThreadsOption threads = new(command);

    public DesignOptions Design { get; } = new(command);

    public DecoderChoice Read(ParseResult args, TurboCode code, bool simulating = false)
    {
        Engine chosen = engine.Choice<Engine>(args) ?? Engine.Fixed;
        DecoderDesign? basis = chosen is Engine.Float or Engine.Reference ? DecoderDesign.Exact : null;
        DecoderDesign design = Design.Read(args, code, basis, simulating && chosen != Engine.Rtl);
        return new DecoderChoice(chosen, basis is null ? design.CheckedForFixedPoint() : design, threads.Read(args));
    }

    public DecoderChoice ReadForHardware(ParseResult args, TurboCode code, DecoderDesign? basis = null) =>
        engine.Choice<Engine>(args) is Engine.Float or Engine.Reference
            ? throw new InputException("the hardware is fixed point; leave out --engine.")
            : new DecoderChoice(Engine.Rtl, Design.Read(args, code, basis).CheckedForFixedPoint(), threads.Read(args));
}
