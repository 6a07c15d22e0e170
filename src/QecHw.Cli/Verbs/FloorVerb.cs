using System.CommandLine;
using QecHw.Cli.Display;
using QecHw.Cli.Families;
using QecHw.Cli.Options;
using QecHw.Core;
using QecHw.Core.Files;
using QecHw.Experiments.Families;
using QecHw.Experiments.Floors;
using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.Sweeps;

namespace QecHw.Cli.Verbs;

/// <summary>Estimates error rates below those that counting reaches.</summary>
internal sealed class FloorVerb<TProblem> : Verb<TProblem>
    where TProblem : IProblem
{
    private const long DefaultFrames = 200_000;

    private readonly INoiseOptions<TProblem> noiseOptions;
    private readonly SeedOption seed;
    private readonly Flag frames;
    private readonly Flag seconds;
    private readonly Flag output;
    private readonly Flag failuresFolder;
    private readonly ShardOption shard;
    private readonly Option<bool> json;
    private readonly IDecoderOptions<TProblem> decoderOptions;

    public FloorVerb(IFamily<TProblem> family)
        : base(family, "floor", "Estimates error rates too low to count, and says what makes them.")
    {
        noiseOptions = family.AddNoiseOptions(this, NoiseUse.Sweep);
        seed = new(this);
        frames = new(
            this,
            "--frames",
            "F",
            $"The most frames to decode for a point. [default: {DefaultFrames}, or no limit with --max-seconds]"
        );
        seconds = new(this, "--max-seconds", "T", "Ends a point within this long.");
        output = new(
            this,
            "--out",
            "FILE",
            $"Saves each batch in this {FloorFile.Extension} file, and resumes from it."
        );
        failuresFolder = new(this, "--save-failures", "DIR", "Saves the errors of typical failures, for replay.");
        shard = new(this, "Runs every Nth batch of each point from the Ith, for 'qechw merge'.");
        json = Flag.Switch(this, "--json", "Prints the results as JSON.");
        decoderOptions = family.AddDecoderOptions(this);
    }

    protected override ExitStatus Run(ParseResult args)
    {
        TProblem problem = Code.Load(args);
        Noise[] noises = noiseOptions.ReadAll(args, problem);
        IDecoderChoice decoder = decoderOptions.Read(args, problem, simulating: true);
        ulong ownSeed = seed.Read(args);
        FloorRun run = ReadRun(args);
        decoder.Gpu?.RequireDevice();
        string? path = output.Text(args);
        FloorFile file = Open(path);
        FloorPoint[] points =
        [
            .. noises.Select(noise => file.PointOf(decoder.Setup.Describe(Code.Name(args), noise, ownSeed))),
        ];
        SavedFailures?[] saved = [.. points.Select(point => OpenFailures(args, point.Description, problem))];
        Remedy OnEngine(Remedy remedy) => remedy with { Decoder = decoder.Gpu?.Take(remedy.Decoder) ?? remedy.Decoder };
        Remedy[] remedies = [.. decoder.Remedies.Select(OnEngine)];

        decoder.Announce(noises.Select(noise => noise.Assumed));
        foreach ((int index, FloorPoint point) in points.Index())
        {
            void Keep(SampledBatch sampled)
            {
                saved[index]?.Add(sampled.Failures);
                if (path is not null)
                {
                    file.Save(path);
                }
                NoteProgress(noises[index], point.Estimate);
            }

            var sampler = new FloorSampler(decoder.Setup, remedies, noises[index], ownSeed, decoder.Threads);
            (run with { OnBatch = Keep }).Complete(point, sampler);
            if (!point.Batches.Any())
            {
                Terminal.Note($"warning: no batch of p = {noises[index].P} ran to its end, so nothing is known of it.");
            }
        }
        FloorView.Print(points, remedies, args.GetValue(json));
        return ExitStatus.Done;
    }

    private static void NoteProgress(Noise noise, FloorEstimate estimate)
    {
        if (Terminal.IsInteractive)
        {
            Terminal.Note($"p = {noise.P}: {estimate.Rate.Value:0.0e0;;0} after {estimate.Frames:N0} frames.");
        }
    }

    private static FloorFile Open(string? path)
    {
        var file = new FloorFile();
        if (path is null)
        {
            return file;
        }
        if (!FloorFile.IsNamed(path))
        {
            throw new InputException($"{path}: --out must end in {FloorFile.Extension}.");
        }
        file.Resume(path);

        // Fails before any frame is run if the file could not be written.
        new OutputFile(path).Dispose();
        return file;
    }

    private SavedFailures? OpenFailures(ParseResult args, SweepRow point, IProblem problem) =>
        failuresFolder.Text(args) is string folder ? new SavedFailures(folder, point, problem.PhysicalQubits) : null;

    private FloorRun ReadRun(ParseResult args)
    {
        double? limit = seconds.Number(args);
        if (limit <= 0)
        {
            throw new InputException("--max-seconds must be above 0.");
        }
        long count = (long?)frames.Whole(args, BatchPlan.LeastSize, BatchPlan.MostFrames)
            ?? (limit is null ? DefaultFrames : BatchPlan.MostFrames);
        (int Index, int Count)? own = shard.Read(args);
        if (own is not null && !output.IsGiven(args))
        {
            throw new InputException("shards need --out, for the file that is merged.");
        }
        return new FloorRun(new Budget(count, Seconds: limit ?? double.PositiveInfinity)) { Shard = own ?? (1, 1) };
    }
}
