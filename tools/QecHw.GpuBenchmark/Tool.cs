using System.Diagnostics;
using System.Text.Json.Nodes;
using QecHw.Core;

namespace QecHw.GpuBenchmark;

/// <summary>Runs the qechw that lies beside this program. Its messages pass through.</summary>
internal static class Tool
{
    /// <summary>What <c>doctor</c> ends with where there is no Verilator, which no benchmark needs.</summary>
    private const int ToolMissing = 3;

    public static bool HasGpu =>
        Json(["doctor"], ToolMissing)["devices"]!.AsArray().Any(device => (bool)device!["gpu"]!);

    /// <summary>The one point of a simulation.</summary>
    public static JsonObject Simulate(string[] arguments) => Json(arguments, alsoAccepted: 0)[0]!.AsObject();

    private static JsonNode Json(string[] arguments, int alsoAccepted)
    {
        var start = new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "qechw"), [.. arguments, "--json"])
        {
            RedirectStandardOutput = true,
        };
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0 && process.ExitCode != alsoAccepted)
        {
            throw new ToolException($"qechw {string.Join(' ', arguments)} ended with status {process.ExitCode}.");
        }
        return JsonNode.Parse(output)!;
    }
}
