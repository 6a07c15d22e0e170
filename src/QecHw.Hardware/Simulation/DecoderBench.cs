using QecHw.Codes.Channels;
using QecHw.Decoding.Graph;
using QecHw.Decoding.Running;
using QecHw.Hardware.Generation;
using QecHw.Hdl;

namespace QecHw.Hardware.Simulation;

/// <summary>Where a message can be read: entries <paramref name="First"/> onward of an observed signal.</summary>
internal readonly record struct MessageProbe(MessageShape Shape, int Index, string Signal, int First);

/// <summary>A compiled decoder with the syndrome former beside it, and the way to each message it stores.</summary>
internal sealed record DecoderBench(HardwareDesign Hardware, CompiledBench Compiled, IReadOnlyList<MessageProbe> Probes)
{
    private const string Instance = "u_decoder";

    public bool HasFormer => Compiled.Bench.Inputs.ContainsKey("error_i");

    /// <param name="hardware">The design, which also gives the ports that a user's sources must have.</param>
    /// <param name="folder">The user's sources, or null to generate them.</param>
    /// <param name="portsOnly">Looks at nothing inside the decoder.</param>
    /// <param name="note">Told when a build starts.</param>
    public static DecoderBench Build(HardwareDesign hardware, string? folder, bool portsOnly, Action<string> note)
    {
        Verilator.CheckSize(hardware.Code);
        (SourceSet decoder, SourceSet former) = (SourceSet.Decoder(hardware), SourceSet.Former(hardware.Code));
        bool withFormer = folder is null || File.Exists(Path.Combine(folder, RtlFolder.FormerList));
        var located = MessageShape.All(hardware.Code, hardware.Decoder).Where(shape => !portsOnly || shape.Kind == MessageKind.Posterior)
            .SelectMany(shape => Enumerable.Range(0, shape.Count).Select(index => Locate(hardware, shape, index))).ToList();
        var bench = new Bench(
            withFormer ? [(Instance, decoder.Top), ("u_former", former.Top)] : [(Instance, decoder.Top)],
            located.Where(probe => probe.Signal.StartsWith(Instance, StringComparison.Ordinal)).GroupBy(probe => probe.Signal)
                .Select(signal => Bits.Probe(signal.Sum(probe => probe.Shape.Size * probe.Shape.Format.Bits), signal.Key.Split('.'))),
            "estimate_valid_o");
        string[] lists = withFormer ? [RtlFolder.DecoderList, RtlFolder.FormerList] : [RtlFolder.DecoderList];
        CompiledBench compiled = folder is null
            ? Verilator.Build(bench, decoder.Files.Concat(former.Files), note)
            : Verilator.Build(bench, folder, [.. lists.SelectMany(list => FileList.Read(folder, list)).Distinct()], note);
        return new DecoderBench(hardware, compiled, located);
    }

    /// <summary>Drives the inputs that the decoder reads when it takes a frame.</summary>
    public void Offer(Simulator simulator, byte[] syndrome, PauliChannel channel)
    {
        int[][] costs = [.. channel.Rates.Select(Hardware.Decoder.ChannelCosts)];
        simulator.Set("syndrome_valid_i", 1);
        simulator.Set("syndrome_i", 1, bit => syndrome[bit]);
        simulator.Set("channel_cost_i", Hardware.Decoder.ChannelBits, entry => costs[entry / 4 % costs.Length][entry % 4]);
        foreach ((string port, int value) in RtlFolder.StopInputs(Hardware.Decoder))
        {
            simulator.Set(port, value);
        }
    }

    private static MessageProbe Locate(HardwareDesign hardware, MessageShape shape, int index)
    {
        MessageProbe In(Row row, (int Block, int Place) at, string register) =>
            new(shape, index, $"{Instance}.{DecoderGenerator.NodeName(row, at.Block)}.{register}", at.Place * shape.Size);

        return shape.Kind switch
        {
            MessageKind.InnerAlpha => In(Row.Inner, (index, 0), "alpha_q"),
            MessageKind.InnerBeta => In(Row.Inner, (index, 0), "beta_q"),
            MessageKind.OuterAlpha => In(Row.Outer, (index, 0), "alpha_q"),
            MessageKind.OuterBeta => In(Row.Outer, (index, 0), "beta_q"),
            MessageKind.InnerExtrinsic => In(Row.Inner, DecoderGenerator.WriterOf(hardware.Code, Row.Inner, index), "extrinsic_q"),
            MessageKind.OuterExtrinsic => In(Row.Outer, DecoderGenerator.WriterOf(hardware.Code, Row.Outer, index), "extrinsic_q"),
            _ => new(shape, index, "posterior_o", index * shape.Size),
        };
    }
}
