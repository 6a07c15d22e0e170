using QecHw.Ldpc.Decoders;

namespace QecHw.Ldpc.Gpu.Tables;

/// <summary>Where each message of a graph lies, and the order in which work-items take its nodes.</summary>
/// <remarks>
/// No order changes a result. Nodes are sorted by degree, so that neighbouring work-items do the same work.
/// <see cref="Slice"/> checks have their first words in a row, their second ones in the next row, and so on.
/// </remarks>
internal sealed class MessageLayout
{
    /// <summary>The work-items that a GPU runs together, and the banks of its local memory.</summary>
    public const int Slice = 32;

    /// <summary>The spare word puts each of a check's words in another bank.</summary>
    public const int RowWords = Slice + 1;

    private readonly TannerGraph graph;
    private readonly int lanesPerWord;

    /// <summary>By check.</summary>
    private readonly int[] firstWords;

    private readonly LanePicker lanes;

    public MessageLayout(TannerGraph graph, int lanesPerWord)
    {
        this.graph = graph;
        this.lanesPerWord = lanesPerWord;
        Variables = [.. Enumerable.Range(0, graph.Variables).OrderBy(variable => graph.ChecksOf(variable).Length)];
        Checks = [.. Enumerable.Range(0, graph.Checks).OrderByDescending(check => graph.Of(check).Length)];
        firstWords = new int[graph.Checks];
        lanes = new LanePicker(graph.Checks, lanesPerWord);
        foreach (int[] slice in Checks.Chunk(Slice))
        {
            foreach ((int column, int check) in slice.Index())
            {
                firstWords[check] = Words + column;
                lanes.AddCheck(check, firstWords[check], graph.Of(check).Length);
            }
            Words += RowWords * RowsOf(slice[0]);
        }

        for (int place = 0; place < Variables.Length; place = Runs[^1].EndPlace)
        {
            AddRun(place);
        }
    }

    /// <summary>The variable at each place.</summary>
    public int[] Variables { get; }

    /// <summary>In the order in which work-items take them.</summary>
    public int[] Checks { get; }

    /// <summary>The 32-bit words of a frame's messages.</summary>
    public int Words { get; }

    public List<RunEntry> Runs { get; } = [];

    /// <summary>
    /// Each edge's lane, in the order of <c>first_edge</c> in <c>variables.cl</c>. It has unused gaps.
    /// </summary>
    public List<int> EdgeLanes { get; } = [];

    public int FirstWordOf(int check) => firstWords[check];

    /// <summary>A check without edges has a word all the same.</summary>
    private int RowsOf(int check) => Math.Max(1, (graph.Of(check).Length + lanesPerWord - 1) / lanesPerWord);

    private void AddRun(int firstPlace)
    {
        int degree = graph.ChecksOf(Variables[firstPlace]).Length;
        int endPlace = firstPlace;
        while (endPlace < Variables.Length && graph.ChecksOf(Variables[endPlace]).Length == degree)
        {
            endPlace++;
        }

        int firstSlice = firstPlace / Slice * Slice;
        Runs.Add(new RunEntry(degree, firstSlice, endPlace, FirstEdge: EdgeLanes.Count));
        for (int slice = firstSlice; slice < endPlace; slice += Slice)
        {
            for (int edge = 0; edge < degree; edge++)
            {
                lanes.BeginRead();
                for (int place = slice; place < slice + Slice; place++)
                {
                    bool isInRun = place >= firstPlace && place < endPlace;
                    EdgeLanes.Add(isInRun ? lanes.Take(graph.ChecksOf(Variables[place])[edge]) : 0);
                }
            }
        }
    }
}
