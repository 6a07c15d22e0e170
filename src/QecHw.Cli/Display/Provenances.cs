using System.CommandLine;
using QecHw.Eda.Synthesis;
using QecHw.Studies.Latency;

namespace QecHw.Cli.Display;

/// <summary>Says in a report which command and tools made it.</summary>
internal static class Provenances
{
    /// <param name="args">The command line.</param>
    /// <param name="synthesizes">Whether Yosys runs. A router or a timer is named with its clock.</param>
    /// <param name="others">The versions of other tools.</param>
    public static Provenance Of(ParseResult args, bool synthesizes, params string[] others)
    {
        string own = $"QecHw {Release.Version}";
        string command = Shell.Command(["qechw", .. Shell.Arguments(args, without: [])]);
        return new Provenance(command, [own, .. synthesizes ? [Yosys.Version] : Array.Empty<string>(), .. others]);
    }
}
