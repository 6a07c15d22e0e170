using System.CommandLine;
using QecHw.Core;
using QecHw.Experiments.MonteCarlo;

namespace QecHw.Cli.Options;

/// <summary>When a simulated point ends.</summary>
/// <param name="command">That takes them.</param>
/// <param name="mostFrames">Of a point, if the command has a limit of its own.</param>
internal sealed class BudgetOptions(Command command, long? mostFrames = null)
{
    private readonly Flag frames = new(command, "--frames", "F", "Ends a point at this many frames.");
    private readonly Flag errors = new(command, "--max-errors", "E", "Ends a point at this many failed frames.");
    private readonly Flag seconds = new(command, "--max-seconds", "T", "Ends a point after this long.");

    public Budget Read(ParseResult args)
    {
        if (!frames.IsGiven(args) && !errors.IsGiven(args) && !seconds.IsGiven(args))
        {
            throw new InputException("say when a point ends: give --frames, --max-errors or --max-seconds.");
        }
        var unlimited = new Budget();
        long? count = mostFrames is long most ? (long?)frames.Whole(args, 1, most) : frames.Count(args);
        return new Budget(
            count ?? mostFrames ?? unlimited.Frames,
            errors.Count(args) ?? unlimited.FrameErrors,
            seconds.Positive(args) ?? unlimited.Seconds
        );
    }
}
