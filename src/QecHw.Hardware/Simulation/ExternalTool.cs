using System.ComponentModel;
using System.Diagnostics;
using QecHw.Codes;

namespace QecHw.Hardware.Simulation;

/// <summary>Runs outside programs. Arguments never pass through a shell.</summary>
internal static class ExternalTool
{
    private const int ShownLines = 30;

    public static Process Start(string program, IEnumerable<string> arguments, string? folder = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A make that started this program must not pass its job server or flags to one that this program starts.
        start.Environment.Remove("MAKEFLAGS");
        start.Environment.Remove("MFLAGS");
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception e)
        {
            throw new ToolException(Path.IsPathRooted(program)
                ? $"{program} cannot be run: {e.Message}"
                : $"{program} was not found on the PATH. Install it, or run 'make tools' in the QecHw checkout.");
        }
    }

    /// <summary>Returns the program's standard output, or throws with the start of what it said.</summary>
    public static string Run(string program, IEnumerable<string> arguments, string? folder = null)
    {
        using Process process = Start(program, arguments, folder);
        process.StandardInput.Close();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new ToolException($"{program} failed with status {process.ExitCode}:\n{Excerpt(errors.Result.Length > 0 ? errors.Result : output)}".TrimEnd());
    }

    private static string Excerpt(string text) => string.Join('\n', text.Split('\n').Take(ShownLines));
}
