using System.CommandLine;
using QecHw.Cli.Families;
using QecHw.Cli.Options;
using QecHw.Cli.Sweeps;
using QecHw.Experiments.Families;
using QecHw.Experiments.MonteCarlo;

namespace QecHw.Cli.Verbs;

/// <summary>Runs a sweep over p.</summary>
internal sealed class SimulateVerb<TProblem> : Verb<TProblem>
    where TProblem : IProblem
{
    private readonly IFamily<TProblem> family;
    private readonly Flag dut;
    private readonly INoiseOptions<TProblem> noiseOptions;
    private readonly SeedOption seedOption;
    private readonly SweepOptions sweepOptions;
    private readonly IDecoderOptions<TProblem> decoderOptions;

    public SimulateVerb(IFamily<TProblem> family)
        : base(family, "simulate", "Measures error rates on random frames.")
    {
        this.family = family;
        noiseOptions = family.AddNoiseOptions(this, NoiseUse.Sweep);
        seedOption = new(this);
        sweepOptions = new(this);
        dut = new(this, "--dut", "FILE", "Measures the decoder of your own that this maps, beside our model.");
        decoderOptions = family.AddDecoderOptions(this);
    }

    protected override ExitStatus Run(ParseResult args)
    {
        if (dut.IsGiven(args))
        {
            return new SimulateDutVerb<TProblem>(family).TakeOver(args);
        }
        TProblem problem = Code.Load(args);
        Noise[] points = noiseOptions.ReadAll(args, problem);
        IDecoderChoice decoder = decoderOptions.Read(args, problem, simulating: true);
        ulong seed = seedOption.Read(args);
        ISweep sweep = sweepOptions.Read(args, decoder.Gpu);

        var jobs = new List<SweepJob>();
        foreach (Noise noise in points)
        {
            Experiment frames = decoder.Setup.Frames(noise, seed, decoder.Threads);
            jobs.Add(new SweepJob(frames, decoder.Setup.Describe(Code.Name(args), noise, seed)));
        }
        decoder.Announce(points.Select(noise => noise.Assumed));
        return sweep.Run(jobs);
    }
}
