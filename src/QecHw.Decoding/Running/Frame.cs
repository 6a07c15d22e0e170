using QecHw.Codes.Algebra;
using QecHw.Codes.Turbo;

namespace QecHw.Decoding.Running;

/// <summary>One decoding job and its result. Decoders reuse these, so copy what must outlive <see cref="IFrameStream.Finish"/>.</summary>
internal sealed class Frame(TurboCode code)
{
    public long Index { get; set; }

    public byte[] Syndrome { get; } = new byte[code.SyndromeBits];

    /// <summary>The true logical error, in a simulation.</summary>
    public Pauli[] Logical { get; } = new Pauli[code.LogicalQubits];

    public Pauli[] Estimate { get; } = new Pauli[code.LogicalQubits];

    /// <summary>If the stream sets this, the decoder fills it with the cost in nats of I, X, Y and Z on each logical qubit.</summary>
    public double[]? Costs { get; set; }

    public int Iterations { get; set; }

    /// <summary>Whether the stop rule's test held at the end. For <c>never</c> that is the confident rule's.</summary>
    public bool Converged { get; set; }
}

/// <summary>One thread's supply of frames. Frames finish out of order.</summary>
internal interface IFrameStream
{
    /// <summary>Once true, the decoder drops the frames it has in flight and returns.</summary>
    bool IsAbandoned { get; }

    bool TryNext(Frame frame);

    void Finish(Frame frame);
}

/// <summary>An engine. One per thread.</summary>
internal interface IFrameDecoder : IDisposable
{
    void Decode(IFrameStream stream);
}
