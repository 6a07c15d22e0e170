using QecHw.Core.Channels;
using QecHw.Experiments.Families;
using QecHw.Experiments.Floors;
using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.Sweeps;
using QecHw.Ldpc.Constructions;
using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Dem.Family;
using QecHw.Ldpc.Dem.Files;
using QecHw.Ldpc.Dem.Model;
using QecHw.Ldpc.Family;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Family;

namespace QecHw.Results;

/// <summary>Sets estimates of low error rates beside counts of them.</summary>
/// <param name="lab">Keeps the counts.</param>
/// <param name="page">Gets the table.</param>
/// <param name="folder">Has the detector error models.</param>
internal sealed class FloorStudy(Lab lab, Page page, string folder)
{
    private const int Million = 1_000_000;

    /// <summary>An estimate gets a tenth of the count's frames, up to this.</summary>
    private const int MostFrames = 400_000;

    public void Run()
    {
        Case[] cases =
        [
            Turbo("qircc8+qircc8", sections: 20, p: 0.002, millions: 1),
            Turbo("lean", sections: 20, p: 0.005, millions: 4),
            Turbo("lean", sections: 100, p: 0.02, millions: 2),
            Turbo("lean", sections: 100, p: 0.005, millions: 30),
            Turbo("strong", sections: 30, p: 0.03, millions: 2),
            Turbo("strong", sections: 1000, p: 0.08, millions: 0.2),
            Turbo("paper", sections: 200, p: 0.04, millions: 2, new() { Margin = 6 }, "`--margin 6`"),
            Ldpc("bb-144", LdpcDecoder.Relay, p: 0.02, millions: 4),
            Ldpc("bb-144", LdpcDecoder.Relay, p: 0.01, millions: 100),
            Ldpc("bb-144", LdpcDecoder.MinSum, p: 0.001, millions: 80),
            Ldpc("bb-90", LdpcDecoder.Relay, p: 0.006, millions: 80),
            Ldpc("bb-90", LdpcDecoder.BpOsd, p: 0.01, millions: 10),
            Model("repetition5", scale: 0.1, millions: 4),
            Model("repetition5", scale: 0.03, millions: 80),
            Model("surface5", scale: 0.2, millions: 2),
            Model("bb72-z", scale: 0.25, millions: 2),
        ];
        page.Table(
            "cases",
            ["case", "counted", "95% interval", "estimate's frames", "estimated", "95% interval", "ratio", "overlap"],
            [.. cases.Select(Compare)]
        );

        (Case Case, long Frames)[] deep =
        [
            (
                Turbo("paper", sections: 1000, p: 0.05, millions: 0, new() { Stop = StopRule.Never }, "`--stop never`"),
                20_000
            ),
            (Ldpc("bb-144", LdpcDecoder.Relay, p: 0.001, millions: 0), 8_000_000),
        ];
        page.Table(
            "deep",
            ["case", "method", "frames", "seconds", "estimated", "95% interval", "its top over its bottom"],
            [.. deep.Select(own => EstimateOnly(own.Case, own.Frames))]
        );
    }

    public static string IntervalOf(Estimate rate) => $"{rate.Low:0.0e0;;0} to {rate.High:0.0e0}";

    private object[] EstimateOnly(Case own, long frames)
    {
        FloorEstimate estimate = lab.Estimate(own.Name, own.Decoder, own.Noise, frames);
        Estimate rate = estimate.Rate;
        return
        [
            own.Name,
            estimate.Method,
            $"{estimate.Frames:N0}",
            $"{estimate.Seconds:F0}",
            $"{rate.Value:0.0e0}",
            IntervalOf(rate),
            $"{rate.High / rate.Low:F1}",
        ];
    }

    private static Case Turbo(string name, int sections, double p, double millions)
    {
        DecoderSetup decoder = TurboDecoders.Of(CodePresets.Find(name, sections)!, new DecoderDesign());
        return new Case($"`{name}`, {sections} sections, p = {p}", decoder, Noise.Depolarizing(p), millions);
    }

    private static Case Turbo(string name, int sections, double p, double millions, DecoderDesign design, string flags)
    {
        Case usual = Turbo(name, sections, p, millions);
        return usual with
        {
            Name = $"{usual.Name}, {flags}",
            Decoder = TurboDecoders.Of(CodePresets.Find(name, sections)!, design),
        };
    }

    private static Case Ldpc(string name, LdpcDecoder algorithm, double p, double millions)
    {
        var design = new LdpcDesign(algorithm);
        DecoderSetup decoder = LdpcDecoders.Of(LdpcPresets.Find(name)!, design with { IsFixed = design.HasFixedPoint });
        return new Case($"`{name}`, {decoder.Name}, p = {p}", decoder, Noise.Depolarizing(p), millions);
    }

    private Case Model(string name, double scale, double millions)
    {
        var model = new DetectorModel(DemParser.Read(Path.Combine(folder, $"{name}.dem"), Console.Error.WriteLine));
        PauliChannel channel = model.Channel(scale);
        DecoderSetup decoder = new DemDesign(SavedLdpcDesign.Relay.Design).On(new DemProblem(model));
        var noise = new Noise(scale * model.MeanProbability, channel, channel, []);
        return new Case($"{name}, noise × {scale}", decoder, noise, millions);
    }

    private object[] Compare(Case own)
    {
        int threads = lab.Sampler.Threads;
        long frames = (long)(own.Millions * Million);
        SweepRow description = own.Decoder.Describe(own.Name, own.Noise, Lab.Seed);
        Experiment counting = own.Decoder.Frames(own.Noise, Lab.Seed, threads);
        Tally tally = lab.Use(own.Name, lab.Sampler.Measure(counting, description, new Budget(frames))).Tally;
        Estimate counted = tally.FrameErrorRate;

        FloorEstimate estimate = lab.Estimate(own.Name, own.Decoder, own.Noise, Math.Min(MostFrames, frames / 10));
        Estimate estimated = estimate.Rate;
        return
        [
            own.Name,
            $"{tally.FrameErrors} in {own.Millions} million",
            IntervalOf(counted),
            $"{estimate.Frames:N0}",
            $"{estimated.Value:0.0e0}",
            IntervalOf(estimated),
            $"{estimated.Value / counted.Value:F2}",
            estimated.Low <= counted.High && counted.Low <= estimated.High ? "yes" : "no",
        ];
    }

    private sealed record Case(string Name, DecoderSetup Decoder, Noise Noise, double Millions);
}
