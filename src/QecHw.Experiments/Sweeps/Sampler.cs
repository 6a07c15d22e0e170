using QecHw.Experiments.Families;
using QecHw.Experiments.MonteCarlo;

namespace QecHw.Experiments.Sweeps;

/// <summary>Measures points for a study, and keeps them in a file so that the study can resume.</summary>
internal sealed record Sampler(SweepFile File, int Threads)
{
    /// <summary>Puts a decoder on the engine that was asked for. It changes no result.</summary>
    public Func<DecoderSetup, DecoderSetup> OnEngine { get; init; } = decoder => decoder;

    /// <summary>On the depolarizing channel.</summary>
    public SweepRow Measure(string codeName, DecoderSetup decoder, double p, ulong seed, Budget budget)
    {
        var noise = Noise.Depolarizing(Math.Round(p, 6));
        return Measure(OnEngine(decoder).Frames(noise, seed, Threads), decoder.Describe(codeName, noise, seed), budget);
    }

    public SweepRow Measure(Experiment experiment, SweepRow point, Budget budget) =>
        point with
        {
            Tally = experiment.RunSaving(budget, File, point),
        };
}
