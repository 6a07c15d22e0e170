using QecHw.Core;
using QecHw.Core.Running;
using QecHw.Experiments.MonteCarlo;

namespace QecHw.Gpu.Running;

/// <summary>Holds a decoder's first frames on a device against the fixed engine's, before any of them counts.</summary>
/// <remarks>Each user's driver compiles the kernels anew, so no test of ours has seen the code that runs.</remarks>
/// <param name="prepareModel">Prepares the fixed engine.</param>
/// <param name="deviceName">For a complaint.</param>
internal sealed class Audit(Func<Func<IFrameDecoder>> prepareModel, Func<string> deviceName)
{
    /// <summary>The fixed engine takes no longer for these than for one, since each has a vector lane.</summary>
    private const int Frames = 16;

    private readonly Lock gate = new();

    /// <summary>Null until the first batch has been checked.</summary>
    private bool? hasPassed;

    public void Check(PauliExperiment experiment, Outcome[] outcomes) =>
        Once(() =>
        {
            var expected = new List<Outcome>();
            PauliExperiment again = experiment with
            {
                CreateDecoder = prepareModel(),
                Threads = 1,
                FirstFrame = outcomes[0].Frame,
                OnFrame = expected.Add,
                OnProgress = null,
            };
            again.Run(new Budget(Math.Min(Frames, outcomes.Length)));
            return expected.SequenceEqual(outcomes.Take(Frames));
        });

    public void Check(IReadOnlyList<Frame> frames) =>
        Once(() =>
        {
            var unread = new Queue<Frame>(frames.Take(Frames));
            bool Read(Frame copy)
            {
                if (!unread.TryDequeue(out Frame? frame))
                {
                    return false;
                }
                frame.Syndrome.CopyTo(copy.Syndrome, 0);
                copy.Priors = frame.Priors;
                return true;
            }

            var expected = new List<Decoded>();
            BatchDecoder.RunFrames(prepareModel(), threads: 1, frames[0].Costs is not null, Read, expected.Add);
            return expected.Zip(frames).All(pair => Agree(pair.First, pair.Second));
        });

    private static bool Agree(Decoded expected, Frame frame) =>
        expected.Iterations == frame.Iterations
        && expected.Converged == frame.Converged
        && expected.Estimate.SequenceEqual(frame.Estimate)
        && (expected.Costs ?? []).SequenceEqual(frame.Costs ?? []);

    /// <summary>Another queue's first batch waits here for the verdict.</summary>
    private void Once(Func<bool> agrees)
    {
        lock (gate)
        {
            hasPassed ??= agrees();
            if (hasPassed == false)
            {
                throw new ToolException(
                    $"{deviceName()} and the fixed engine disagree on the first frames, so none of the device's "
                        + "results are used. Try another driver, or use --engine fixed."
                );
            }
        }
    }
}
