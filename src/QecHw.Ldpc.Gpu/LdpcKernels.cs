using QecHw.Core.Channels;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Gpu.Devices;
using QecHw.Gpu.Running;
using QecHw.Ldpc.Dem.Family;
using QecHw.Ldpc.Dem.Model;
using QecHw.Ldpc.Family;
using QecHw.Ldpc.Gpu.Kernels;
using QecHw.Ldpc.Gpu.Tables;

namespace QecHw.Ldpc.Gpu;

/// <summary>Fixed-point min-sum and Relay-BP on a device, for codes and for detector error models.</summary>
/// <remarks>Only a simulation forms and excuses, so those kernels are loaded on first use.</remarks>
internal sealed class LdpcKernels : IBatchKernels
{
    private readonly DecodeKernel decoder;
    private readonly Lazy<FormKernel> former;
    private readonly Lazy<ExcuseKernel>? excuser;

    private LdpcKernels(GpuQueue queue, Subject subject, LaunchLimits limits)
    {
        DecoderTables tables = subject.Decoder;
        decoder = new DecodeKernel(queue, tables, limits);
        former = new(() => new FormKernel(queue, subject.Former.Value, tables.SyndromeBits, tables.Estimated));
        excuser = subject.Echelon is { } echelon ? new(() => new ExcuseKernel(queue, echelon.Value)) : null;
    }

    public int FramesInFlight => decoder.MostGroups;

    /// <inheritdoc cref="KernelFactory"/>
    public static Func<GpuQueue, IBatchKernels> For(FixedModel model, PauliChannel assumed) =>
        Within(new LaunchLimits())(model, assumed);

    /// <summary>The same on less of the device.</summary>
    public static KernelFactory Within(LaunchLimits limits) =>
        (model, assumed) =>
        {
            Subject subject = model is LdpcFixedModel code
                ? SubjectOf(code, assumed)
                : SubjectOf((DemFixedModel)model, assumed);
            return queue => new LdpcKernels(queue, subject, limits);
        };

    public void Form(Batch batch) => former.Value.Run(batch);

    public void LoadPriors(IReadOnlyList<Frame> frames) => decoder.LoadPriors(frames);

    public void Decode(Batch batch, Func<bool> isAbandoned) => decoder.Run(batch, isAbandoned);

    public void Excuse(Batch batch) => excuser?.Value.Run(batch);

    public void ReadCosts(IReadOnlyList<Frame> frames) => decoder.ReadCosts(frames);

    private static Subject SubjectOf(LdpcFixedModel decoder, PauliChannel assumed)
    {
        LdpcCode code = decoder.Code;
        var tables = new DecoderTables(decoder.Design, WindowVisit.Of(decoder, assumed), code.Checks, code.Qubits);
        return new Subject(tables, new(() => FormerTables.Of(code)), new(() => new EchelonTables(code)));
    }

    private static Subject SubjectOf(DemFixedModel decoder, PauliChannel assumed)
    {
        DetectorModel model = decoder.Model;
        List<WindowVisit> visits = WindowVisit.Of(decoder, assumed);
        var tables = new DecoderTables(decoder.Design.Decoder, visits, model.Detectors, model.Observables);
        return new Subject(tables, new(() => FormerTables.Of(model)), Echelon: null);
    }

    /// <summary>What all queues share.</summary>
    /// <param name="Decoder">For decoding.</param>
    /// <param name="Former">For forming.</param>
    /// <param name="Echelon">For excusing. Null for a model, which has no harmless mistakes.</param>
    private sealed record Subject(DecoderTables Decoder, Lazy<FormerTables> Former, Lazy<EchelonTables>? Echelon);
}
