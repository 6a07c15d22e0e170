using QecHw.Codes.Algebra;
using QecHw.Codes.Channels;
using QecHw.Codes.Turbo;
using QecHw.Decoding;
using QecHw.Decoding.Design;
using QecHw.Decoding.Running;
using QecHw.Hardware.Generation;
using QecHw.Hardware.Timing;

namespace QecHw.Verification.Parts;

/// <summary>A part that decodes frames.</summary>
internal abstract class DecodingPart(PartKind kind, HardwareDesign hardware, PauliChannel channel) : FramePart(kind, hardware, channel)
{
    public CycleModel Cycles { get; } = CycleModel.Of(hardware);

    public override IEnumerable<InputTable> Tables => base.Tables.Concat(FrameSettings.Tables(Hardware));

    public override IEnumerable<Case> Corner(long frame, int number, Dice dice) => base.Corner(frame, number, dice).Select(input => FrameSettings.Vary(Hardware, input, number, dice));

    public override Exchange Expect(Case input)
    {
        ((byte[] syndrome, Pauli[] logical), var settings) = (Form(input), FrameSettings.Of(Hardware, Channel, input));
        Decoded result = Decode(settings.Design, settings.Channel, syndrome);
        return Transfers(input, settings, syndrome, result) with { Iterations = result.Iterations, IsDecodedWrongly = !result.Estimate.SequenceEqual(logical) };
    }

    /// <summary>The outer block that decides a logical qubit.</summary>
    public string BlockOf(int qubit)
    {
        Chain chain = Code.ChainOfLogical(qubit);
        return BlockPart.NameOf(chain, (qubit - chain.FirstLogical) / chain.Code.Encoder.K);
    }

    protected abstract Exchange Transfers(Case input, FrameSettings settings, byte[] syndrome, Decoded result);

    protected Decoded Decode(DecoderDesign design, PauliChannel channel, byte[] syndrome)
    {
        (var unread, Decoded? result) = (new Queue<byte[]>([syndrome]), null);
        BatchDecoder.Run(Engines.For(Code, design, channel), 1, true, into => unread.TryDequeue(out byte[]? next) && next.AsSpan().TryCopyTo(into), decoded => result = decoded);
        return result!;
    }
}

internal sealed class DecoderPart(HardwareDesign hardware, PauliChannel channel) : DecodingPart(PartKind.Decoder, hardware, channel)
{
    public override string List => RtlFolder.DecoderList;

    public override Handshakes Handshakes { get; } = new("syndrome_valid_i", "syndrome_ready_o", "estimate_valid_o", "estimate_ready_i");

    /// <summary>Floating point on the same schedule.</summary>
    public DecoderDesign Exact => DecoderDesign.Exact with { Schedule = Hardware.Decoder.Schedule, Window = Hardware.Timetable.Window };

    protected override SourceSet Generate() => SourceSet.Decoder(Hardware);

    protected override Exchange Transfers(Case input, FrameSettings settings, byte[] syndrome, Decoded result)
    {
        WordFormat format = settings.Design.Extrinsic;
        PortValue posteriors = PortValue.OfCosts("posterior_o", format, Content.QubitCosts, [.. result.Costs!.Select(format.Quantize)]) with
        {
            Float = entry => Decode(Exact with { Iterations = result.Iterations, Stop = StopRule.Never }, settings.Channel, syndrome).Costs![entry],
            Block = entry => BlockOf(entry / 4),
        };
        PortValue[] results =
        [
            PortValue.Of("iterations_o", DecoderDesign.IterationBits, result.Iterations),
            posteriors,
            PortValue.OfPaulis("estimate_o", result.Estimate) with { Block = BlockOf },
            PortValue.Flag("converged_o", result.Converged),
        ];
        return new(input, [[PortValue.OfBits("syndrome_i", syndrome), .. settings.Ports]], [results]) { Cycles = Cycles.DecodeCycles(result.Iterations) };
    }
}

internal sealed class StreamDecoderPart(HardwareDesign hardware, PauliChannel channel, bool isOwn) : DecodingPart(PartKind.StreamDecoder, hardware, channel)
{
    private const string Last = "s_axis_tlast";

    public override string List => RtlFolder.StreamDecoderList;

    public override Handshakes Handshakes => Handshakes.Axi;

    public override Passage[]? Timetable(IEnumerable<Exchange> exchanges) => isOwn ? null : [.. Cycles.BackToBack(exchanges.Select(exchange => exchange.Iterations))];

    public override Exchange? Spoilt(Exchange next, Dice dice)
    {
        if (isOwn || next.In.Length == 1)
        {
            return null;
        }
        PortValue[][] beats = next.In[..(1 + dice.Below(next.In.Length - 1))];
        beats[^1] = [.. beats[^1].Select(value => value.Name == Last ? PortValue.Flag(Last, true) : value)];
        return new(next.Case, beats, []);
    }

    protected override SourceSet Generate() => SourceSet.StreamDecoder(Hardware);

    protected override Exchange Transfers(Case input, FrameSettings settings, byte[] syndrome, Decoded result)
    {
        (int width, var dice) = (Hardware.Decoder.Architecture.StreamBits, new Dice(3, input.Frame));
        PortValue[] beatsIn = PortValue.OfBits("", syndrome).InBeats("s_axis_tdata", width, () => isOwn ? 0 : dice.Below(2));
        PortValue[] beatsOut = PortValue.OfPaulis("", result.Estimate).InBeats("m_axis_tdata", width, () => 0);
        PortValue[] Beat(PortValue data, bool last) =>
        [
            data,
            PortValue.Flag(Last, last && (isOwn || dice.OneIn(2))),
            .. settings.Ports.Select(port => last || isOwn ? port : port with { Entries = dice.Words(port.Entries.Length, 1 << port.Width) }),
        ];

        var status = PortValue.Of("m_axis_tuser", DecoderDesign.IterationBits + 1, (result.Iterations << 1) | (result.Converged ? 1 : 0));
        return new(
            input,
            [.. beatsIn.Select((data, i) => Beat(data, i == beatsIn.Length - 1))],
            [.. beatsOut.Select(PortValue[] (data, i) =>
                [data with { Block = entry => BlockOf(Math.Min(Code.LogicalQubits - 1, (i * width / 2) + entry)) }, status, PortValue.Flag("m_axis_tlast", i == beatsOut.Length - 1)])])
        {
            Cycles = Cycles.Latency(result.Iterations) - Cycles.OutBeats,
        };
    }
}
