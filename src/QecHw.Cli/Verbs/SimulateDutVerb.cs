using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using QecHw.Cli.Display;
using QecHw.Cli.Families;
using QecHw.Cli.Options;
using QecHw.Core;
using QecHw.Core.Files;
using QecHw.Experiments.Families;
using QecHw.Experiments.MonteCarlo;
using QecHw.Studies.Precision;

namespace QecHw.Cli.Verbs;

/// <summary>Runs <c>simulate --dut</c>: a user's decoder beside our model, at each p.</summary>
/// <remarks>
/// Its design is one that hardware can have, and starts from the map's. Those options share their names with the ones
/// of <c>simulate</c>, so this is a command of its own, outside the tree, to which that one passes its options.
/// </remarks>
internal sealed class SimulateDutVerb<TProblem> : Verb<TProblem>
    where TProblem : IProblem
{
    private readonly INoiseOptions<TProblem> noiseOptions;
    private readonly SeedOption seed;
    private readonly BudgetOptions budgetOptions;
    private readonly Flag failuresFolder;
    private readonly Option<bool> json;
    private readonly DutOptions<TProblem> dutOptions;

    public SimulateDutVerb(IFamily<TProblem> family)
        : base(family, "simulate", "Measures a decoder of your own beside our model.")
    {
        noiseOptions = family.AddNoiseOptions(this, NoiseUse.Sweep);
        seed = new(this);
        budgetOptions = new(this, ComparisonStudy.MaxFrames);
        failuresFolder = new(this, "--save-failures", "DIR", "Saves the frames that only your decoder gets wrong.");
        json = Flag.Switch(this, "--json", "Prints the results as JSON.");
        dutOptions = new(this, family);
    }

    /// <summary>Runs with the options that <c>simulate</c> was given.</summary>
    public ExitStatus TakeOver(ParseResult simulate)
    {
        var words = new List<string>();
        foreach (OptionResult given in simulate.CommandResult.Children.OfType<OptionResult>().Where(o => !o.Implicit))
        {
            if (Options.All(option => option.Name != given.Option.Name))
            {
                throw new InputException($"{given.Option.Name} cannot go with --dut.");
            }
            words.Add(given.Option.Name);
            words.AddRange(given.Tokens.Select(token => token.Value));
        }
        return Run(Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null }));
    }

    protected override ExitStatus Run(ParseResult args)
    {
        TProblem problem = Code.Load(args);
        Budget budget = budgetOptions.Read(args);
        DutStudy[] studies =
        [
            .. noiseOptions
                .ReadAll(args, problem)
                .Select(noise => new DutStudy(dutOptions.Read(args, problem, noise.Assumed), noise, seed.Read(args))),
        ];
        string? folder = failuresFolder.Text(args);
        if (folder is not null)
        {
            OutputFolder.Check(folder, studies.Select(FailuresName));
        }

        ComparisonView Measure(DutStudy study)
        {
            ComparisonView point = study.Measure(budget, Code.Name(args));
            return folder is null
                ? point
                : point with
                {
                    FailuresFile = study.Save(folder, FailuresName(study), point.Comparison.OnlyTheirFailures),
                };
        }

        return DutStudy.ReportingHangs(() => Print([.. studies.Select(Measure)], args.GetValue(json)));
    }

    private static string FailuresName(DutStudy study) => $"p{study.Study.Noise.P}-only-dut.txt";

    private static ExitStatus Print(ComparisonView[] points, bool asJson)
    {
        if (asJson)
        {
            Terminal.Print(new JsonArray([.. points.Select(point => point.ToJson())]));
            return ExitStatus.Done;
        }
        ComparisonView.Print(points);
        foreach (ComparisonView point in points)
        {
            string saved = point.FailuresFile is string file ? $" Only yours fails the frames in {file}." : "";
            Console.WriteLine($"p = {point.Comparison.Theirs.P:G6}: {point.LossText}.{saved}");
        }
        return ExitStatus.Done;
    }
}
