using QecHw.Core.Algebra;

namespace QecHw.Turbo.Gpu.Blocks;

/// <summary>
/// How a team goes through a table. Each entry is the XOR of the strides that two numbers' bits pick.
/// </summary>
/// <param name="Table">The table.</param>
/// <param name="ItemStrides">For the number of a work item. The members of a team take consecutive ones.</param>
/// <param name="OwnStrides">For the number of an entry among one item's.</param>
internal sealed record Access(WorkTable Table, uint[] ItemStrides, uint[] OwnStrides)
{
    /// <summary>The turns that the memory banks need to serve all the items, if each has a turn to itself.</summary>
    public long BankTurns
    {
        get
        {
            uint[] offsets = [.. ItemStrides.Take(Team.Bits).Select(Table.OffsetOf)];
            uint[] banks = [.. offsets.Select(offset => offset % Team.Size)];
            int clashBits = Gf2.Rank(offsets) - Gf2.Rank(banks);
            int roundBits = Math.Max(0, ItemStrides.Length - Team.Bits);
            return 1L << (clashBits + roundBits + Gf2.Rank(OwnStrides));
        }
    }

    /// <summary>The bits of an offset in which items differ.</summary>
    public uint ItemMask => ItemStrides.Aggregate(0u, (mask, stride) => mask | Table.OffsetOf(stride));

    /// <summary>For each item, the word of the workspace that holds its first entry.</summary>
    public IEnumerable<uint> FirstWords =>
        Enumerable
            .Range(0, 1 << ItemStrides.Length)
            .Select(item => (uint)Table.Start + Table.OffsetOf(Gf2.Combine(ItemStrides, (uint)item)));

    public static Access Whole(WorkTable table) => new(table, table.Strides, []);

    public uint OwnOffset(int number) => Table.OffsetOf(Gf2.Combine(OwnStrides, (uint)number));
}
