using QecHw.Ldpc.Decoders;

namespace QecHw.Ldpc.Relay;

/// <summary>Bit-accurate Relay-BP on one frame, a pass at a time, with every message in view.</summary>
/// <remarks>It is the plain statement of the arithmetic. The vector engine gives the same bits.</remarks>
internal sealed class RelayTrace
{
    private readonly TannerGraph graph;
    private readonly LdpcDesign design;
    private readonly int[] priors;
    private readonly byte[] syndrome;
    private readonly int[] slots;
    private uint seed = GammaDraws.FirstSeed;
    private int iterationsLeft;
    private long leastWeight = long.MaxValue;

    /// <param name="graph">The checks.</param>
    /// <param name="design">The words, the legs and the cap.</param>
    /// <param name="priors">Words, by variable. One may be <see cref="AbsentWord"/>.</param>
    /// <param name="syndrome">A byte for each check.</param>
    public RelayTrace(TannerGraph graph, LdpcDesign design, int[] priors, byte[] syndrome)
    {
        this.graph = graph;
        this.design = design;
        this.priors = priors;
        this.syndrome = syndrome;
        slots = GammaDraws.SlotsOf(graph);
        Offers = new int[graph.Ends.Length];
        Answers = new int[graph.Ends.Length];
        Marginals = [.. priors];
        Gammas = new int[graph.Variables];
    }

    /// <summary>By edge: the variable's message, saturated.</summary>
    public int[] Offers { get; }

    /// <summary>By edge: the check's message that went into this pass.</summary>
    public int[] Answers { get; }

    /// <summary>By variable. One below 0 is decided to be 1.</summary>
    public int[] Marginals { get; }

    /// <summary>By variable, in eighths.</summary>
    public int[] Gammas { get; }

    /// <summary>The running one, from 0.</summary>
    public int Leg { get; private set; } = -1;

    /// <summary>Whether the last pass opened a leg, and so was no iteration.</summary>
    public bool HasOpened { get; private set; }

    /// <summary>Whether the last iteration's decisions have the syndrome, even if it is too early to count.</summary>
    public bool HasSyndrome { get; private set; }

    /// <summary>The sum of the priors of the variables that they set to 1.</summary>
    public long Weight { get; private set; }

    /// <summary>Whether they became <see cref="Ones"/>.</summary>
    public bool HasKept { get; private set; }

    public int Iterations { get; private set; }

    public int Solutions { get; private set; }

    public bool HasEnded { get; private set; }

    /// <summary>
    /// The variables that are 1 in the lightest solution or, at an end without any, in the last decisions.
    /// </summary>
    public int[] Ones { get; private set; } = [];

    /// <summary>How often a solution has not ended the frame.</summary>
    public int Restarts { get; private set; }

    /// <summary>The prior, one below the least, that hardware takes for an error which cannot happen.</summary>
    /// <remarks>Such a variable is never 1, and offers the largest message, which changes nothing.</remarks>
    public static int AbsentWord(MinSumDesign words) => -words.Magnitude.Max - 1;

    public void Pass()
    {
        HasOpened = iterationsLeft == 0;
        if (HasOpened)
        {
            OpenLeg();
            return;
        }
        AnswerOffers();
        UpdateVariables();
        Iterations++;
        iterationsLeft--;

        int[] ones = [.. Enumerable.Range(0, graph.Variables).Where(variable => Marginals[variable] < 0)];
        HasSyndrome = SatisfiesChecks();
        Weight = ones.Sum(variable => (long)priors[variable]);
        HasKept = false;
        bool isSolved = HasSyndrome && Iterations >= design.Relay.FirstCountedIteration(design.Iterations);
        if (isSolved)
        {
            Solutions++;
            iterationsLeft = 0;
            HasKept = Weight < leastWeight;
            leastWeight = Math.Min(Weight, leastWeight);
        }
        bool wasLastLeg = iterationsLeft == 0 && Leg + 1 == design.Relay.Legs;
        HasEnded = Solutions == design.Relay.Solutions || wasLastLeg || Iterations == design.Iterations;
        Restarts += isSolved && !HasEnded ? 1 : 0;
        HasKept |= HasEnded && Solutions == 0;
        Ones = HasKept ? ones : Ones;
    }

    private int Saturated(int message) =>
        Math.Clamp(message, -design.MinSum.Magnitude.Max, design.MinSum.Magnitude.Max);

    private bool IsAbsent(int variable) => priors[variable] == AbsentWord(design.MinSum);

    private void OpenLeg()
    {
        Leg++;
        iterationsLeft = design.Relay.IterationsOf(Leg);
        Array.Clear(Answers);
        foreach ((int edge, int variable) in graph.Ends.Index())
        {
            Offers[edge] = IsAbsent(variable) ? design.MinSum.Magnitude.Max : priors[variable];
        }
        if (Leg == 0)
        {
            Array.Fill(Gammas, RelayDesign.Eighths(design.Relay.FirstGamma));
            return;
        }

        var numbers = new byte[GammaDraws.Slots + graph.Checks + 1];
        GammaDraws.Fill(seed, numbers);
        seed = GammaDraws.NextSeed(seed);
        for (int variable = 0; variable < graph.Variables; variable++)
        {
            int firstCheck = graph.ChecksOf(variable) is [int first, ..] ? first : 0;
            Gammas[variable] = design.Relay.EighthsOf(
                numbers[slots[variable]] ^ numbers[GammaDraws.Slots + firstCheck]
            );
        }
    }

    /// <summary>An answer has the least magnitude of the other offers, and the sign that evens the parity.</summary>
    private void AnswerOffers()
    {
        for (int check = 0; check < graph.Checks; check++)
        {
            int least = design.MinSum.Magnitude.Max;
            int second = least;
            bool isOdd = syndrome[check] != 0;
            for (int edge = graph.Starts[check]; edge < graph.Starts[check + 1]; edge++)
            {
                int magnitude = Math.Abs(Offers[edge]);
                second = Math.Min(second, Math.Max(least, magnitude));
                least = Math.Min(least, magnitude);
                isOdd ^= Offers[edge] < 0;
            }
            for (int edge = graph.Starts[check]; edge < graph.Starts[check + 1]; edge++)
            {
                int magnitude = Math.Abs(Offers[edge]) == least ? second : least;
                Answers[edge] = isOdd ^ (Offers[edge] < 0) ? -magnitude : magnitude;
            }
        }
    }

    private void UpdateVariables()
    {
        const int Fraction = RelayDesign.GammaFractionBits;
        var totals = new int[graph.Variables];
        for (int variable = 0; variable < totals.Length; variable++)
        {
            int memory = Gammas[variable] * (Marginals[variable] - priors[variable]);
            totals[variable] = priors[variable] + ((memory + (1 << (Fraction - 1))) >> Fraction);
        }
        foreach ((int edge, int variable) in graph.Ends.Index())
        {
            totals[variable] += Answers[edge];
        }
        int maxMarginal = RelayEngines.MaxMarginal(design.MinSum);
        for (int variable = 0; variable < totals.Length; variable++)
        {
            Marginals[variable] = IsAbsent(variable)
                ? maxMarginal
                : Math.Clamp(totals[variable], -maxMarginal, maxMarginal);
        }
        foreach ((int edge, int variable) in graph.Ends.Index())
        {
            Offers[edge] = Saturated(Marginals[variable] - Answers[edge]);
        }
    }

    private bool SatisfiesChecks()
    {
        for (int check = 0; check < graph.Checks; check++)
        {
            bool isOdd = syndrome[check] != 0;
            foreach (int variable in graph.Of(check))
            {
                isOdd ^= Marginals[variable] < 0;
            }
            if (isOdd)
            {
                return false;
            }
        }
        return true;
    }
}
