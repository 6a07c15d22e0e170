using QecHw.Core.Channels;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Gpu.Devices;

namespace QecHw.Gpu.Running;

/// <summary>
/// Does the work that needs no device, and returns what puts a decoder on a queue. It refuses a model that its
/// kernels cannot run.
/// </summary>
internal delegate Func<GpuQueue, IBatchKernels> KernelFactory(FixedModel model, PauliChannel assumed);

/// <summary>A family's decoder on one queue, which owns its buffers and kernels.</summary>
internal interface IBatchKernels
{
    /// <summary>How many frames keep the device busy. A batch may have fewer, or many more.</summary>
    int FramesInFlight { get; }

    /// <summary>Makes the syndromes and the actual errors from the channel's errors.</summary>
    void Form(Batch batch);

    /// <summary>
    /// Takes the frames' own priors for the next <see cref="Decode"/>. A stream has them always or never.
    /// </summary>
    void LoadPriors(IReadOnlyList<Frame> frames) => throw new NotSupportedException();

    /// <summary>
    /// Makes the estimates from the syndromes, and sets each result's iterations, convergence and restarts.
    /// </summary>
    /// <param name="batch">The frames.</param>
    /// <param name="isAbandoned">To be asked about once a second. Once it is true, no result is wanted.</param>
    void Decode(Batch batch, Func<bool> isAbandoned);

    /// <summary>Sets <c>harmless</c> in the results whose wrong qubits correct the error all the same.</summary>
    void Excuse(Batch batch) { }

    /// <summary>Fills in <see cref="Frame.Costs"/> from the batch that was just decoded.</summary>
    void ReadCosts(IReadOnlyList<Frame> frames);
}
