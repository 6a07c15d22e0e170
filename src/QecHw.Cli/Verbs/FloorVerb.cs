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
using QecHw.Gpu;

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
            $"Saves the batches in this {FloorFile.Extension} file, and resumes from it."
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
        FloorStore? store = OpenStore(args);
        FloorPoint PointAt(Noise noise)
        {
            SweepRow description = decoder.Setup.Describe(Code.Name(args), noise, ownSeed);
            return store?.PointOf(description) ?? new FloorPoint(description);
        }

        FloorPoint[] points = [.. noises.Select(PointAt)];
        SavedFailures?[] saved = [.. points.Select(point => OpenFailures(args, point.Description, problem))];
        Remedy[] remedies =
        [
            .. decoder.Remedies.Select(remedy => remedy with { Decoder = remedy.Decoder.RunningOn(decoder.Gpu) }),
        ];

        void Complete(FloorPoint point, Noise noise, SavedFailures? failures)
        {
            void Keep(SampledBatch sampled)
            {
                failures?.Add(sampled.Failures);
                store?.NoteBatch();
                NoteProgress(noise, point);
            }

            var sampler = new FloorSampler(decoder.Setup, remedies, noise, ownSeed, decoder.Threads);
            (run with { OnBatch = Keep }).Complete(point, sampler);
            if (!point.Batches.Any())
            {
                Terminal.Note($"warning: no batch of p = {noise.P} ran to its end, so nothing is known of it.");
            }
        }

        decoder.Announce(noises.Select(noise => noise.Assumed));
        try
        {
            foreach ((int index, FloorPoint point) in points.Index())
            {
                Complete(point, noises[index], saved[index]);
            }
        }
        finally
        {
            store?.Flush();
        }
        FloorView.Print(points, remedies, args.GetValue(json));
        return ExitStatus.Done;
    }

    private static void NoteProgress(Noise noise, FloorPoint point)
    {
        if (Terminal.IsInteractive)
        {
            FloorEstimate estimate = point.Estimate;
            Terminal.Note($"p = {noise.P}: {estimate.Rate.Value:0.0e0;;0} after {estimate.Frames:N0} frames.");
        }
    }

    private FloorStore? OpenStore(ParseResult args)
    {
        if (output.Text(args) is not string path)
        {
            return null;
        }
        if (!FloorFile.IsNamed(path))
        {
            throw new InputException($"{path}: --out must end in {FloorFile.Extension}.");
        }
        var store = new FloorStore(path);

        // Fails before any frame is run if the file could not be written.
        new OutputFile(path).Dispose();
        return store;
    }

    private SavedFailures? OpenFailures(ParseResult args, SweepRow point, IProblem problem) =>
        failuresFolder.Text(args) is string folder ? new SavedFailures(folder, point, problem.PhysicalQubits) : null;

    private FloorRun ReadRun(ParseResult args)
    {
        double? limit = seconds.Positive(args);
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
