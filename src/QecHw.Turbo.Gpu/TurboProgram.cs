using QecHw.Gpu.Devices;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Gpu.Blocks;
using QecHw.Turbo.Gpu.Schedules;

namespace QecHw.Turbo.Gpu;

/// <summary>
/// A code and a design, compiled for a device: the text of the kernels and the tables that they read.
/// </summary>
internal sealed class TurboProgram
{
    private const int MostTeams = 8;

    /// <summary>Of a work-group. A device that offers more would then run fewer groups at a time.</summary>
    private const long MostLocalBytes = 48 << 10;

    public TurboProgram(TurboCode code, DecoderDesign design, DeviceFacts device)
    {
        var messages = new PackMessages(code);
        device.RequireRoom(sizeof(uint) * messages.Words);
        var walk = new ScheduleWalk(code, design, messages);
        var phases = new PhaseList([.. walk.Plans]);
        var blocks = new BlockWriter(phases, design);
        Packing = new Packing(design);
        PackWords = messages.Words;
        FirstAlphaStates = messages.FirstAlphaStates;
        Places = blocks.Places;

        // A table starts at a multiple of its size in every team's workspace.
        int largestTable = walk.Plans.SelectMany(plan => plan.Tables).Max(table => table.Size);
        int neededWords = walk.Plans.Max(plan => plan.WorkspaceWords);
        int teamWords = (neededWords + largestTable - 1) / largestTable * largestTable;
        int teamsInLocalMemory = (int)(device.LocalBytesWithin(MostLocalBytes) / (sizeof(uint) * teamWords));
        bool isLocal = teamsInLocalMemory > 0;
        int mostTeams = Math.Clamp(device.LargestGroup / Team.Size, 1, MostTeams);
        Steps = new StepList(walk.Iterations, phases, isLocal ? Math.Min(mostTeams, teamsInLocalMemory) : mostTeams);
        SpilledWords = isLocal ? 0 : (long)Steps.Teams * teamWords;

        var source = new KernelSource(typeof(TurboProgram));
        Packing.Describe(source);
        source.Define("TAKES_PTX", device.TakesPtx);
        source.Define("TEAM_SIZE", Team.Size);
        source.Define("TEAMS", Steps.Teams);
        source.Define("TEAM_WORDS", teamWords);
        source.Define("IS_WORKSPACE_LOCAL", isLocal);
        source.Include("result.cl", "lanes.cl", "arithmetic.cl", "clear.cl", "turn_over.cl", "messages.cl");
        source.Line(new StairSearch(design).Function());
        source.Line(blocks.Text);
        source.Line(phases.PhaseCases());
        source.Line(phases.BlockCases());
        source.Include("iterate.cl");
        Source = source.ToString();
    }

    public string Source { get; }

    public Packing Packing { get; }

    public StepList Steps { get; }

    /// <inheritdoc cref="BlockWriter.Places"/>
    public uint[] Places { get; }

    /// <summary>The messages of the frames that share a word.</summary>
    public long PackWords { get; }

    /// <summary>A pack's workspaces if they are too large for the fast memory, and otherwise 0.</summary>
    public long SpilledWords { get; }

    /// <inheritdoc cref="PackMessages.FirstAlphaStates"/>
    public int FirstAlphaStates { get; }

    public int GroupSize => Steps.Teams * Team.Size;
}
