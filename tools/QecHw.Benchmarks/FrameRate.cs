using BenchmarkDotNet.Attributes;
using QecHw.Codes.Channels;
using QecHw.Codes.Turbo;
using QecHw.Decoding;
using QecHw.Decoding.Design;
using QecHw.Decoding.Running;
using QecHw.Studies.MonteCarlo;

namespace QecHw.Benchmarks;

/// <summary>Time per frame of the paper's code on one core, at four iterations each, with sampling and set-up included.</summary>
public class FrameRate
{
    private readonly TurboCode code = CodePresets.Find("paper")!;

    [Benchmark(Baseline = true, OperationsPerInvoke = 512)]
    public long Fixed() => Run(Engines.Fixed, new DecoderDesign(), 512);

    [Benchmark]
    public long Reference() => Run(Engines.Reference, DecoderDesign.Exact, 1);

    private long Run(Func<TurboCode, DecoderDesign, PauliChannel, IMessagePasser> engine, DecoderDesign design, int frames)
    {
        var channel = PauliChannel.Depolarizing(0.11);
        design = design with { Schedule = Schedule.Parallel, Iterations = 4, Stop = StopRule.Never };
        return new Simulation(code, channel, 1, () => new IterativeDecoder(code, design, engine(code, design, channel)), 1).Run(new Budget(frames)).Iterations;
    }
}
