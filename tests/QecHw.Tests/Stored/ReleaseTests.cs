using QecHw.Codes.Files;
using QecHw.Decoding.Design;
using QecHw.Hardware.Generation;

namespace QecHw.Tests.Stored;

/// <summary>
/// What release 0.1.0 wrote. These values show that nothing has moved, not that it is right; other tests do that.
/// Users' seeds, sweeps and RTL depend on them, so they are never updated.
/// </summary>
public class ReleaseTests : Scratch
{
    private const string Code = "--code paper --sections 20";

    private static readonly string Stored = Path.Combine(Checkout, "tests/QecHw.Tests/Stored");

    [Fact]
    public void SeedsPresetsAndTheDefaultArithmeticGiveTheSameBits()
    {
        string errors = Qechw($"sample {Code} --p 0.1 --frames 20 --seed 3"), syndromes = Qechw($"syndrome {Code}", errors);
        string posteriors = Qechw($"decode {Code} --p 0.1 --out /dev/null --posteriors -", syndromes);
        Assert.Equal(["c0fa8466815915ae", "984095cae9ce64a6", "b5acdad6bbfb70c5"], new[] { errors, syndromes, posteriors }.Select(text => Digest.Of(text)[..16]));
    }

    [Fact]
    public void ASweepIsRecognizedAsFinished()
    {
        string sweep = File.ReadAllText(Path.Combine(Stored, "sweep.csv"));
        Write("s.csv", sweep);
        Qechw($"simulate {Code} --p 0.1 --frames 20 --seed 3 --out s.csv");
        Qechw($"simulate {Code} --p 0.1 --frames 20 --seed 3 --out s.csv --pipeline 2 --frames-in-flight 2");
        Assert.Equal(sweep, Read("s.csv"));
    }

    [Fact]
    public void AManifestAndItsCodeOpen()
    {
        DecoderDesign design = RtlFolder.ReadDesign(Stored, CodeFile.Load(Path.Combine(Stored, "code.json")))!.Decoder;
        Assert.Equal((Schedule.Parallel, 80, 5, 5, 5, 6), (design.Schedule, design.Cap, design.ChannelBits, design.StateBits, design.ExtrinsicBits, design.Sum.Bits));
    }
}
