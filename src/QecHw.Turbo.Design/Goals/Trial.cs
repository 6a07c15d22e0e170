using QecHw.Core.Files;
using QecHw.Experiments.MonteCarlo;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Encoders;
using QecHw.Turbo.Files;

namespace QecHw.Turbo.Design.Goals;

/// <summary>A pair of encoders as a code, with the error rates that have been measured for it.</summary>
internal sealed record Trial(Prospect Prospect)
{
    private const string Interleaver = """{ "kind": "spread", "twisted": true }""";

    /// <summary>The shapes, and a hash of the seeds.</summary>
    public string Name
    {
        get
        {
            string hash = Digest.Of(EncoderJson.Write(Prospect.Inner) + EncoderJson.Write(Prospect.Outer))[..6];
            return $"i{Digits(Prospect.Inner.Shape)}-o{Digits(Prospect.Outer.Shape)}-{hash}";
        }
    }

    /// <summary>It lacks the goals that were not reached, since an earlier one was clearly missed.</summary>
    public IReadOnlyDictionary<Goal, Estimate> Rates { get; init; } = new Dictionary<Goal, Estimate>();

    /// <summary>
    /// Whether its rates come from the frames that give the verdict, and not from those that chose it.
    /// </summary>
    public bool IsConfirmation { get; init; }

    public string CodeText =>
        CodeFile.Write(
            [EncoderJson.Write(Prospect.Outer, ("termination", Termination))],
            EncoderJson.Write(Prospect.Inner),
            Sections,
            Interleaver
        );

    public TurboCode Code => field ??= CodeFile.Read(JsonField.Parse(CodeText, Name));

    /// <summary>Without it, the outer code's lightest paths are those at its end.</summary>
    private int Termination => Math.Min(Prospect.Outer.M, new ConvolutionalCode(Prospect.Outer, 1).MaxTermination);

    /// <summary>The first length from the plan's at which the links fill the inner sections.</summary>
    private int Sections
    {
        get
        {
            int least = GoalPlan.SectionsOf(Prospect.Outer);
            bool Fits(int sections) =>
                new ConvolutionalCode(Prospect.Outer, sections, Termination).PhysicalQubits % Prospect.Inner.K == 0;

            return Enumerable.Range(least, Prospect.Inner.K).FirstOrDefault(Fits, least);
        }
    }

    /// <summary>Whether some length lets the outer code's qubits fill the inner sections.</summary>
    public bool IsPossible =>
        new ConvolutionalCode(Prospect.Outer, Sections, Termination).PhysicalQubits % Prospect.Inner.K == 0;

    /// <summary>The largest ratio of a rate to its goal. At most 1, every goal is met.</summary>
    public double Miss(GoalPlan plan) =>
        plan.Goals.Max(goal =>
            Rates.TryGetValue(goal, out Estimate rate) ? Judged(rate) / goal.Fer : double.PositiveInfinity
        );

    private static string Digits(Shape shape) => $"{shape.N}{shape.K}{shape.M}";

    /// <summary>To find no failure is promising, but it shows only that the rate is below the interval's top.</summary>
    private double Judged(Estimate rate) => IsConfirmation && rate.Value == 0 ? rate.High : rate.Value;
}
