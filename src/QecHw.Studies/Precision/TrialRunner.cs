using QecHw.Experiments.Families;
using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.WordLengths;

namespace QecHw.Studies.Precision;

/// <summary>Finds the two values of p at which a study measures, and measures designs there on common frames.</summary>
internal sealed class TrialRunner
{
    /// <summary>Between these frame error rates, a small shift in p shows most clearly.</summary>
    private const double LowestRate = 0.1;
    private const double HighestRate = 0.45;

    /// <summary>The ruler's step, as a share of the waterfall's p.</summary>
    private const double RulerStep = 0.015;

    /// <summary>The floor is measured at this share of the waterfall's p, or lower.</summary>
    private const double FloorShare = 0.88;

    /// <summary>A design with this frame error rate below the waterfall needs no more frames there.</summary>
    private const double HopelessRate = 0.2;

    /// <summary>The most that the floor's errors are drawn at, when its own p would leave most frames empty.</summary>
    private const double LargestRaisedP = 0.01;

    private const int MaxBisections = 16;

    private readonly PrecisionRequest request;
    private readonly LossRuler ruler;

    /// <summary>The p at which the floor's errors are drawn.</summary>
    private readonly double floorErrorsP;

    private readonly Dictionary<SampleKey, Sample> samples = [];

    /// <param name="request">The study.</param>
    /// <param name="guide">A fast design that is close to floating point.</param>
    /// <param name="progress">Told what is being measured.</param>
    public TrialRunner(PrecisionRequest request, IFixedDesign guide, Action<string> progress)
    {
        this.request = request;
        double p = FindWaterfall(guide);
        double belowWaterfall = Rounded(FloorShare * p);
        FloorP = Math.Min(request.Axis.P, belowWaterfall);

        // Frames without an error cannot tell designs apart.
        double oneErrorPerFrame = Math.Min(Rounded(1.0 / request.Plan.Problem.PhysicalQubits), LargestRaisedP);
        floorErrorsP = Math.Clamp(oneErrorPerFrame, FloorP, belowWaterfall);
        string drawn = floorErrorsP > FloorP ? $", whose errors are drawn at p = {floorErrorsP}" : "";
        progress(
            $"loss is measured at p = {p} on {request.Frames} frames, "
                + $"and the floor at p = {FloorP} on {request.FloorFrames}{drawn}."
        );
        Reference = Run(request.Plan.Reference, p, assumedP: p, request.Frames);
        Sample[] curve =
        [
            .. Enumerable.Range(-2, 5).Select(step => Run(guide, p * (1 + (step * RulerStep)), request.Frames)),
        ];
        ruler = new LossRuler(curve, Reference);
    }

    public Sample Reference { get; }

    /// <summary>The p that decoders assume at the floor.</summary>
    public double FloorP { get; }

    private int ScreeningFrames => Math.Max(Math.Min(request.Frames, 64), request.Frames / 16);

    public (Sample Waterfall, Estimate Loss) MeasureLoss(IFixedDesign design)
    {
        // A poor design fails every frame at the reference's p, which says nothing of how poor it is.
        // So p is lowered until the design is on the ruler.
        double p = Reference.P;
        while (!ruler.Reaches(Run(design, p, ScreeningFrames)))
        {
            if (p < Reference.P / 2)
            {
                double atLeast = Reference.P - p;
                return (Run(design, p, ScreeningFrames), new Estimate(atLeast, atLeast, double.PositiveInfinity));
            }
            p = Rounded(p - (2 * RulerStep * Reference.P));
        }
        Sample sample = Run(design, p, request.Frames);
        return (sample, ruler.Loss(sample));
    }

    public Sample MeasureFloor(IFixedDesign design)
    {
        Sample screening = Run(design, floorErrorsP, FloorP, ScreeningFrames);
        bool isHopeless = screening.Tally.FrameErrorRate.Low > HopelessRate;
        return isHopeless ? screening : Run(design, floorErrorsP, FloorP, request.FloorFrames);
    }

    public IReadOnlyList<Histogram> TakeCensus(IFixedDesign design) =>
        design.TakeCensus(request.Axis.At(Reference.P), request.Seed);

    public static double Rounded(double p) => double.Parse($"{p:G4}");

    private double FindWaterfall(IFixedDesign guide)
    {
        double low = 0;
        double high = request.Axis.LargestP;
        double p = Math.Min(request.Axis.P, high);
        for (int step = 0; step < MaxBisections; step++)
        {
            double rate = Run(guide, p, 2 * ScreeningFrames).Tally.FrameErrorRate.Value;
            if (rate < LowestRate)
            {
                low = p;
            }
            else if (rate > HighestRate)
            {
                high = p;
            }
            else
            {
                break;
            }
            p = Rounded((low + high) / 2);
        }
        return p;
    }

    private Sample Run(IFixedDesign design, double p, int frames) => Run(design, p, assumedP: p, frames);

    private Sample Run(IFixedDesign design, double p, double assumedP, int frames)
    {
        var key = new SampleKey(design, p, assumedP, frames);
        if (!samples.TryGetValue(key, out Sample? sample))
        {
            sample = Run(design.Decoder, p, assumedP, frames);
            samples[key] = sample;
        }
        return sample;
    }

    private Sample Run(DecoderSetup decoder, double p, double assumedP, int frames)
    {
        var experiment = new PauliExperiment(
            decoder.Problem,
            request.Axis.At(p),
            request.Seed,
            request.OnEngine(decoder).Prepare(request.Axis.At(assumedP)),
            request.Threads
        );
        return Sample.Run(experiment, p, frames, request.Plan.Errors);
    }

    private readonly record struct SampleKey(IFixedDesign Design, double P, double AssumedP, int Frames);
}
