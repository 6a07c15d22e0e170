using QecHw.Experiments.Families;
using QecHw.Gpu.Devices;

namespace QecHw.Gpu.Running;

/// <summary>Some frames in a device's memory. They lie one after another, with a byte for each Pauli or bit.</summary>
internal sealed class Batch(GpuQueue queue, IProblem problem)
{
    private const long MostBytes = 1L << 31;

    /// <summary>Of a batch that passes through the host's memory.</summary>
    private const long MostHostBytes = 1 << 27;

    private const int MostFrames = 1 << 19;

    /// <summary>What a result and a family's own notes on a frame take, roughly.</summary>
    private const int BytesBesideQubits = 64;

    /// <summary>The frames in it, at least 1.</summary>
    public int Count { get; private set; }

    /// <summary>Whether <see cref="IBatchKernels.ReadCosts"/> will be called.</summary>
    public bool WantsCosts { get; set; }

    /// <summary>Only in a simulation: the channel's error on the physical qubits.</summary>
    public GpuBuffer<byte> Errors { get; } = queue.Buffer<byte>();

    public GpuBuffer<byte> Syndromes { get; } = queue.Buffer<byte>();

    /// <summary>Only in a simulation: the true error of the estimated qubits.</summary>
    public GpuBuffer<byte> Actuals { get; } = queue.Buffer<byte>();

    public GpuBuffer<byte> Estimates { get; } = queue.Buffer<byte>();

    public GpuBuffer<FrameResult> Results { get; } = queue.Buffer<FrameResult>();

    /// <summary>The frames that it may hold. They leave room for a decoder's own copies of the same size.</summary>
    /// <param name="comesFromHost">Whether the host supplies its errors or its syndromes.</param>
    public int Capacity(bool comesFromHost)
    {
        long qubits = problem.PhysicalQubits + (2L * problem.EstimatedQubits);
        long bytesPerFrame = qubits + problem.SyndromeBits + BytesBesideQubits;
        long room = Math.Min(comesFromHost ? MostHostBytes : MostBytes, queue.Device.WorkingBytes / 4);
        return (int)Math.Clamp(room / bytesPerFrame, 1, MostFrames);
    }

    /// <summary>Starts a new batch, whose contents are undefined.</summary>
    public void Begin(int count, bool isSimulated)
    {
        Count = count;
        long frames = count;
        Syndromes.Reserve(frames * problem.SyndromeBits);
        Estimates.Reserve(frames * problem.EstimatedQubits);
        Results.Reserve(frames);
        if (isSimulated)
        {
            Errors.Reserve(frames * problem.PhysicalQubits);
            Actuals.Reserve(frames * problem.EstimatedQubits);
        }
    }
}
