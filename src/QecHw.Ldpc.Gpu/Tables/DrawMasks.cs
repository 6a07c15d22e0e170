using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Relay;

namespace QecHw.Ldpc.Gpu.Tables;

/// <summary>A graph's <see cref="GammaDraws"/>, in a form that lets each variable make its own.</summary>
/// <remarks>Each bit of a draw is the parity of some bits of the leg's seed. A mask says of which.</remarks>
internal sealed class DrawMasks
{
    private const int SeedBits = 32;

    private readonly TannerGraph graph;
    private readonly int[] slots;

    /// <summary>By number of a leg's list, then by that number's bit.</summary>
    private readonly uint[,] masks;

    public DrawMasks(TannerGraph graph)
    {
        this.graph = graph;
        slots = GammaDraws.SlotsOf(graph);
        var numbers = new byte[GammaDraws.Slots + graph.Checks];
        masks = new uint[numbers.Length, GammaDraws.Bits];
        for (int seedBit = 0; seedBit < SeedBits; seedBit++)
        {
            GammaDraws.Fill(1u << seedBit, numbers);
            for (int number = 0; number < numbers.Length; number++)
            {
                for (int bit = 0; bit < GammaDraws.Bits; bit++)
                {
                    masks[number, bit] |= (uint)((numbers[number] >> bit) & 1) << seedBit;
                }
            }
        }
    }

    /// <summary>The seeds of the legs after the first.</summary>
    public static uint[] Seeds(int legs)
    {
        var seeds = new uint[legs - 1];
        for (int leg = 0; leg < seeds.Length; leg++)
        {
            seeds[leg] = leg == 0 ? GammaDraws.FirstSeed : GammaDraws.NextSeed(seeds[leg - 1]);
        }
        return seeds;
    }

    /// <summary>The γ of a variable without checks has no effect.</summary>
    public uint Of(int variable, int bit) =>
        graph.ChecksOf(variable) is [int firstCheck, ..]
            ? masks[slots[variable], bit] ^ masks[GammaDraws.Slots + firstCheck, bit]
            : 0;
}
