using QecHw.Codes.Encoders;

namespace QecHw.Codes.Turbo;

/// <summary>An outer and an inner convolutional code in series. Its syndrome is the inner code's, then the outer's.</summary>
internal sealed class TurboCode
{
    public const int MaxSections = 100_000;

    /// <param name="outer">The encoder of the logical qubits.</param>
    /// <param name="inner">The encoder next to the channel.</param>
    /// <param name="sections">The outer code's length.</param>
    /// <param name="interleave">Makes the interleaver for the outer code, once the sizes are known to be sound.</param>
    public TurboCode(ConvolutionalEncoder outer, ConvolutionalEncoder inner, int sections, Func<ConvolutionalCode, Interleaver> interleave)
    {
        Outer = new ConvolutionalCode(outer, InputException.CheckRange("sections", sections, 1, MaxSections));
        int links = Outer.PhysicalQubits;
        if (links % inner.K != 0)
        {
            int fits = Enumerable.Range(sections + 1, inner.K).FirstOrDefault(s => ((s * outer.N) + outer.M) % inner.K == 0);
            throw new InputException(
                $"{sections} sections give the interleaver {links} qubits, which the inner code's k = {inner.K} does not divide. " +
                (fits > 0 ? $"{fits} sections would fit." : "No number of sections fits these two encoders."));
        }
        Inner = new ConvolutionalCode(inner, links / inner.K);
        if (SyndromeBits == 0)
        {
            throw new InputException("neither encoder has ancillas, ebits or memory, so there is no syndrome to decode.");
        }
        Interleaver = interleave(Outer);
        if (Interleaver.Permutation.Length != links)
        {
            throw new InputException(
                $"the permutation has {Interleaver.Permutation.Length} entries, but {sections} sections need {sections}*{outer.N} + {outer.M} = {links}.");
        }
    }

    public ConvolutionalCode Outer { get; }

    public ConvolutionalCode Inner { get; }

    public Interleaver Interleaver { get; }

    public int LogicalQubits => Outer.LogicalQubits;

    public int PhysicalQubits => Inner.PhysicalQubits;

    /// <summary>The number of qubits that cross the interleaver.</summary>
    public int Links => Outer.PhysicalQubits;

    public int SyndromeBits => Inner.SyndromeBits + Outer.SyndromeBits;

    /// <summary>Logical qubits per physical qubit in a long frame.</summary>
    public double Rate => (double)Outer.Encoder.K * Inner.Encoder.K / (Outer.Encoder.N * Inner.Encoder.N);

    /// <summary>Ebits used per physical qubit in a long frame.</summary>
    public double EbitRate => (Inner.Encoder.Ebits + ((double)Outer.Encoder.Ebits * Inner.Encoder.K / Outer.Encoder.N)) / Inner.Encoder.N;

    public int Blocks => Inner.Sections + Outer.Sections;

    public override string ToString() =>
        $"outer {Outer.Encoder} x {Outer.Sections}, inner {Inner.Encoder} x {Inner.Sections}: {LogicalQubits} logical qubits in {PhysicalQubits} physical";
}
