using System.Diagnostics;
using QecHw.Core.Algebra;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Gpu.Devices;

namespace QecHw.Gpu.Running;

/// <summary>Decodes a stream's syndromes in batches, each of as many frames as the stream has ready.</summary>
internal sealed class StreamBatches
{
    /// <summary>Of the host's memory, for the frames of a batch.</summary>
    private const long MostBytes = 64 << 20;

    private readonly IProblem problem;
    private readonly IBatchKernels decoder;
    private readonly Audit audit;
    private readonly Batch batch;
    private readonly BatchPace pace;

    /// <summary>Reused from batch to batch.</summary>
    private readonly List<Frame> pool = [];

    public StreamBatches(IProblem problem, GpuQueue queue, IBatchKernels decoder, Audit audit)
    {
        this.problem = problem;
        this.decoder = decoder;
        this.audit = audit;
        batch = new Batch(queue, problem);
        pace = new BatchPace(decoder.FramesInFlight, batch.Capacity(comesFromHost: true));
    }

    public void Run(IFrameStream stream)
    {
        while (!stream.IsAbandoned && Gather(stream) is { Count: > 0 } frames)
        {
            var clock = Stopwatch.StartNew();
            Upload(frames);
            decoder.Decode(batch, () => stream.IsAbandoned);
            if (stream.IsAbandoned)
            {
                return;
            }
            Download(frames);
            pace.Record(frames.Count, clock.Elapsed);
            audit.Check(frames);
            frames.ForEach(stream.Finish);
        }
    }

    private static long BytesOf(Frame frame) =>
        frame.Syndrome.Length
        + (2L * frame.Estimate.Length)
        + (sizeof(float) * (frame.Priors?.LongLength ?? 0))
        + (sizeof(double) * (frame.Costs?.LongLength ?? 0));

    private List<Frame> Gather(IFrameStream stream)
    {
        int count = 0;
        for (long bytes = 0; count < pace.Size && bytes < MostBytes; count++)
        {
            if (count == pool.Count)
            {
                pool.Add(new Frame(problem.SyndromeBits, problem.EstimatedQubits));
            }
            if (!stream.TryNext(pool[count]))
            {
                break;
            }
            bytes += BytesOf(pool[count]);
        }
        return pool[..count];
    }

    private void Upload(List<Frame> frames)
    {
        batch.Begin(frames.Count, isSimulated: false);
        batch.WantsCosts = frames[0].Costs is not null;
        var syndromes = new byte[frames.Count * problem.SyndromeBits];
        foreach ((int index, Frame frame) in frames.Index())
        {
            frame.Syndrome.CopyTo(syndromes, index * problem.SyndromeBits);
        }
        batch.Syndromes.Write(syndromes);
        if (frames[0].Priors is not null)
        {
            decoder.LoadPriors(frames);
        }
    }

    private void Download(List<Frame> frames)
    {
        int qubits = problem.EstimatedQubits;
        byte[] estimates = batch.Estimates.Read(frames.Count * qubits);
        FrameResult[] results = batch.Results.Read(frames.Count);
        foreach ((int index, Frame frame) in frames.Index())
        {
            estimates.AsSpan(index * qubits, qubits).CopyTo(frame.Estimate.AsBytes());
            frame.Iterations = results[index].Iterations;
            frame.Converged = results[index].Converged != 0;
            frame.Restarts = results[index].Restarts;
        }
        if (batch.WantsCosts)
        {
            decoder.ReadCosts(frames);
        }
    }
}
