using System.Runtime.CompilerServices;
using QecHw.Codes.Algebra;
using QecHw.Codes.Encoders;

namespace QecHw.Codes.Turbo;

/// <summary>An encoder run for a number of sections: one row of a turbo code.</summary>
/// <remarks>
/// Physical qubits: n per section, then the m final memory qubits.
/// Syndrome (a byte per bit): the X bits of the m initial memory qubits, then each section's syndrome word.
/// </remarks>
internal sealed record ConvolutionalCode(ConvolutionalEncoder Encoder, int Sections)
{
    public int LogicalQubits => Sections * Encoder.K;

    public int PhysicalQubits => (Sections * Encoder.N) + Encoder.M;

    public int SyndromeBits => Encoder.M + (Sections * Encoder.SyndromeBits);

    /// <summary>The section that handles a physical qubit. The final memory qubits belong to the last.</summary>
    public int SectionOfPhysical(int qubit) => Math.Min(qubit / Encoder.N, Sections - 1);

    /// <summary>How many physical qubits a section handles.</summary>
    public int PhysicalQubitsOf(int section) => Encoder.N + (section == Sections - 1 ? Encoder.M : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint SectionSyndrome(ReadOnlySpan<byte> syndrome, int section)
    {
        int bits = Encoder.SyndromeBits;
        ReadOnlySpan<byte> slice = syndrome.Slice(Encoder.M + (section * bits), bits);
        uint word = 0;
        for (int i = 0; i < slice.Length; i++)
        {
            word |= (uint)slice[i] << i;
        }
        return word;
    }

    /// <summary>The syndrome former: runs the inverse encoder from the last section to the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Invert(ReadOnlySpan<Pauli> error, Span<Pauli> logical, Span<byte> syndrome)
    {
        (int n, int k, int m, int bits) = (Encoder.N, Encoder.K, Encoder.M, Encoder.SyndromeBits);
        LinearMap invert = Encoder.Invert;
        uint memory = PauliWord.Pack(error.Slice(Sections * n, m));
        for (int t = Sections - 1; t >= 0; t--)
        {
            uint word = invert.Apply(memory | (PauliWord.Pack(error.Slice(t * n, n)) << (2 * m)));
            memory = PauliWord.Slice(word, 0, m);
            PauliWord.Unpack(word >> (2 * m), logical.Slice(t * k, k));
            for (int i = 0; i < bits; i++)
            {
                syndrome[m + (t * bits) + i] = (byte)((word >> ((2 * (m + k)) + i)) & 1);
            }
        }
        for (int i = 0; i < m; i++)
        {
            syndrome[i] = (byte)PauliWord.At(memory, i).XBit();
        }
    }

    /// <summary>
    /// Writes an error that has the given logical part and syndrome and, unless <paramref name="states"/> is empty,
    /// the memory state that error passes through at each of the <c>Sections + 1</c> boundaries.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Encode(ReadOnlySpan<Pauli> logical, ReadOnlySpan<byte> syndrome, Span<Pauli> error, Span<uint> states = default)
    {
        (int n, int k, int m) = (Encoder.N, Encoder.K, Encoder.M);
        LinearMap encode = Encoder.Encode;
        uint memory = 0;
        for (int i = 0; i < m; i++)
        {
            memory |= PauliWord.Single(i, PauliWord.FromBits(0, syndrome[i]));
        }
        for (int t = 0; t < Sections; t++)
        {
            if (!states.IsEmpty)
            {
                states[t] = memory;
            }
            uint inputs = PauliWord.Pack(logical.Slice(t * k, k)) | (SectionSyndrome(syndrome, t) << (2 * k));
            uint word = encode.Apply(memory | (inputs << (2 * m)));
            memory = PauliWord.Slice(word, 0, m);
            PauliWord.Unpack(word >> (2 * m), error.Slice(t * n, n));
        }
        if (!states.IsEmpty)
        {
            states[Sections] = memory;
        }
        PauliWord.Unpack(memory, error.Slice(Sections * n, m));
    }
}
