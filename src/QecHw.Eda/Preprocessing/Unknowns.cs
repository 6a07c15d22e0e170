using System.Text.RegularExpressions;

namespace QecHw.Eda.Preprocessing;

/// <summary>Lets a simulator with two states show the X and Z in a design.</summary>
/// <remarks>
/// Verilator can give each X a value of the harness's choosing, but it reads a Z as 0. So each Z is made an X.
/// sim/testbench/run.sh does the same for an exported testbench.
/// </remarks>
internal static partial class Unknowns
{
    /// <summary>
    /// Every Z digit becomes an X. <c>casez</c> becomes <c>casex</c>, so that its wildcards stay such.
    /// </summary>
    public static FlatText WithXForZ(FlatText design)
    {
        IEnumerable<(Capture, string)> edits = LiteralOrCasez()
            .Matches(design.Code)
            .Select(found => ((Capture)found, found.Value.Replace('z', 'x').Replace('Z', 'x').Replace('?', 'x')));
        return design.With(edits);
    }

    /// <summary>The gates that let go of a net without a Z being written.</summary>
    public static IEnumerable<string> TristateGates(FlatText design) =>
        TristateGate()
            .Matches(design.Code)
            .Select(gate => $"{design.LineAt(gate.Index)}: {gate.Value} is a tri-state gate.");

    [GeneratedRegex(@"'[sS]?[bBoOhH]\s*[0-9a-fA-FxXzZ?_]+|'[sS]?[dD]\s*[xXzZ?]|'[xXzZ]\b|\bcasez\b")]
    private static partial Regex LiteralOrCasez();

    [GeneratedRegex(@"\b(?:(?:bufif|notif|r?tranif)[01]|r?[npc]mos)\b")]
    private static partial Regex TristateGate();
}
