using System.Numerics;
using QecHw.Turbo.Designs;

namespace QecHw.Turbo.Gpu.Blocks;

/// <summary>Writes what min* adds to the lesser cost, as a binary search in all lanes at once.</summary>
/// <remarks>The offset climbs stairs as the gap grows. Each comparison finds one bit of the stairs climbed.</remarks>
internal sealed class StairSearch
{
    /// <summary>For each offset from 1, the least gap that has it.</summary>
    private readonly List<int> bounds = [];

    public StairSearch(DecoderDesign design)
    {
        foreach ((int gap, int offset) in design.MinStarOffsets().Take(design.Sum.Max + 1).Index())
        {
            bounds.AddRange(Enumerable.Repeat(gap, offset - bounds.Count));
        }
    }

    /// <summary>The text of <c>min_star</c>.</summary>
    public string Function()
    {
        List<string> lines = ["INLINE uint min_star(uint a, uint b) {", "  uint costs = least(a, b);"];
        int offsetBits = 32 - BitOperations.LeadingZeroCount((uint)bounds.Count);
        for (int bit = offsetBits - 1; bit >= 0; bit--)
        {
            lines.Add($"  const uint bit{bit} = signs(gap(a, b) + {Addend(bit, offsetBits - 1, climbed: 0)});");
            lines.Add($"  costs = plus_where(bit{bit}, {1 << bit}, costs);");
        }
        return string.Join('\n', [.. lines, "  return costs;", "}"]);
    }

    /// <summary>What takes a lane's gap to its top bit if its offset has the sought bit.</summary>
    /// <param name="sought">The offset's higher bits have been found.</param>
    /// <param name="next">The highest of those that has not been looked at.</param>
    /// <param name="climbed">The value of those that have.</param>
    private string Addend(int sought, int next, int climbed)
    {
        bool canHaveNext = climbed + (1 << next) <= bounds.Count;
        if (next == sought)
        {
            return canHaveNext ? $"REACHING({bounds[climbed + (1 << next) - 1]})" : "0";
        }
        string without = Addend(sought, next - 1, climbed);
        return canHaveNext
            ? $"choose(bit{next}, {Addend(sought, next - 1, climbed + (1 << next))}, {without})"
            : without;
    }
}
