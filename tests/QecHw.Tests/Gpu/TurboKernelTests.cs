using QecHw.Core.Channels;
using QecHw.Experiments.Families;
using QecHw.Gpu.Devices;
using QecHw.Gpu.Running;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Encoders;
using QecHw.Turbo.Family;
using QecHw.Turbo.Gpu;
using QecHw.Turbo.Gpu.Blocks;
using QecHw.Turbo.Gpu.Schedules;

namespace QecHw.Tests.Gpu;

/// <summary>The turbo kernels against the fixed engine, frame for frame.</summary>
public sealed class TurboKernelTests
{
    /// <summary>Several batches, in each of which lanes take new frames.</summary>
    private const int FrameCount = 70;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Fact]
    public void ThePapersEncodersMatchInTheDefaultDesign() =>
        AssertSameFrames(CodePresets.Find("paper", sections: 3)!, new DecoderDesign(), PauliChannel.Depolarizing(0.08));

    [Theory]
    [MemberData(nameof(Seeds))]
    [Trait("Category", "Slow")]
    public void RandomCodesAndDesignsMatch(int seed)
    {
        (var hardware, PauliChannel channel) = RandomDesigns.Draw(seed);
        TurboCode longer = RandomCodes.Elaborate(seed, maxPhysical: 150, maxM: 2, maxSections: 14);
        bool isLong = channel.IsUniform && seed % 5 != 0;
        AssertSameFrames(isLong ? longer : hardware.Code, Varied(hardware.Design, seed), channel);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    [Trait("Category", "Slow")]
    public void RandomPipelinesMatch(int seed)
    {
        // Between them, draws 10 to 15 have every kind of code, warm-ups, time shares and several processors.
        (var hardware, PauliChannel channel) = RandomDesigns.DrawPipelined(seed + 9);
        AssertSameFrames(hardware.Code, Varied(hardware.Design, seed), channel);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void AMarginThatLowNoiseRaisesMatches()
    {
        var design = new DecoderDesign { ChannelBits = 6, ExtrinsicBits = 6 };
        var quiet = PauliChannel.Depolarizing(0.003);
        Assert.True(StopMargin.ForFixed(design, quiet).Margin > design.Margin);

        AssertSameFrames(CodePresets.Find("qircc7+qircc8", sections: 12)!, design, quiet);
    }

    /// <summary>
    /// Few schedules need this: most writers wait for the place's readers through other messages anyway.
    /// </summary>
    [Fact]
    public void AJobThatOverwritesAPlaceWaitsForItsReader()
    {
        Chain chain = CodePresets.Find("qircc7+qircc8", sections: 2)!.Chains[0];
        BlockPlan plan = new ChainBlocks(chain, new DecoderDesign())[Work.Forward]!;
        Place[] places = [.. Enumerable.Range(0, 4).Select(number => new Place((uint)number, isLoaded: false))];
        var iteration = new Iteration(firstWave: 0);

        iteration.Add(plan, inputs: [(places[0], default)], outputs: [places[1]]);
        iteration.Add(plan, inputs: [(places[2], default)], outputs: [places[3]]);
        Assert.Equal(1, iteration.EndWave);

        iteration.Add(plan, inputs: [(places[2], default)], outputs: [places[0]]);
        Assert.Equal(2, iteration.EndWave);
    }

    /// <summary>Each has sums that fill their lanes, or one bit more, and messages that saturate them.</summary>
    [Theory]
    [InlineData(7, 7, 2, 4)]
    [InlineData(8, 8, 3, 2)]
    [InlineData(14, 15, 5, 2)]
    [InlineData(14, 16, 5, 1)]
    [Trait("Category", "Slow")]
    public void TheWidestWordsOfEachLaneMatch(int messageBits, int sumBits, int fractionBits, int lanes)
    {
        var design = new DecoderDesign
        {
            ChannelBits = messageBits,
            StateBits = messageBits,
            ExtrinsicBits = messageBits,
            SumBits = sumBits,
            FractionBits = fractionBits,
            ExtrinsicScale = 0.9375,
            Stop = StopRule.Never,
            Iterations = 8,
        };
        Assert.Equal(lanes, new Packing(design).Lanes);

        var neverY = new PauliChannel([new PauliRates(0.03, 0, 0.05)]);
        AssertSameFrames(CodePresets.Find("qircc7+qircc8", sections: 12)!, design, neverY);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void ABlockTooLargeForLocalMemoryMatches()
    {
        var inner = new ConvolutionalEncoder(2, 1, 6, 0, RandomCodes.Seed(new Random(3), 8));
        var outer = new ConvolutionalEncoder(2, 1, 0, 0, RandomCodes.Seed(new Random(4), 2));
        var code = new TurboCode(outer, inner, 2, _ => Interleaver.Random(4, seed: 1));
        var design = new DecoderDesign { Iterations = 3 };
        Assert.NotEqual(0, new TurboProgram(code, design, DeviceList.Choose(DeviceList.CpuName)).SpilledWords);

        AssertSameFrames(code, design, PauliChannel.Depolarizing(0.1));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void AnIterationOfSeveralLaunchesMatches()
    {
        TurboCode code = CodePresets.Find("qircc7+qircc8", sections: 1100)!;
        var design = new DecoderDesign { Schedule = Schedule.Conventional, Iterations = 2 };
        int steps = new TurboProgram(code, design, DeviceList.Choose(DeviceList.CpuName)).Steps.Starts[1];
        Assert.True(steps > TurboKernels.MostStepsInLaunch);

        AssertSameFrames(code, design, PauliChannel.Depolarizing(0.02), frames: 20);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void AWaveOfSeveralStepsMatches()
    {
        TurboCode code = CodePresets.Find("qircc7+qircc8", sections: 600)!;
        var design = new DecoderDesign { Iterations = 3 };
        Step[] steps = new TurboProgram(code, design, DeviceList.Choose(DeviceList.CpuName)).Steps.Steps;
        Assert.InRange(steps.Max(step => step.Jobs), 9, code.Chains[0].Code.Sections / 3);

        AssertSameFrames(code, design, PauliChannel.Depolarizing(0.02), frames: 20);
    }

    /// <summary>Every stop rule in turn, and half the time words that share a register four ways.</summary>
    private static DecoderDesign Varied(DecoderDesign design, int seed)
    {
        design = design with { Stop = Enum.GetValues<StopRule>()[seed % 3], Iterations = design.Iterations + 2 };
        if (seed / 4 % 2 == 1)
        {
            return design;
        }
        return design with
        {
            ChannelBits = Math.Min(6, design.ChannelBits),
            StateBits = Math.Min(7, design.StateBits),
            ExtrinsicBits = Math.Min(6, design.ExtrinsicBits),
            SumBits = Math.Min(7, design.Sum.Bits),
        };
    }

    private static void AssertSameFrames(
        TurboCode code,
        DecoderDesign design,
        PauliChannel channel,
        int frames = FrameCount
    )
    {
        var noise = new Noise(0, channel, channel, []);
        var agreement = new TurboAgreement(TurboDecoders.Of(code, design.Checked()), noise)
        {
            Seed = ulong.MaxValue - 4,
            FirstFrame = 5_000_000_000,
        };
        agreement.Simulate(frames);

        // A file of syndromes has no true errors for a genie to know.
        if (design.Stop != StopRule.Genie)
        {
            agreement.Decode(frames, withCosts: true);
        }
    }

    private sealed record TurboAgreement(DecoderSetup Setup, Noise Noise) : Agreement(Setup, Noise)
    {
        protected override KernelFactory Kernels => TurboKernels.For;
    }
}
