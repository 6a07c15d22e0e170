using QecHw.Codes.Channels;
using QecHw.Hardware.Generation;
using QecHw.Hardware.Timing;

namespace QecHw.Hardware.Simulation;

/// <summary>A compiled decoder with the syndrome former beside it, and the way to each message it stores.</summary>
internal sealed record DecoderBench(HardwareDesign Hardware, CompiledBench Compiled, ProbeMap Probes)
{
    public CycleModel Cycles { get; } = CycleModel.Of(Hardware);

    public bool HasFormer => Compiled.Bench.Inputs.ContainsKey("error_i");

    /// <param name="hardware">The design, which also gives the ports that a user's sources must have.</param>
    /// <param name="folder">The user's sources, or null to generate them.</param>
    /// <param name="portsOnly">Looks at nothing inside the decoder.</param>
    /// <param name="note">Told when a build starts.</param>
    public static DecoderBench Build(HardwareDesign hardware, string? folder, bool portsOnly, Action<string> note)
    {
        Verilator.CheckSize(hardware);
        var (decoder, probes) = (SourceSet.Decoder(hardware), new ProbeMap(hardware, portsOnly));
        bool withFormer = hardware.Code.Blocks <= Verilator.MaxBlocks && (folder is null || File.Exists(Path.Combine(folder, RtlFolder.FormerList)));
        SourceSet? former = withFormer ? SourceSet.Former(hardware.Code) : null;
        var bench = new Bench(former is null ? [(ProbeMap.Instance, decoder.Top)] : [(ProbeMap.Instance, decoder.Top), ("u_former", former.Top)], probes.Signals, "estimate_valid_o");
        string[] lists = withFormer ? [RtlFolder.DecoderList, RtlFolder.FormerList] : [RtlFolder.DecoderList];
        CompiledBench compiled = folder is null
            ? Verilator.Build(bench, decoder.Files.Concat(former?.Files ?? []), note)
            : Verilator.Build(bench, folder, [.. lists.SelectMany(list => FileList.Read(folder, list)).Distinct()], note);
        return new DecoderBench(hardware, compiled, probes);
    }

    /// <summary>Drives the inputs that say how to decode a frame.</summary>
    public static void SetSettings(Simulator simulator, HardwareDesign hardware, PauliChannel channel)
    {
        int[][] costs = [.. channel.Rates.Select(hardware.Decoder.ChannelCosts)];
        simulator.Set("channel_cost_i", hardware.Decoder.ChannelBits, entry => costs[entry / 4 % costs.Length][entry % 4]);
        foreach ((string port, int value) in RtlFolder.StopInputs(hardware.Decoder))
        {
            simulator.Set(port, value);
        }
    }

    /// <summary>Drives the inputs that the decoder reads when it takes a frame.</summary>
    public void Offer(Simulator simulator, byte[] syndrome, PauliChannel channel)
    {
        simulator.Set("syndrome_valid_i", 1);
        simulator.Set("syndrome_i", 1, bit => syndrome[bit]);
        SetSettings(simulator, Hardware, channel);
    }
}
