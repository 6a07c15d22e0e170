using QecHw.Core;
using QecHw.Core.Running;
using QecHw.Experiments.MonteCarlo;
using QecHw.Hardware.Decoders;
using QecHw.Hardware.Sizing;

namespace QecHw.Studies.Requirements;

/// <summary>A proposal that passed the screen, with its quickly measured error rate.</summary>
internal sealed record Screened(Proposal Proposal, Estimate Rate);

/// <summary>Finds the designs that promise to meet some needs, by the cost model and short simulations.</summary>
internal sealed class Sieve
{
    /// <summary>
    /// For the model's error: a design this much larger or slower by its estimate is worth synthesizing.
    /// </summary>
    private const double Tolerance = 1.1;

    /// <summary>Of each code, this many of the strongest designs are tried to learn whether any will do.</summary>
    private const int StrongestTried = 2;

    private readonly RateMeter meter;
    private readonly Action<string> note;
    private readonly Layout[] layouts;
    private readonly HashSet<(Layout Layout, int Cap)> noted = [];

    /// <summary>Hundreds of proposals ask this of the same few layouts.</summary>
    private readonly Dictionary<(Layout Layout, double Limit), bool> failsAtAmpleCap = [];

    public Sieve(
        IReadOnlyList<DesignSpace> spaces,
        Func<CostTerms, Footprint> estimate,
        RateMeter meter,
        int threads,
        Action<string> note
    )
    {
        this.meter = meter;
        this.note = note;
        (DesignSpace Space, Blueprint Blueprint)[] all =
        [
            .. spaces.SelectMany(space => space.Blueprints.Select(blueprint => (space, blueprint))),
        ];
        note($"estimating the area and the clock of {all.Length:N0} designs.");

        var built = new Layout?[all.Length];
        InputException? refusal = null;
        Jobs.RunAll(all.Length, threads, index =>
        {
            (DesignSpace space, Blueprint blueprint) = all[index];
            try
            {
                IDecoderHardware hardware = blueprint.WithCap(blueprint.AmpleCap);
                hardware.CheckSimulable();
                Footprint estimated = estimate(hardware.CostTerms);
                built[index] = new Layout(space, blueprint, hardware.Cycles, estimated);
            }
            catch (InputException e)
            {
                // What cannot be generated or confirmed is left out.
                refusal = index == 0 ? e : refusal;
            }
        });
        layouts = [.. built.OfType<Layout>()];
        if (layouts.Length == 0)
        {
            throw refusal!;
        }
    }

    /// <summary>
    /// The promising designs, from the one with the fewest LUTs. Each is screened only when it is reached.
    /// </summary>
    public IEnumerable<Screened> Smallest(Needs needs)
    {
        double limit = RateMeter.Promising(needs.Fer);
        var failed = new List<Proposal>();
        foreach (Proposal proposal in Proposals(needs, Tolerance).OrderBy(proposal => proposal.Layout.Estimated.Luts))
        {
            if (failed.Exists(other => IsNoStronger(proposal, other)) || IsHopeless(proposal.Layout, limit))
            {
                continue;
            }
            Estimate rate = RateOf(proposal, limit);
            if (rate.Value <= limit)
            {
                yield return WithEarlyStop(new Screened(proposal, rate), limit);
            }
            else
            {
                failed.Add(proposal);
            }
        }
    }

    /// <summary>A promising design that need not be small, or null if the strongest are not.</summary>
    public Screened? Any(Needs needs)
    {
        double limit = RateMeter.Promising(needs.Fer);
        foreach (Proposal proposal in Strongest(needs).Where(proposal => !IsHopeless(proposal.Layout, limit)))
        {
            Estimate rate = RateOf(proposal, limit);
            if (rate.Value <= limit)
            {
                return new Screened(proposal, rate);
            }
        }
        return null;
    }

    /// <summary>Whether one has the other's code and arithmetic, no more iterations and no fewer blocks.</summary>
    private static bool IsNoStronger(Proposal proposal, Proposal other) =>
        proposal.Layout.Space == other.Layout.Space
        && proposal.Layout.Blueprint.Arithmetic == other.Layout.Blueprint.Arithmetic
        && proposal.Cap <= other.Cap
        && proposal.Hardware.Blocks >= other.Hardware.Blocks;

    /// <summary>
    /// Narrow words may never reach their margin. It is then lowered, for as long as the rate allows.
    /// </summary>
    private Screened WithEarlyStop(Screened design, double limit)
    {
        Layout layout = design.Proposal.Layout;
        if (
            layout.Blueprint.Quicker is not Blueprint quicker
            || meter.MostlyStops(layout.Space, design.Proposal.Hardware)
        )
        {
            return design;
        }
        var proposal = new Proposal(
            layout with
            {
                Blueprint = quicker,
            },
            design.Proposal.Megahertz,
            design.Proposal.Cap
        );
        Estimate rate = RateOf(proposal, limit);
        return rate.Value <= limit ? WithEarlyStop(new Screened(proposal, rate), limit) : design;
    }

    /// <summary>
    /// Of each code, the most exact arithmetics that fit, each in the layout with most iterations to spare.
    /// </summary>
    private IEnumerable<Proposal> Strongest(Needs needs)
    {
        static double Ampleness(Proposal proposal) => (double)proposal.Cap / proposal.Layout.Blueprint.AmpleCap;

        IEnumerable<Proposal> OfCode(IEnumerable<Proposal> proposals) =>
            proposals
                .GroupBy(proposal => proposal.Layout.Blueprint.Arithmetic)
                .Select(alike => alike.MaxBy(Ampleness)!)
                .OrderByDescending(proposal => Math.Floor(Math.Log2(Ampleness(proposal))))
                .Take(StrongestTried);

        return Proposals(needs, tolerance: 1).GroupBy(proposal => proposal.Layout.Space).SelectMany(OfCode);
    }

    /// <summary>The layouts that fit by their estimates, each with the highest cap that is in time.</summary>
    private IEnumerable<Proposal> Proposals(Needs needs, double tolerance)
    {
        Needs tolerant = needs with { Fill = needs.Fill * tolerance };
        foreach (Layout layout in layouts.Where(layout => layout.Estimated.Fits(tolerant)))
        {
            if (needs.ClockFor(layout.Estimated.Megahertz * tolerance) is not double megahertz)
            {
                continue;
            }
            int cap = needs.CapFor(layout.Cycles, layout.Blueprint.AmpleCap, megahertz);
            if (cap > 0)
            {
                yield return new Proposal(layout, megahertz, cap);
            }
        }
    }

    /// <summary>Whether its code, or its arithmetic on that code, fails even with every iteration that helps.</summary>
    private bool IsHopeless(Layout layout, double limit)
    {
        Layout[] ofCode = Array.FindAll(layouts, other => other.Space == layout.Space);
        Layout ofArithmetic = ofCode.First(other => other.Blueprint.Arithmetic == layout.Blueprint.Arithmetic);
        return FailsAtAmpleCap(ofCode[0], limit) || FailsAtAmpleCap(ofArithmetic, limit);
    }

    private bool FailsAtAmpleCap(Layout layout, double limit)
    {
        if (!failsAtAmpleCap.TryGetValue((layout, limit), out bool fails))
        {
            var ample = new Proposal(layout, Megahertz: 1, layout.Blueprint.AmpleCap);
            fails = RateOf(ample, limit).Low > limit;
            failsAtAmpleCap[(layout, limit)] = fails;
        }
        return fails;
    }

    private Estimate RateOf(Proposal proposal, double limit)
    {
        Estimate rate = meter.Screen(proposal.Layout.Space, proposal.Hardware, limit);
        if (noted.Add((proposal.Layout, proposal.Cap)))
        {
            note($"{proposal}: about {proposal.Layout.Estimated.Luts:N0} LUTs, FER {rate.Value:0.0e0;;0}.");
        }
        return rate;
    }
}
