using QecHw.Codes.Algebra;

namespace QecHw.Codes.Turbo;

/// <summary>A channel error with a given syndrome and no logical part, found by running both encoders forward.</summary>
/// <remarks>
/// The true error times this one has the zero syndrome and the same logical part. So a decoder that relabels each
/// qubit's channel prior by it needs only the zero-syndrome trellis, and its estimate needs no correction.
/// </remarks>
internal sealed class PureError(TurboCode code)
{
    private readonly Pauli[] noLogical = new Pauli[code.LogicalQubits];
    private readonly Pauli[] outerPhysical = new Pauli[code.Links];

    public Pauli[] Physical { get; } = new Pauli[code.PhysicalQubits];

    /// <summary>The error on the inner code's logical qubits.</summary>
    public Pauli[] Links { get; } = new Pauli[code.Links];

    public uint[] InnerStates { get; } = new uint[code.Inner.Sections + 1];

    public uint[] OuterStates { get; } = new uint[code.Outer.Sections + 1];

    public void Find(ReadOnlySpan<byte> syndrome)
    {
        code.Outer.Encode(noLogical, syndrome[code.Inner.SyndromeBits..], outerPhysical, OuterStates);
        ReadOnlySpan<int> permutation = code.Interleaver.Permutation;
        for (int i = 0; i < permutation.Length; i++)
        {
            Links[i] = outerPhysical[permutation[i]];
        }
        code.Inner.Encode(Links, syndrome, Physical, InnerStates);
    }
}
