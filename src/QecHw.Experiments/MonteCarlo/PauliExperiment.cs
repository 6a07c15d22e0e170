using QecHw.Core.Algebra;
using QecHw.Core.Channels;
using QecHw.Core.Running;
using QecHw.Experiments.Families;

namespace QecHw.Experiments.MonteCarlo;

/// <summary>
/// Fills in the error of a frame. It depends on the frame's number alone, and any thread may call it.
/// </summary>
internal delegate void ErrorSource(long frame, Pauli[] error);

/// <summary>Decodes the syndromes of a seed's random Pauli errors, and has the problem judge the estimates.</summary>
internal sealed record PauliExperiment(
    IProblem Problem,
    PauliChannel Channel,
    ulong Seed,
    Func<IFrameDecoder> CreateDecoder,
    int Threads
) : Experiment(Threads)
{
    /// <summary>Gives the frames' errors, in place of the channel and the seed.</summary>
    public ErrorSource? Source { get; init; }

    protected override void Work(ITrials trials)
    {
        using IFrameDecoder decoder = CreateDecoder();
        if (decoder is ITrialRunner runner)
        {
            runner.Run(this, trials);
        }
        else
        {
            decoder.Decode(new RandomFrames(this, trials));
        }
    }

    /// <summary>One thread's supply of frames.</summary>
    private sealed class RandomFrames(PauliExperiment experiment, ITrials trials) : IFrameStream
    {
        private readonly ISyndromeFormer former = experiment.Problem.CreateFormer();
        private readonly Pauli[] error = new Pauli[experiment.Problem.PhysicalQubits];

        public bool IsAbandoned => trials.IsOver;

        public bool TryNext(Frame frame)
        {
            if (trials.TakeFrame() is not long index)
            {
                return false;
            }
            frame.Index = index;
            if (experiment.Source is ErrorSource source)
            {
                source(index, error);
            }
            else
            {
                experiment.Channel.Sample(experiment.Seed, index, error);
            }
            former.Form(error, frame.Syndrome, frame.Actual);
            return true;
        }

        public void Finish(Frame frame)
        {
            Span<byte> actual = frame.Actual.AsBytes();
            Span<byte> estimate = frame.Estimate.AsBytes();
            int wrongQubits = 0;
            for (int qubit = actual.CommonPrefixLength(estimate); qubit < actual.Length; qubit++)
            {
                wrongQubits += actual[qubit] != estimate[qubit] ? 1 : 0;
            }
            bool isHarmless = wrongQubits > 0 && experiment.Problem.IsHarmless(frame);
            trials.Add(
                new Outcome(frame.Index, wrongQubits, frame.Iterations, frame.Converged)
                {
                    IsHarmless = isHarmless,
                    Restarts = frame.Restarts,
                }
            );
        }
    }
}
