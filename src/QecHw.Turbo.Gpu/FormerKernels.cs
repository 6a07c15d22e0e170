using QecHw.Gpu.Devices;
using QecHw.Gpu.Running;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Encoders;

namespace QecHw.Turbo.Gpu;

/// <summary><see cref="SyndromeFormer"/> and <see cref="PureError"/> on a device, for a whole batch.</summary>
internal sealed class FormerKernels
{
    /// <summary>Each work-item has a long recursion to itself, so small groups spread them over the device.</summary>
    private const int GroupSize = 32;

    private readonly TurboCode code;
    private readonly GpuKernel form;
    private readonly GpuKernel findPureErrors;
    private readonly GpuBuffer<Sizes> sizes;
    private readonly GpuBuffer<ChainShape> chains;
    private readonly GpuBuffer<uint> images;
    private readonly GpuBuffer<Link> links;

    /// <summary>For each frame, the links' Paulis in the inner row's order and then in the outer's.</summary>
    private readonly GpuBuffer<byte> scratch;

    public FormerKernels(TurboCode code, GpuQueue queue)
    {
        this.code = code;
        form = queue.Kernel(Source, "form_syndromes");
        findPureErrors = queue.Kernel(Source, "find_pure_errors");
        sizes = queue.Upload([
            new Sizes(code.Chains.Length, code.PhysicalQubits, code.Links, code.LogicalQubits, code.SyndromeBits),
        ]);

        var allImages = new List<uint>();
        chains = queue.Upload<ChainShape>([.. code.Chains.Select(chain => ShapeOf(chain, allImages))]);
        images = queue.Upload<uint>([.. allImages]);
        links = queue.Upload<Link>([.. Enumerable.Range(0, code.Links).Select(LinkOf)]);
        scratch = queue.Buffer<byte>();
        PureErrors = queue.Buffer<byte>();
    }

    public static string Source { get; } = KernelSource.Of(typeof(FormerKernels), "former.cl");

    public GpuBuffer<byte> PureErrors { get; }

    public void Form(Batch batch) =>
        form.Run(
            Prepare(batch),
            GroupSize,
            [batch.Count, sizes, chains, images, links, scratch, batch.Errors, batch.Syndromes, batch.Actuals]
        );

    public void FindPureErrors(Batch batch)
    {
        PureErrors.Reserve((long)batch.Count * code.PhysicalQubits);
        findPureErrors.Run(
            Prepare(batch),
            GroupSize,
            [batch.Count, sizes, chains, images, links, scratch, batch.Syndromes, PureErrors]
        );
    }

    private static ChainShape ShapeOf(Chain chain, List<uint> images)
    {
        ConvolutionalEncoder encoder = chain.Code.Encoder;
        int encode = images.Count;
        images.AddRange(encoder.Encode.Images);
        int invert = images.Count;
        images.AddRange(encoder.Invert.Images);
        return new ChainShape(
            encoder.N,
            encoder.K,
            encoder.M,
            encoder.SyndromeBits,
            chain.Code.Sections,
            chain.Code.Steps,
            chain.FirstLogical,
            chain.FirstPhysical,
            chain.FirstSyndrome,
            encode,
            invert
        );
    }

    private Link LinkOf(int link) =>
        new(
            code.Interleaver.Permutation[link],
            code.Interleaver.From(Row.Inner, link).PackedImages,
            code.Interleaver.From(Row.Outer, link).PackedImages
        );

    /// <summary>Makes room for a batch, and returns the work-groups that it needs.</summary>
    private int Prepare(Batch batch)
    {
        scratch.Reserve(2L * batch.Count * code.Links);
        return (batch.Count + GroupSize - 1) / GroupSize;
    }

    // former.cl has these three with the same fields, and describes them.

    private readonly record struct Sizes(
        int Chains,
        int PhysicalQubits,
        int Links,
        int LogicalQubits,
        int SyndromeBits
    );

    private readonly record struct Link(int OuterQubit, int ToOuter, int ToInner);

    private readonly record struct ChainShape(
        int N,
        int K,
        int M,
        int SyndromeBits,
        int Sections,
        int Steps,
        int FirstLogical,
        int FirstPhysical,
        int FirstSyndrome,
        int Encode,
        int Invert
    );
}
