using System.Numerics;
using System.Runtime.CompilerServices;
using QecHw.Codes.Channels;
using QecHw.Decoding.Design;

namespace QecHw.Decoding.Lanes;

/// <summary>The two operations in a block's inner loops, on one frame per lane. Implementations are small structs that stay in registers.</summary>
internal interface IOperations<T>
{
    /// <summary>Both of two independent events: a sum of costs, a product of probabilities.</summary>
    Vector<T> Join(Vector<T> a, Vector<T> b);

    /// <summary>Either of two events: min* of costs, a sum of probabilities.</summary>
    Vector<T> Merge(Vector<T> a, Vector<T> b);

    /// <summary>Two merges, a with b and c with d. Their steps may alternate, which the compiler would not arrange by itself.</summary>
    void MergeBoth(ref Vector<T> a, Vector<T> b, ref Vector<T> c, Vector<T> d);
}

/// <summary>How an engine represents likelihoods at the edges of a block.</summary>
internal abstract unsafe class Domain<T>
    where T : unmanaged, INumber<T>
{
    /// <summary>The likeliest entry of a normalized message, and so every entry of a uniform one.</summary>
    public abstract T Best { get; }

    /// <summary>
    /// Added once to a sum's operands, this makes the lane's own saturation fall where the design's does.
    /// Merging keeps it and normalizing removes it.
    /// </summary>
    public abstract T Bias { get; }

    public abstract T Worst(WordFormat format);

    public abstract T[] Channel(PauliRates rates);

    public abstract double ToNats(T value);

    public abstract T FromNats(double nats, WordFormat format);

    /// <summary>The lanes in which a normalized value trails the best by less than the stop margin.</summary>
    public abstract Vector<T> WithinMargin(Vector<T> value);

    /// <summary>Makes a message of the raw entries at <paramref name="count"/> byte offsets, a multiple of four.</summary>
    public abstract void Normalize(byte* raw, uint* offsets, Vector<T>* message, int count, T worst, bool isExtrinsic);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Vector<T> At(byte* raw, uint offset) => *(Vector<T>*)(raw + offset);
}
