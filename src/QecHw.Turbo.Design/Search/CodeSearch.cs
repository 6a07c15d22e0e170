using QecHw.Core;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Experiments.Sweeps;
using QecHw.Studies.Synthesis;
using QecHw.Turbo.Codes;

namespace QecHw.Turbo.Design.Search;

/// <summary>Searches random encoders for the codes that tolerate most noise for their arithmetic.</summary>
/// <remarks>
/// The encoders are paired by their EXIT curves. A shortlist of the pairs is simulated, and its winners are simulated
/// again on fresh frames.
/// </remarks>
/// <param name="Plan">What to search among.</param>
/// <param name="Folder">Where the work is kept, so that it can resume.</param>
/// <param name="Threads">Results do not depend on it.</param>
/// <param name="Note">Told of progress.</param>
internal sealed record CodeSearch(SearchPlan Plan, string Folder, int Threads, Action<string> Note)
{
    public const int DefaultShortlist = 3;
    public const int DefaultFrames = 4000;

    /// <summary>Pairs kept for each class of cost.</summary>
    public int PerClass { get; init; } = DefaultShortlist;

    /// <summary>Frames for each point of a winner. The shortlist gets a quarter as many.</summary>
    public int Frames { get; init; } = DefaultFrames;

    /// <summary>A code to show beside the winners.</summary>
    public (string Name, TurboCode Code)? Rival { get; init; }

    /// <summary>If set, it counts the LUTs of the winners and the rival.</summary>
    public Synthesizer? Synthesizer { get; init; }

    /// <inheritdoc cref="Sampler.OnEngine"/>
    public Func<DecoderSetup, DecoderSetup> OnEngine { get; init; } = decoder => decoder;

    private ulong ShortlistSeed => Plan.Seed + 1;

    private ulong WinnersSeed => Plan.Seed + 2;

    public SearchReport Run()
    {
        Directory.CreateDirectory(Folder);
        var candidateFile = new CandidateFile(Path.Combine(Folder, "candidates.json"), Plan);
        Candidate[] candidates = candidateFile.Complete(Threads, Note);
        var sampler = new Sampler(new SweepFile(Path.Combine(Folder, "sweeps.csv"), Note), Threads)
        {
            OnEngine = OnEngine,
        };
        Finalist[] tried = SimulateShortlist(candidates, sampler);

        Finalist? rival = null;
        if (Rival is (string rivalName, TurboCode rivalCode))
        {
            double guess = tried.Max(code => code.Point.Value);
            rival = Simulate(rivalName, rivalCode, guess, sampler, WinnersSeed, Frames);
        }
        Finalist[] winners = ConfirmWinners(tried, sampler);

        // The rival is measured in the same batch of jobs as the winners.
        Finalist?[] shown = [rival, .. winners];
        Jobs.RunAll(shown.Length, Threads, i => shown[i] = WithLutsAndThreshold(shown[i]));
        return new SearchReport(Plan, tried, Winners: [.. shown[1..].OfType<Finalist>()], Rival: shown[0]);
    }

    private Finalist[] SimulateShortlist(Candidate[] candidates, Sampler sampler)
    {
        int frames = Math.Max(1, Frames / 4);
        var tried = new List<Finalist>();
        foreach (Pairing pairing in new Shortlist(Plan, Threads).Of(candidates, PerClass))
        {
            (string name, TurboCode code) = Finalist.CodeOf(pairing);
            Finalist? finalist = Simulate(name, code, pairing.Point, sampler, ShortlistSeed, frames);
            if (finalist is not null)
            {
                tried.Add(finalist);
            }
        }
        if (tried.Count == 0)
        {
            throw new InputException(
                $"no pair of these encoders reaches a QBER of {Shortlist.TargetQber} above a quarter of the hashing "
                    + "limit. Try more memory or more --candidates."
            );
        }
        return [.. tried];
    }

    /// <summary>Simulates again each code that no other beats, since the luck that chose it flatters it.</summary>
    private Finalist[] ConfirmWinners(Finalist[] tried, Sampler sampler)
    {
        IEnumerable<Finalist> unbeaten = tried.Where(code => !tried.Any(other => other.Beats(code)));
        var winners = new List<Finalist>();
        foreach (Finalist code in unbeaten.OrderBy(code => code.Operations))
        {
            Finalist? winner = Simulate(code.Name, code.Code, code.Point.Value, sampler, WinnersSeed, Frames);
            if (winner is not null)
            {
                winners.Add(winner);
            }
        }
        return [.. winners];
    }

    private Finalist? Simulate(string name, TurboCode code, double guess, Sampler sampler, ulong seed, int frames)
    {
        Note($"simulating {name} with seed {seed}.");
        return Finalist.Simulate(name, code, guess, Plan, sampler, seed, frames);
    }

    private Finalist? WithLutsAndThreshold(Finalist? finalist)
    {
        if (finalist is null)
        {
            return null;
        }
        if (Synthesizer is not null)
        {
            finalist = finalist.WithLuts(Synthesizer);
        }
        return finalist.WithThreshold(WinnersSeed, threads: 1);
    }
}
