using System.CommandLine;
using QecHw.Codes;
using QecHw.Codes.Files;
using QecHw.Decoding.Running;

namespace QecHw.Cli.Options;

internal sealed class SeedOption(Command command)
{
    private readonly Flag flag = new(command, "--seed", "S", "Picks the random frames. [default: 1]");

    public ulong Read(ParseResult args) => (ulong?)flag.Whole(args, 0, ulong.MaxValue) ?? 1;
}

internal sealed class ThreadsOption(Command command)
{
    private readonly Flag flag = new(command, "--threads", "N", "Results do not depend on it. [default: all cores]");

    public int Read(ParseResult args) => (int?)flag.Whole(args, 1, Workers.MaxThreads) ?? Environment.ProcessorCount;
}

internal sealed class SyndromeFormatOption(Command command, string name)
{
    private readonly Flag flag = new(command, name, "01|b8", "Stim's text or packed format. [default: by extension, else 01]");

    public FrameFormat Read(ParseResult args, string path) => flag.Text(args)?.ToLowerInvariant() switch
    {
        null => Path.GetExtension(path).Equals(".b8", StringComparison.OrdinalIgnoreCase) ? FrameFormat.Packed : FrameFormat.Digits,
        "01" => FrameFormat.Digits,
        "b8" => FrameFormat.Packed,
        string other => throw new InputException($"{name} is '{other}'; it must be 01 or b8."),
    };
}

internal static class Paths
{
    /// <summary>Refuses an output that would replace an input or another output.</summary>
    public static void CheckDistinct(IEnumerable<string?> inputs, params string?[] outputs)
    {
        var taken = new HashSet<string>(inputs.OfType<string>().Where(File.Exists).Select(OutputFile.Resolve));
        foreach (string output in outputs.OfType<string>().Where(output => output != "/dev/null"))
        {
            if (!taken.Add(OutputFile.IsStandardOutput(output) ? "-" : OutputFile.Resolve(output)))
            {
                throw new InputException($"'{output}' is named twice; give each input and output its own file.");
            }
        }
    }
}
