using System.CommandLine;
using QecHw.Cli.Display;
using QecHw.Cli.Families;
using QecHw.Cli.Options;
using QecHw.Core.Files;
using QecHw.Experiments.Families;
using QecHw.Experiments.Plots;
using QecHw.Experiments.WordLengths;
using QecHw.Studies.Precision;

namespace QecHw.Cli.Verbs;

/// <summary>Runs a precision study and writes its report.</summary>
internal sealed class PrecisionVerb<TProblem> : Verb<TProblem>
    where TProblem : IProblem
{
    private const int LeastFrames = 16;
    private const int MaxFrames = 10_000_000;

    /// <summary>
    /// By default a design gets this much work, so that a study takes minutes whatever the code's length.
    /// </summary>
    private const int DefaultWork = 4_003_000;

    private readonly IAxisOptions<TProblem> axisOptions;
    private readonly Flag output;
    private readonly Flag loss;
    private readonly Flag fer;
    private readonly Flag frames;
    private readonly Flag floorFrames;
    private readonly SeedOption seed;
    private readonly IPrecisionOptions<TProblem> planOptions;
    private readonly StudyEngineOption engine;
    private readonly ThreadsOption threads;

    public PrecisionVerb(IFamily<TProblem> family)
        : base(
            family,
            "precision",
            "Finds the narrowest fixed-point design within a given loss against floating point."
        )
    {
        axisOptions = family.AddAxisOptions(this);
        output = new(this, "--out", "DIR", "The folder for the design, tables, plots and page.", required: true);
        loss = new(this, "--loss", "DP", $"The loss allowed, as a shift in p. [default: {axisOptions.DefaultLoss}]");
        fer = new(this, "--fer", "F", "A frame error rate that the design must meet at the operating point.");
        frames = new(
            this,
            "--frames",
            "F",
            "Frames per design in the waterfall. [default: 200 to 20000, more for a shorter code]"
        );
        floorFrames = new(this, "--floor-frames", "F", "Frames per design below it. [default: twice --frames]");
        seed = new(this);
        planOptions = family.AddPrecisionOptions(this);
        engine = new(this, family.Kernels);
        threads = new(this);
    }

    protected override ExitStatus Run(ParseResult args)
    {
        PrecisionRequest request = ReadRequest(args);
        string folder = output.Text(args)!;
        OutputFolder.Check(folder, PrecisionReport.DesignFile, PrecisionReport.PageFile);
        PlotFont.Require();

        PrecisionResult result = PrecisionStudy.Run(request, Terminal.Note);
        var report = new PrecisionReport(result, Code.Name(args));
        OutputFolder.Write(folder, report.Files());

        if (report.Tuning is not null)
        {
            Terminal.Print(Terminal.Table(TuningReport.Headings, report.Tuning.Rows, firstNumeric: 1));
            Console.WriteLine(report.Tuning.Summary);
        }
        Terminal.Print(Terminal.Table(report.Headings, result.Steps.Select(report.Cells), firstNumeric: 1));
        Console.WriteLine(report.Summary);
        string design = Path.Combine(folder, PrecisionReport.DesignFile);
        string page = Path.Combine(folder, PrecisionReport.PageFile);
        if (result.Recommended is null)
        {
            // An earlier study's design would pass for this one's.
            OutputFolder.DeleteStale(folder, [PrecisionReport.DesignFile]);
            Console.WriteLine($"Wrote {page}, and no design.");
            return ExitStatus.ComparisonFailed;
        }
        Console.WriteLine($"Wrote {design} and {page}.");
        return ExitStatus.Done;
    }

    private PrecisionRequest ReadRequest(ParseResult args)
    {
        TProblem problem = Code.Load(args);
        NoiseAxis axis = axisOptions.Read(args, problem);
        IWordLengthPlan plan = planOptions.Read(args, problem);
        double allowedLoss = loss.Positive(args) ?? axis.SmallShift;
        int count = (int?)frames.Whole(args, LeastFrames, MaxFrames)
            ?? Math.Clamp(DefaultWork / plan.FrameCost, 200, 20_000);
        int floorCount = (int?)floorFrames.Whole(args, LeastFrames, MaxFrames) ?? (2 * count);
        return new PrecisionRequest(plan, axis, allowedLoss, count, floorCount, seed.Read(args), threads.Read(args))
        {
            Fer = fer.Rate(args),
            OnEngine = engine.Read(args),
        };
    }
}
