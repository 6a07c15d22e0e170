using QecHw.Codes;
using QecHw.Codes.Algebra;
using QecHw.Codes.Channels;
using QecHw.Decoding.Design;
using QecHw.Decoding.Running;

namespace QecHw.Hardware.Simulation;

/// <summary>Decodes through the generated decoder's ports alone. The hardware applies the stop rule.</summary>
internal sealed class RtlDecoder(DecoderBench bench, PauliChannel channel) : IFrameDecoder
{
    private readonly Simulator simulator = new(bench.Compiled);

    public void Decode(IFrameStream stream)
    {
        (DecoderDesign design, Frame frame) = (bench.Hardware.Decoder, new Frame(bench.Hardware.Code));
        long limit = bench.Cycles.DecodeCycles(design.Cap) + 1;
        simulator.Reset();
        simulator.Set("estimate_ready_i", 1);
        while (!stream.IsAbandoned && stream.TryNext(frame))
        {
            bench.Offer(simulator, frame.Syndrome, channel);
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
