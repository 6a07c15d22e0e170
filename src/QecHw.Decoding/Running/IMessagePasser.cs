using QecHw.Codes.Algebra;
using QecHw.Codes.Turbo;
using QecHw.Decoding.Design;

namespace QecHw.Decoding.Running;

/// <summary>The messages a decoder stores. Alphas and betas are numbered by the block that writes them, extrinsics by inner logical qubit.</summary>
internal enum MessageKind
{
    InnerAlpha,
    InnerBeta,
    OuterAlpha,
    OuterBeta,
    InnerExtrinsic,
    OuterExtrinsic,
    Posterior,
}

/// <summary>How many messages of a kind a decoder stores, with how many entries, in which format.</summary>
internal readonly record struct MessageShape(MessageKind Kind, int Count, int Size, WordFormat Format)
{
    /// <summary>The kinds that exist for this code: a row without memory has no state metrics.</summary>
    public static MessageShape[] All(TurboCode code, DecoderDesign design) =>
    [
        .. new MessageShape[]
        {
            new(MessageKind.InnerAlpha, code.Inner.Sections, code.Inner.Encoder.States, design.State),
            new(MessageKind.InnerBeta, code.Inner.Sections, code.Inner.Encoder.States, design.State),
            new(MessageKind.OuterAlpha, code.Outer.Sections, code.Outer.Encoder.States, design.State),
            new(MessageKind.OuterBeta, code.Outer.Sections, code.Outer.Encoder.States, design.State),
            new(MessageKind.InnerExtrinsic, code.Links, 4, design.Extrinsic),
            new(MessageKind.OuterExtrinsic, code.Links, 4, design.Extrinsic),
            new(MessageKind.Posterior, code.LogicalQubits, 4, design.Extrinsic),
        }.Where(shape => shape.Size > 1),
    ];
}

/// <summary>A decoder's state for one frame per lane, advanced in step. It knows no stop rule.</summary>
internal interface IMessagePasser : IDisposable
{
    /// <summary>At most 64.</summary>
    int Lanes { get; }

    /// <summary>Starts a frame in a lane. Call it only between iterations.</summary>
    void Load(int lane, ReadOnlySpan<byte> syndrome);

    /// <summary>Loading leaves old messages to be cleared on the way. Call this after it to read messages before an iteration is over.</summary>
    void ClearLoadedLanes()
    {
    }

    /// <summary>Runs period number <paramref name="index"/> of an iteration.</summary>
    void RunPeriod(int index);

    /// <summary>Makes the estimates, and returns a bit for each lane where every qubit leads by the margin.</summary>
    ulong Decide();

    /// <summary>The estimate as of the last <see cref="Decide"/>. Of equally likely Paulis the first of IXYZ wins.</summary>
    void ReadEstimate(int lane, Span<Pauli> estimate);

    /// <summary>A message as costs in nats, with 0 for the likeliest value.</summary>
    void ReadCosts(int lane, MessageKind kind, int index, Span<double> costs);
}
