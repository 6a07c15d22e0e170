using QecHw.Core.Algebra;

namespace QecHw.Turbo.Gpu.Blocks;

/// <summary>A table of costs in a team's workspace, a word for each entry.</summary>
/// <param name="indexBits">The width of its index.</param>
/// <param name="largest">No cost in it is above this.</param>
/// <param name="phase">The one in which it is written.</param>
internal sealed class WorkTable(int indexBits, int largest, int phase)
{
    public int Size => 1 << indexBits;

    public int Largest => largest;

    public int Phase { get; } = phase;

    /// <summary>The last phase in which it is read.</summary>
    public int LastPhase { get; private set; } = phase;

    /// <summary>Its first word in the workspace, which is a multiple of its size.</summary>
    public int Start { get; set; }

    /// <summary>For each index bit above a team's, the banks that it moves an entry by.</summary>
    public uint[] Swizzle { get; set; } = new uint[Math.Max(0, indexBits - Team.Bits)];

    /// <summary>The strides that read it in its own order.</summary>
    public uint[] Strides => [.. Enumerable.Range(0, indexBits).Select(bit => 1u << bit)];

    public void ReadIn(int reader) => LastPhase = Math.Max(LastPhase, reader);

    /// <summary>An entry's distance from the start, in words. It is linear, so it serves for strides too.</summary>
    public uint OffsetOf(uint entry) => entry ^ Gf2.Combine(Swizzle, entry >> Team.Bits);
}
