using System.Text.Json.Nodes;
using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.Sweeps;

namespace QecHw.Experiments.Floors;

/// <summary>The batches that have been run at one point, with one seed.</summary>
/// <param name="description">The point, as a sweep would describe it.</param>
internal sealed class FloorPoint(SweepRow description)
{
    private readonly SortedDictionary<int, FloorBatch> batches = [];
    private bool requiresTightening;

    public SweepRow Description => description;

    public IEnumerable<FloorBatch> Batches => batches.Values;

    public FloorEstimate Estimate => new([.. batches.Values]);

    /// <summary>Rows that a chart draws as estimates. Points that differ only in their seeds are pooled.</summary>
    public static IEnumerable<SweepRow> AsRows(IEnumerable<FloorPoint> points)
    {
        static JsonObject Seedless(FloorPoint point)
        {
            JsonObject metadata = point.Description.Metadata.DeepClone().AsObject();
            metadata.Remove("seed");
            metadata[SweepRow.MethodKey] = "estimated";
            return metadata;
        }

        foreach (IGrouping<string, FloorPoint> alike in points.GroupBy(point => Seedless(point).ToJsonString()))
        {
            var estimate = new FloorEstimate([.. alike.SelectMany(point => point.Batches)]);
            yield return SweepRow.Of("", Seedless(alike.First())) with
            {
                Decoder = alike.First().Description.Decoder,
                Tally = default(Tally) with { Frames = estimate.Frames },
                Estimated = estimate.Rate,
            };
        }
    }

    public bool Has(int index, long size) => batches.TryGetValue(index, out FloorBatch? batch) && batch.Size >= size;

    /// <summary>Two batches of one number share frames, so only the larger is kept.</summary>
    public void Add(FloorBatch batch)
    {
        if (batch.IsTightened)
        {
            RequireTightening();
        }
        bool isOutdated = requiresTightening && batch.LacksTightening;
        if (!isOutdated && !Has(batch.Index, batch.Size))
        {
            batches[batch.Index] = batch;
        }
    }

    /// <summary>Drops the batches that lack it, now and from now on. They would lower the estimate.</summary>
    public void RequireTightening()
    {
        if (requiresTightening)
        {
            return;
        }
        requiresTightening = true;
        foreach (FloorBatch outdated in Batches.Where(batch => batch.LacksTightening).ToList())
        {
            batches.Remove(outdated.Index);
        }
    }
}
