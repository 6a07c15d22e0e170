using QecHw.Core.Algebra;
using QecHw.Core.Channels;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Experiments.MonteCarlo;
using QecHw.Gpu;
using QecHw.Gpu.Devices;
using QecHw.Gpu.Running;

namespace QecHw.Tests.Gpu;

/// <summary>Holds a family's kernels against the fixed engine, frame for frame.</summary>
/// <param name="Setup">The fixed engine's decoder.</param>
/// <param name="Noise">Of the frames.</param>
internal abstract record Agreement(DecoderSetup Setup, Noise Noise)
{
    /// <summary>One of them must wait for a queue.</summary>
    private const int Threads = GpuDevice.Queues + 1;

    /// <summary>Of a simulation.</summary>
    public ulong Seed { get; init; } = 3;

    /// <inheritdoc cref="Experiment.FirstFrame"/>
    public long FirstFrame { get; init; }

    protected abstract KernelFactory Kernels { get; }

    private DecoderSetup OnDevice
    {
        get
        {
            Assert.NotNull(Setup.Model);
            return new GpuEngine(DeviceList.CpuName, Kernels, _ => { }).Take(Setup);
        }
    }

    /// <summary>Samples, forms, decodes and judges on both engines, and returns the outcomes.</summary>
    public List<Outcome> Simulate(int frames)
    {
        List<Outcome> OutcomesOf(DecoderSetup setup)
        {
            var outcomes = new List<Outcome>();
            PauliExperiment experiment = setup.Frames(Noise, Seed, Threads) with
            {
                FirstFrame = FirstFrame,
                OnFrame = outcomes.Add,
            };
            experiment.Run(new Budget(frames));
            return outcomes;
        }

        List<Outcome> expected = OutcomesOf(Setup);
        Assert.Equal(frames, expected.Count);
        Assert.Equal(expected, OutcomesOf(OnDevice));
        return expected;
    }

    /// <summary>Decodes syndromes on both engines, and returns the results.</summary>
    /// <param name="frames">How many.</param>
    /// <param name="withCosts">Whether the posteriors are compared too.</param>
    /// <param name="priorsOf">Gives a frame's own priors from its number.</param>
    public List<Decoded> Decode(int frames, bool withCosts = false, Func<int, float[]>? priorsOf = null)
    {
        List<Decoded> ResultsOf(DecoderSetup setup)
        {
            int next = 0;
            bool Read(Frame frame)
            {
                Sample(Noise.Actual, next, frame);
                frame.Priors = priorsOf?.Invoke(next);
                next++;
                return next <= frames;
            }

            var results = new List<Decoded>();
            BatchDecoder.RunFrames(setup.Prepare(Noise.Assumed), Threads, withCosts, Read, results.Add);
            return results;
        }

        List<Decoded> expected = ResultsOf(Setup);
        Assert.Equal(frames, expected.Count);
        Assert.Equal(expected.Select(TextOf), ResultsOf(OnDevice).Select(TextOf));
        return expected;
    }

    private static string TextOf(Decoded result) =>
        $"{result.Iterations} {result.Converged} {string.Concat(result.Estimate)} "
        + string.Join(' ', result.Costs ?? []);

    private void Sample(PauliChannel channel, int number, Frame frame)
    {
        var error = new Pauli[Setup.Problem.PhysicalQubits];
        channel.Sample(seed: 4, number, error);
        Setup.Problem.CreateFormer().Form(error, frame.Syndrome, frame.Actual);
    }
}
