using QecHw.Codes.Turbo;
using QecHw.Decoding;
using QecHw.Decoding.Design;
using QecHw.Decoding.Running;
using QecHw.Studies.MonteCarlo;

namespace QecHw.Studies.Sweeps;

/// <summary>Measures points on the depolarizing channel for a study, and keeps them in a file so that the study can resume.</summary>
internal sealed record Sampler(SweepFile File, int Threads)
{
    /// <summary>A decoder other than the one that a design names, with what to call it in the file.</summary>
    public (string Name, Func<TurboCode, DecoderDesign, Noise, IMessagePasser> Create)? Engine { get; init; }

    public SweepRow Measure(string name, TurboCode code, DecoderDesign design, double p, ulong seed, Budget budget)
    {
        var noise = Noise.Depolarizing(Math.Round(p, 6));
        SweepRow point = SweepPoint.Describe(name, code, Engine?.Name ?? (design.MaxStar == MaxStar.Exact ? "float" : "fixed"), design, noise, seed);
        Func<IFrameDecoder> create = Engine is { } other ? () => new IterativeDecoder(code, design, other.Create(code, design, noise)) : Engines.For(code, design, noise.Assumed);
        return point with { Tally = new Simulation(code, noise.Actual, seed, create, Threads).RunSaving(budget, File, point) };
    }
}
