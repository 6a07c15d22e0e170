using QecHw.Codes;
using QecHw.Codes.Files;

namespace QecHw.Hardware.Simulation;

/// <summary>Reads a simulator's <c>.f</c> file: a source, <c>+incdir+</c> or <c>+define+</c> on each line.</summary>
internal static class FileList
{
    private const int MaxLineLength = 4096;

    /// <summary>The entries as arguments for a tool that runs in the list's folder.</summary>
    public static List<string> Read(string folder, string name)
    {
        using var lines = new LineReader(Path.Combine(folder, name), MaxLineLength);
        var entries = new List<string>();
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            if ($" {line}".Split([" //", "\t//"], StringSplitOptions.None)[0].Trim().Trim('"') is { Length: > 0 } entry)
            {
                entries.Add(Checked(entry, folder, lines.Error));
            }
        }
        return entries;
    }

    public static string Checked(string entry, string folder, Func<string, InputException> error)
    {
        string source = entry.Replace('\\', '/');
        return entry.Any(char.IsControl) ? throw error("an entry holds a tab or a line break. Give one source per line.")
            : (IncludeFolder(entry) ?? Definition(entry)) is not null ? entry
            : entry is ['-' or '+', ..] ? throw error($"'{entry}' is not read here. List sources, +incdir+ and +define+ only.")
            : File.Exists(Path.Combine(folder, source)) ? source
            : throw error($"'{entry}': no such file. Give one source per line, relative to this list.");
    }

    public static string? IncludeFolder(string entry) => After(entry, "+incdir+") ?? After(entry, "-I");

    public static string? Definition(string entry) => After(entry, "+define+") ?? After(entry, "-D");

    private static string? After(string entry, string prefix) => entry.StartsWith(prefix, StringComparison.Ordinal) ? entry[prefix.Length..] : null;
}
