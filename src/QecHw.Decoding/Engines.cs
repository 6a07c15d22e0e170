using System.Numerics;
using QecHw.Codes;
using QecHw.Codes.Channels;
using QecHw.Codes.Turbo;
using QecHw.Decoding.Design;
using QecHw.Decoding.Lanes;
using QecHw.Decoding.Reference;
using QecHw.Decoding.Running;

namespace QecHw.Decoding;

/// <summary>Creates the software decoders.</summary>
internal static class Engines
{
    /// <summary>The most memory that one thread's messages may take.</summary>
    public const long MaxBytes = 4L << 30;

    /// <summary>The bit-accurate model, in the narrowest lanes that hold the design.</summary>
    public static IMessagePasser Fixed(TurboCode code, DecoderDesign design, PauliChannel channel)
    {
        if (design.MaxStar == MaxStar.Exact)
        {
            throw new InputException("exact max* needs --engine float. Fixed point has 'table' and 'max'.");
        }
        CheckMemory(code, design, Vector<byte>.Count);
        int[] lifts = design.Lifts();
        return design.Sum.Bits <= 8 && lifts.Length <= ByteTable.Size
            ? new LaneDecoder<byte, ByteCosts>(code, design, channel, new CostDomain<byte>(design), new ByteCosts(lifts))
            : new LaneDecoder<ushort, WideCosts>(code, design, channel, new CostDomain<ushort>(design), new WideCosts(lifts));
    }

    public static IMessagePasser Reference(TurboCode code, DecoderDesign design, PauliChannel channel)
    {
        CheckMemory(code, design, sizeof(double));
        return new ReferenceDecoder(code, design, channel);
    }

    private static void CheckMemory(TurboCode code, DecoderDesign design, int bytesPerEntry)
    {
        long bytes = MessageShape.All(code, design).Sum(shape => (long)shape.Count * shape.Size) * bytesPerEntry;
        if (bytes > MaxBytes)
        {
            throw new InputException($"this code's messages would take {bytes >> 20} MB per thread; the limit is {MaxBytes >> 20} MB. Use fewer sections.");
        }
    }
}
