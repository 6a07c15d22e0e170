using System.CommandLine;
using System.Text.Json.Nodes;
using QecHw.Cli.Commands;
using QecHw.Cli.Display;
using QecHw.Cli.Options;
using QecHw.Core;
using QecHw.Core.Files;
using QecHw.Eda.Synthesis;
using QecHw.Experiments.Plots;
using QecHw.Studies.Synthesis;
using QecHw.Turbo.Design.Goals;
using QecHw.Turbo.Design.Search;
using QecHw.Turbo.Encoders;
using QecHw.Turbo.Files;
using QecHw.Turbo.Gpu;

namespace QecHw.Cli.Turbo;

/// <summary><c>qechw search</c>: looks for turbo codes that decode well with little hardware.</summary>
internal sealed class SearchCommand : ToolCommand
{
    private const string DefaultShapes = "3,1,1/3,1,2/3,1,3";
    private const int DefaultCandidates = 48;

    private readonly Flag inner;
    private readonly Flag outer;
    private readonly GoalOptions goals;
    private readonly Flag candidates;
    private readonly Flag shortlist;
    private readonly Flag frames;
    private readonly Flag against;
    private readonly Option<bool> luts;
    private readonly Flag output;
    private readonly SeedOption seed;
    private readonly StudyEngineOption engine;
    private readonly ThreadsOption threads;
    private readonly Option<bool> json;

    public SearchCommand()
        : base(
            "search",
            "Searches random encoders for the codes that tolerate most noise for their hardware.",
            "--against paper --out search"
        )
    {
        inner = new(
            this,
            "--inner",
            "N,K,M[,EBITS]/...",
            $"The inner encoders' shapes. Without --fer, they differ in memory alone. [default: {DefaultShapes}]"
        );
        outer = new(this, "--outer", "N,K,M[,EBITS]/...", $"The outer encoders'. [default: {DefaultShapes}]");
        goals = new(this);
        candidates = new(
            this,
            "--candidates",
            "N",
            $"Encoders of each shape in each row. A larger number extends a finished search. "
                + $"[default: {DefaultCandidates}, or {GoalPlan.DefaultCandidates} with --fer]"
        );
        shortlist = new(
            this,
            "--shortlist",
            "N",
            $"Pairs simulated for each class of cost. [default: {CodeSearch.DefaultShortlist}]"
        );
        frames = new(
            this,
            "--frames",
            "F",
            $"For each point of a winner; the shortlist gets a quarter. [default: {CodeSearch.DefaultFrames}]"
        );
        against = new(this, "--against", "FILE|PRESET", "A code to measure in the same way.");
        luts = Flag.Switch(this, "--luts", "Also synthesizes the winners' blocks for Xilinx.");
        output = new(
            this,
            "--out",
            "DIR",
            "Gets the winners' code files and the plot, and keeps the work so that a search resumes.",
            required: true
        );
        seed = new(this);
        engine = new(this, TurboKernels.For);
        threads = new(this);
        json = Flag.Switch(this, "--json", "Prints the result as JSON.");
    }

    protected override ExitStatus Run(ParseResult args)
    {
        GoalPlan? plan = goals.Read(args, ReadShapes(args, inner), ReadShapes(args, outer), seed.Read(args));
        return plan is null ? RunByQubitErrors(args) : RunForGoals(args, plan);
    }

    private ExitStatus RunByQubitErrors(ParseResult args)
    {
        CodeSearch search = ReadSearch(args);

        // What would stop the report from being written is found before the long search.
        OutputFolder.Check(search.Folder, "candidates.json", "sweeps.csv", "search.json", "search.png", "search.svg");
        PlotFont.Require();

        SearchReport report = search.Run();
        report.Write(search.Folder);
        Print(args, report.ToJson(), report.Headings, report.Rows);
        return ExitStatus.Done;
    }

    private ExitStatus RunForGoals(ParseResult args, GoalPlan plan)
    {
        if (against.IsGiven(args) || args.GetValue(luts))
        {
            throw new InputException("--against and --luts do not go with --fer. Run 'floor' or 'synth' on a code.");
        }
        plan = plan with { Candidates = ReadCandidates(args) ?? GoalPlan.DefaultCandidates };
        var search = new GoalSearch(plan, output.Text(args)!, threads.Read(args), Terminal.Note)
        {
            PerClass = ReadShortlist(args),
            Frames = ReadFrames(args),
            OnEngine = engine.Read(args),
        };
        string[] written = [GoalSearch.SweepsName, GoalSearch.FloorsName, GoalReport.BestName, "search.json"];
        OutputFolder.Check(search.Folder, [.. written, "search.png", "search.svg"]);
        PlotFont.Require();

        GoalReport report = search.Run();
        report.Write(search.Folder);
        Print(args, report.ToJson(), report.Headings, report.Rows);
        if (plan.Goals.Any(goal => !goal.IsCounted))
        {
            Terminal.Note(
                "the estimated rates leave out frames that stop early on a wrong answer. 'floor' has those too."
            );
        }
        if (!report.IsMet)
        {
            Terminal.Note("no code met every rate. Try more --draws, more memory or more operations.");
        }
        return report.IsMet ? ExitStatus.Done : ExitStatus.ComparisonFailed;
    }

    private void Print(ParseResult args, JsonObject result, string[] headings, IEnumerable<string[]> rows)
    {
        if (args.GetValue(json))
        {
            Terminal.Print(result);
        }
        else
        {
            Terminal.Print(Terminal.Table(headings, rows, firstNumeric: 1));
        }
    }

    private int? ReadCandidates(ParseResult args) => (int?)candidates.Whole(args, 1, SearchPlan.MaxCandidates);

    private int ReadShortlist(ParseResult args) => (int?)shortlist.Whole(args, 1, 100) ?? CodeSearch.DefaultShortlist;

    private int ReadFrames(ParseResult args) => (int?)frames.Whole(args, 1, 1_000_000_000) ?? CodeSearch.DefaultFrames;

    private static Shape[] ReadShapes(ParseResult args, Flag flag)
    {
        Shape[] Parse() => [.. (flag.Text(args) ?? DefaultShapes).Split('/').Select(Shape.Parse).Distinct()];

        return InputException.At(flag.Name, Parse);
    }

    private CodeSearch ReadSearch(ParseResult args)
    {
        var plan = new SearchPlan(
            ReadShapes(args, inner),
            ReadShapes(args, outer),
            ReadCandidates(args) ?? DefaultCandidates,
            seed.Read(args)
        );
        return new CodeSearch(plan, output.Text(args)!, threads.Read(args), Terminal.Note)
        {
            PerClass = ReadShortlist(args),
            Frames = ReadFrames(args),
            OnEngine = engine.Read(args),
            Rival = against.Text(args) is { } source ? (Path.GetFileName(source), CodeFile.Load(source)) : null,
            Synthesizer = args.GetValue(luts) ? new Synthesizer(Target.Xilinx, null, 1, Terminal.Note) : null,
        };
    }
}
