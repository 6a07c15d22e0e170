using QecHw.Core.Files;
using QecHw.Experiments.Families;
using QecHw.Experiments.Floors;
using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.Sweeps;
using QecHw.Studies.Precision;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Family;

namespace QecHw.Results;

/// <summary>Measures points. They are kept under artifacts/, so a study that is stopped resumes.</summary>
internal sealed class Lab(string study)
{
    public const ulong Seed = 1;

    /// <summary>The logical qubits of the paper's code, one to a section.</summary>
    public const int PaperSections = 1000;

    private const string Folder = "artifacts/studies";

    /// <summary>A falling sweep ends with the first point that has fewer failures than this.</summary>
    private const int FewFailures = 3;

    /// <summary>The points that the study has used, by sweep id, in the order of their first use.</summary>
    private readonly OrderedDictionary<string, SweepRow> used = [];

    public Sampler Sampler { get; } = OpenSampler(study);

    /// <summary>The paper's encoders with a preset's odd-even interleaver, or with a random one.</summary>
    public static TurboCode Code(int sections, bool oddEven)
    {
        TurboCode preset = CodePresets.Find("paper", sections)!;
        if (oddEven)
        {
            return preset;
        }
        return new TurboCode(preset.Outer, preset.Inner.Encoder, 0, outer =>
            Interleaver.Random(outer.PhysicalQubits, 1)
        );
    }

    /// <summary>A run on the depolarizing channel that keeps each frame's wrong qubits. It is not saved.</summary>
    public static Sample Sample(TurboCode code, DecoderDesign design, double p, int frames, int threads)
    {
        Experiment experiment = TurboDecoders.Of(code, design).Frames(Noise.Depolarizing(p), Seed, threads);
        return Studies.Precision.Sample.Run(experiment, p, frames, outcome => outcome.QubitErrors);
    }

    /// <summary>Measures at falling p, and stops after the first point with few failures.</summary>
    public static List<SweepRow> Descend(IEnumerable<double> ps, Func<double, SweepRow> measure)
    {
        var rows = new List<SweepRow>();
        foreach (double p in ps.OrderDescending())
        {
            SweepRow row = measure(p);
            rows.Add(row);
            if (row.Tally.FrameErrors < FewFailures)
            {
                break;
            }
        }
        return rows;
    }

    /// <summary>Measures a point of the paper's code.</summary>
    public SweepRow Measure(
        DecoderDesign design,
        double p,
        Budget budget,
        int sections = PaperSections,
        bool oddEven = true
    )
    {
        string name = oddEven ? "paper" : "paper, random interleaver";
        return Measure(name, Code(sections, oddEven), design, p, budget);
    }

    /// <summary>Measures a point of any turbo code, by the design's own decoder unless an engine is given.</summary>
    public SweepRow Measure(
        string name,
        TurboCode code,
        DecoderDesign design,
        double p,
        Budget budget,
        Func<TurboCode, DecoderDesign, DecoderSetup>? engine = null,
        ulong seed = Seed
    )
    {
        engine ??= TurboDecoders.Of;
        string label =
            $"{name}, {code.LogicalQubits} qubits, {design.Schedule.Spelling()}, cap {design.Cap}, "
            + $"{design.Stop.Spelling()}, p {p:0.######}";
        return Use(label, Sampler.Measure(name, engine(code, design), p, seed, budget));
    }

    /// <summary>Estimates a point as <c>floor</c> does or, where the waterfall is far, by aiming alone.</summary>
    public FloorEstimate Estimate(string name, DecoderSetup decoder, Noise noise, long frames, bool aimsOnly = false)
    {
        string path = Path.Combine(Folder, $"{study}-{(aimsOnly ? "aimed-" : "")}{frames}{FloorFile.Extension}");
        var sampler = new FloorSampler(decoder, [], noise, Seed, Sampler.Threads) { AimsOnly = aimsOnly };
        FloorEstimate estimate = new FloorStore(path).Estimate(decoder.Describe(name, noise, Seed), sampler, frames);
        Console.Error.WriteLine(
            $"{name}, {decoder.Name}, p {noise.P}: {estimate.Rate.Value:0.0e0} by {estimate.Method}, "
                + $"{estimate.EffectiveFailures:F0} effective failures, {estimate.Seconds:F0} s"
        );
        return estimate;
    }

    /// <summary>Logs a measured point, and keeps it for <see cref="Publish"/>.</summary>
    public SweepRow Use(string label, SweepRow row)
    {
        Tally tally = row.Tally;
        Console.Error.WriteLine(
            $"{label}: {tally.FrameErrors} of {tally.Frames} failed, {tally.QubitErrors} qubits, "
                + $"{tally.MeanIterations:F2} iterations, {tally.Seconds:F0} s"
        );
        used[row.Id] = row;
        return row;
    }

    /// <summary>Writes every point that was used, a row each, beside the page.</summary>
    public void Publish()
    {
        string csv = SweepRow.Header + "\n" + string.Concat(used.Values.Select(row => row.ToLine()));
        OutputFolder.Write(StoredData.Folder, [KeyValuePair.Create($"{study}.csv", csv)]);
    }

    private static Sampler OpenSampler(string study)
    {
        string path = Path.Combine(Directory.CreateDirectory(Folder).FullName, $"{study}.csv");
        return new Sampler(new(path, Console.Error.WriteLine), Environment.ProcessorCount);
    }
}
