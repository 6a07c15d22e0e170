using QecHw.Codes;
using QecHw.Codes.Algebra;
using QecHw.Codes.Channels;
using QecHw.Decoding.Design;
using QecHw.Decoding.Running;
using QecHw.Hardware.Generation;
using QecHw.Hardware.Timing;

namespace QecHw.Hardware.Simulation;

/// <summary>Decodes through the generated decoder's ports alone. The hardware applies the stop rule.</summary>
internal sealed class RtlDecoder(HardwareDesign hardware, CompiledBench compiled, PauliChannel channel) : IFrameDecoder
{
    private readonly Simulator simulator = new(compiled);

    /// <summary>The bench is the one that co-simulation uses, so one build serves both.</summary>
    public static CompiledBench Build(HardwareDesign hardware, Action<string> note) =>
        Verilator.Build(DecoderBench.Plan(hardware, null, new ProbeMap(hardware, portsOnly: false)), note);

    public void Decode(IFrameStream stream)
    {
        (DecoderDesign design, Frame frame) = (hardware.Decoder, new Frame(hardware.Code));
        long limit = CycleModel.Of(hardware).DecodeCycles(design.Cap) + 1;
        int[] costs = DecoderBench.ChannelWords(hardware, channel);
        simulator.Reset();
        simulator.Set("estimate_ready_i", 1);
        simulator.Set("channel_cost_i", design.ChannelBits, entry => costs[entry]);
        Array.ForEach(RtlFolder.StopInputs(design), input => simulator.Set(input.Port, input.Value));
        while (!stream.IsAbandoned && stream.TryNext(frame))
        {
            simulator.Set("syndrome_valid_i", 1);
            simulator.Set("syndrome_i", 1, bit => frame.Syndrome[bit]);
            simulator.Clock();
            simulator.Set("syndrome_valid_i", 0);
            simulator.Clock(limit);
            if (simulator.Get("estimate_valid_o") == 0)
            {
                throw new ToolException($"the RTL gave no estimate for frame {frame.Index} within {limit} clock periods.");
            }
            (Field estimate, Field posterior) = (simulator.Output("estimate_o"), simulator.Output("posterior_o"));
            for (int qubit = 0; qubit < frame.Estimate.Length; qubit++)
            {
                frame.Estimate[qubit] = (Pauli)simulator.Get(estimate, qubit, 2);
            }
            for (int entry = 0; entry < frame.Costs?.Length; entry++)
            {
                frame.Costs[entry] = design.Extrinsic.ToNats(simulator.Get(posterior, entry, design.ExtrinsicBits));
            }
            (frame.Iterations, frame.Converged) = (simulator.Get("iterations_o"), simulator.Get("converged_o") == 1);
            stream.Finish(frame);
        }
    }

    public void Dispose() => simulator.Dispose();
}
