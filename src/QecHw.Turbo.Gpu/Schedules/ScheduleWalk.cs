using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Encoders;
using QecHw.Turbo.Gpu.Blocks;
using QecHw.Turbo.Graph;
using QecHw.Turbo.Pipelines;

namespace QecHw.Turbo.Gpu.Schedules;

/// <summary>Goes through a design's timetable without any costs, and notes what each block reads and writes.</summary>
/// <remarks>So the kernels know no schedule. They run the lists of jobs that this makes.</remarks>
internal sealed class ScheduleWalk
{
    private readonly TurboCode code;
    private readonly Timetable timetable;
    private readonly ChainBlocks[] blocks;
    private readonly PackMessages messages;
    private Iteration current;

    public ScheduleWalk(TurboCode code, DecoderDesign design, PackMessages messages)
    {
        this.code = code;
        timetable = new Timetable(code, design);
        blocks = [.. code.Chains.Select(chain => new ChainBlocks(chain, design))];
        this.messages = messages;
        current = new Iteration(firstWave: 0);
        Iterations = [WalkIteration(), WalkIteration()];
    }

    /// <summary>They take turns, since an iteration may leave a message in its other place.</summary>
    public Iteration[] Iterations { get; }

    public IEnumerable<BlockPlan> Plans => blocks.SelectMany(chain => chain.Planned);

    private Iteration WalkIteration()
    {
        current = new Iteration(current.EndWave);
        for (int period = 0; period < timetable.Periods; period++)
        {
            if (timetable.Pipeline is PipelinePlan pipeline)
            {
                foreach (Job job in pipeline.Agenda[period])
                {
                    Walk(job);
                }
            }
            else
            {
                Walk(timetable[period]);
            }
        }
        return current;
    }

    private void Walk(Period period)
    {
        Work work = period.Recursions switch
        {
            Recursions.Forward => Work.Forward,
            Recursions.Backward => Work.Backward,
            _ => Work.Whole,
        };
        var written = new List<Message>();
        foreach (Chain chain in code.Chains)
        {
            int tail = chain.Code.Sections;
            foreach (int t in period.Of(chain).Blocks)
            {
                bool needsTail = t == tail - 1 && work != Work.Forward;
                if (needsTail)
                {
                    Run(chain, Work.TailBeta, tail).ForEach(beta => beta.Publish());
                }
                written.AddRange(Run(chain, work, t));
                if (needsTail)
                {
                    written.AddRange(Run(chain, Work.TailExtrinsics, tail, seesUnpublishedAlpha: true));
                }
            }
        }
        written.ForEach(message => message.Publish());
    }

    private void Walk(Job job)
    {
        Chain chain = code.Chains[job.Chain];
        int t = job.Section;
        int tail = chain.Code.Sections;
        switch (job.Kind)
        {
            case JobKind.Forward:
                Run(chain, Work.Forward, t);
                break;
            case JobKind.Backward:
                Run(chain, job.IsWarmUp ? Work.BetaAlone : Work.Backward, t);
                break;
            case JobKind.TailBeta:
                Run(chain, Work.TailBeta, tail).ForEach(beta => beta.Publish());
                break;
            case JobKind.TailExtrinsics:
                Run(chain, Work.TailExtrinsics, tail);
                break;
            case JobKind.StoreAlpha:
                Publish(chain, Work.Forward, t, port => port.IsState);
                break;
            case JobKind.StoreBeta:
                Publish(chain, Work.Backward, t, port => port.IsState);
                break;
            case JobKind.StoreExtrinsics:
                Publish(chain, Work.Backward, t, port => !port.IsState);
                break;
            default:
                Publish(chain, Work.TailExtrinsics, tail, port => !port.IsState);
                break;
        }
    }

    /// <summary>Adds a job on step t, and returns the messages that it writes.</summary>
    private List<Message> Run(Chain chain, Work work, int t, bool seesUnpublishedAlpha = false)
    {
        if (blocks[chain.Index][work] is not BlockPlan plan)
        {
            return [];
        }
        (Place, Twist) InputOf(Intake intake)
        {
            (Message message, Twist twist) = messages.Into(chain, t, intake.Port);
            return (seesUnpublishedAlpha && intake.Port.IsState ? message.Latest : message.Visible, twist);
        }

        List<Message> written = [.. plan.Emissions.Select(sent => messages.OutOf(chain, t, sent.Output.Port))];
        current.Add(plan, [.. plan.Intakes.Select(InputOf)], [.. written.Select(message => message.Write())]);
        return written;
    }

    private void Publish(Chain chain, Work work, int t, Func<Port, bool> isStored)
    {
        IEnumerable<Port> ports = (blocks[chain.Index][work]?.Emissions ?? []).Select(sent => sent.Output.Port);
        foreach (Port port in ports.Where(isStored))
        {
            messages.OutOf(chain, t, port).Publish();
        }
    }
}
