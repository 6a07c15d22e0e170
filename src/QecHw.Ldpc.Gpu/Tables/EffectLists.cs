using QecHw.Core.Algebra;

namespace QecHw.Ldpc.Gpu.Tables;

/// <summary>Lists of what errors do to qubits and bits, one after another, packed for <c>effect.cl</c>.</summary>
internal sealed class EffectLists
{
    /// <summary>Each list's first effect, then the number of effects.</summary>
    public List<int> Starts { get; } = [0];

    public List<uint> Effects { get; } = [];

    /// <summary>Adds an effect to the open list.</summary>
    public void Add(int qubit, Pauli flip) => Effects.Add(((uint)qubit << 2) | (uint)flip);

    /// <summary>Adds flips of some bits, which count from <paramref name="firstBit"/>, to the open list.</summary>
    public void AddBits(int[] bits, int firstBit = 0)
    {
        foreach (int bit in bits)
        {
            Add(firstBit + bit, Pauli.X);
        }
    }

    /// <summary>Closes the open list, and opens the next.</summary>
    public void EndList() => Starts.Add(Effects.Count);
}
