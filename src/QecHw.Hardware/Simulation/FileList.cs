using QecHw.Codes.Files;

namespace QecHw.Hardware.Simulation;

/// <summary>Reads a simulator's <c>.f</c> file: a source, <c>+incdir+</c> or <c>+define+</c> on each line.</summary>
internal static class FileList
{
    private const int MaxLineLength = 4096;

    private static readonly string[] Options = ["+incdir+", "+define+", "-I", "-D"];

    /// <summary>The entries as arguments for a tool that runs in the list's folder.</summary>
    public static List<string> Read(string folder, string name)
    {
        using var lines = new LineReader(Path.Combine(folder, name), MaxLineLength);
        var entries = new List<string>();
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            string entry = $" {line}".Split([" //", "\t//"], StringSplitOptions.None)[0].Trim().Trim('"');
            string source = entry.Replace('\\', '/');
            if (Options.Any(option => entry.StartsWith(option, StringComparison.Ordinal)))
            {
                entries.Add(entry);
            }
            else if (entry.Length > 0)
            {
                entries.Add(entry[0] is '-' or '+' ? throw lines.Error($"'{entry}' is not read here. List sources, +incdir+ and +define+ only.")
                    : File.Exists(Path.Combine(folder, source)) ? source
                    : throw lines.Error($"'{entry}': no such file. Give one source per line, relative to this list."));
            }
        }
        return entries;
    }
}
