using QecHw.Codes.Files;
using QecHw.Codes.Turbo;
using QecHw.Decoding;
using QecHw.Decoding.Design;
using QecHw.Studies.MonteCarlo;
using QecHw.Studies.Sweeps;

namespace QecHw.Results;

/// <summary>Measures points on the depolarizing channel. They are kept under artifacts/, so a study that is stopped resumes.</summary>
internal sealed class Lab(string study)
{
    public const ulong Seed = 1;

    private readonly SweepFile file = new(Path.Combine(Directory.CreateDirectory("artifacts/studies").FullName, $"{study}.csv"), Console.Error.WriteLine);
    private readonly OrderedDictionary<string, SweepRow> used = [];

    /// <summary>The paper's encoders with a preset's odd-even interleaver, or with a random one.</summary>
    public static TurboCode Code(int sections, bool oddEven)
    {
        TurboCode preset = CodePresets.Find("paper", sections)!;
        return oddEven ? preset : new TurboCode(preset.Outer.Encoder, preset.Inner.Encoder, sections, outer => Interleaver.Random(outer.PhysicalQubits, 1));
    }

    public SweepRow Measure(DecoderDesign design, double p, Budget budget, int sections = 1000, bool oddEven = true)
    {
        (TurboCode code, Noise noise) = (Code(sections, oddEven), Noise.Depolarizing(Math.Round(p, 6)));
        SweepRow point = SweepPoint.Describe(oddEven ? "paper" : "paper, random interleaver", code, design.MaxStar == MaxStar.Exact ? "float" : "fixed", design, noise, Seed);
        Tally tally = new Simulation(code, noise.Actual, Seed, Engines.For(code, design, noise.Assumed), Environment.ProcessorCount).RunSaving(budget, file, point);
        Console.Error.WriteLine(
            $"{sections} sections, {design.Schedule.Spelling()}, cap {design.Cap}, {design.Stop.Spelling()}, p {noise.P}: " +
            $"{tally.FrameErrors} of {tally.Frames} failed, {tally.QubitErrors} qubits, {tally.MeanIterations:F2} iterations, {tally.Seconds:F0} s");
        return used[point.Id] = point with { Tally = tally };
    }

    /// <summary>Measures at falling p, and stops after the first point with fewer than three failures.</summary>
    public List<SweepRow> Descend(DecoderDesign design, IEnumerable<double> ps, Budget budget, int sections = 1000, bool oddEven = true)
    {
        var rows = new List<SweepRow>();
        foreach (double p in ps.OrderDescending().TakeWhile(_ => rows.Count == 0 || rows[^1].Tally.FrameErrors >= 3))
        {
            rows.Add(Measure(design, p, budget, sections, oddEven));
        }
        return rows;
    }

    /// <summary>Writes every point that was used, a row each, beside the page.</summary>
    public void Publish() =>
        OutputFolder.Write("docs/data", [KeyValuePair.Create($"{study}.csv", SweepRow.Header + "\n" + string.Concat(used.Values.Select(row => row.ToLine())))]);
}
