namespace QecHw.Turbo.Gpu.Blocks;

/// <summary>The work-items that run one block together: as many as a GPU steps at once, and has memory banks.</summary>
internal static class Team
{
    public const int Bits = 5;

    public const int Size = 1 << Bits;
}
