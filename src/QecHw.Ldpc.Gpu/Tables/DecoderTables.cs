using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Relay;

namespace QecHw.Ldpc.Gpu.Tables;

/// <summary>All that <c>decode.cl</c> reads of a decoder. Each distinct window adds a stretch to each table.</summary>
internal sealed class DecoderTables
{
    /// <param name="design">Fixed-point min-sum or Relay-BP.</param>
    /// <param name="visits">The windows that a frame goes through.</param>
    /// <param name="syndromeBits">Of a frame.</param>
    /// <param name="estimated">The length of a frame's estimate.</param>
    public DecoderTables(LdpcDesign design, List<WindowVisit> visits, int syndromeBits, int estimated)
    {
        Rules = Rules.Of(design);
        LaneBits = WindowLayout.LaneBitsOf(design.MinSum);
        Gammas = [.. Enumerable.Range(0, 1 << GammaDraws.Bits).Select(design.Relay.EighthsOf)];
        Visits = visits;
        SyndromeBits = syndromeBits;
        Estimated = estimated;

        WindowLayout[] layouts = [.. visits.Select(visit => visit.Layout).Distinct()];
        MostVariables = layouts.Max(layout => layout.Messages.Variables.Length);
        MostWords = layouts.Max(layout => layout.Messages.Words);
        Dictionary<WindowLayout, WindowEntry> entries = layouts.ToDictionary(layout => layout, AddWindow);
        foreach (WindowVisit visit in visits)
        {
            WindowEntry entry = entries[visit.Layout] with
            {
                FirstDetector = visit.FirstDetector,
                FirstCarried = visit.FirstCarried,
                FirstPrior = (int)PriorsPerFrame,
            };
            Windows.Add(entry);
            PriorsPerFrame += entry.Variables;
        }
    }

    public Rules Rules { get; }

    public int LaneBits { get; }

    /// <summary>By draw, in eighths.</summary>
    public int[] Gammas { get; }

    public List<WindowVisit> Visits { get; }

    public int SyndromeBits { get; }

    public int Estimated { get; }

    /// <summary>Of any one window.</summary>
    public int MostVariables { get; }

    /// <summary>Of any one window's messages.</summary>
    public int MostWords { get; }

    /// <summary>The words that a frame's own priors become: one for each variable of each visit.</summary>
    public long PriorsPerFrame { get; }

    /// <summary>By visit.</summary>
    public List<WindowEntry> Windows { get; } = [];

    public List<RunEntry> Runs { get; } = [];

    public List<CheckEntry> Checks { get; } = [];

    public List<int> EdgeLanes { get; } = [];

    /// <summary>By place, like the next two. A spare place after a window's stands for its certain errors.</summary>
    public List<short> UsualPriors { get; } = [];

    /// <summary>A mask for each bit of a draw. It is empty if there is only one leg.</summary>
    public List<uint> Masks { get; } = [];

    public EffectLists Effects { get; } = new();

    private WindowEntry AddWindow(WindowLayout layout)
    {
        var entry = new WindowEntry
        {
            Variables = layout.Messages.Variables.Length,
            FirstPlace = UsualPriors.Count,
            FirstRun = Runs.Count,
            FirstCheck = Checks.Count,
        };
        AddEdges(layout.Messages);
        AddChecks(layout);
        AddEffects(layout);
        UsualPriors.AddRange(layout.Messages.Variables.Select(variable => (short)layout.UsualPriors.Words[variable]));
        UsualPriors.Add(0);
        if (Rules.Legs > 1)
        {
            AddMasks(layout);
        }
        return entry with
        {
            EndRun = Runs.Count,
            EndCheck = Checks.Count,
            FirstCertain = Effects.Starts[^2],
            EndCertain = Effects.Starts[^1],
        };
    }

    private void AddEdges(MessageLayout messages)
    {
        int firstEdge = EdgeLanes.Count;
        Runs.AddRange(messages.Runs.Select(run => run with { FirstEdge = firstEdge + run.FirstEdge }));
        EdgeLanes.AddRange(messages.EdgeLanes);
    }

    private void AddChecks(WindowLayout layout)
    {
        HashSet<int> flipped = [.. layout.CertainDetectors];
        foreach (int check in layout.Messages.Checks)
        {
            int degree = layout.Problem.Graph.Of(check).Length;
            Checks.Add(
                new CheckEntry(layout.Messages.FirstWordOf(check), degree, check, flipped.Contains(check) ? 1 : 0)
            );
        }
    }

    private void AddEffects(WindowLayout layout)
    {
        foreach (int variable in layout.Messages.Variables)
        {
            if (layout.Problem.Readout is EffectReadout readout)
            {
                Effects.AddBits(readout.Effects[variable]);
            }
            else
            {
                Effects.Add(variable / 2, QubitReadout.ErrorOf(variable));
            }
            Effects.EndList();
        }
        Effects.AddBits(layout.CertainEffects);
        Effects.EndList();
    }

    private void AddMasks(WindowLayout layout)
    {
        var masks = new DrawMasks(layout.Problem.Graph);
        foreach (int variable in layout.Messages.Variables)
        {
            for (int bit = 0; bit < GammaDraws.Bits; bit++)
            {
                Masks.Add(masks.Of(variable, bit));
            }
        }
        Masks.AddRange(new uint[GammaDraws.Bits]);
    }
}
