using System.Text.Json.Nodes;
using QecHw.Benchmarks;
using QecHw.Core;

namespace QecHw.GpuBenchmark;

/// <summary>One whole simulation, on one core and on a device.</summary>
/// <param name="Name">For its row.</param>
/// <param name="Command">Its arguments, without an engine or a limit.</param>
internal sealed record Race(string Name, string[] Command)
{
    private const int Rounds = 3;

    /// <summary>The device's runs are this much longer, since it takes some seconds to fill and to drain.</summary>
    private const int DeviceFactor = 2;

    public static string[] Headings { get; } =
    ["simulation", "frames with equal counts", "frames/s: one core", "device", "ratio", "range"];

    /// <summary>Returns its row.</summary>
    /// <param name="device">The options that choose the device.</param>
    /// <param name="seconds">About how long each run on the core takes.</param>
    public object[] Run(string[] device, double seconds)
    {
        string[] onCore = [.. Command, "--engine", "fixed", "--threads", "1"];
        string[] onDevice = [.. Command, "--engine", "gpu", .. device];

        // This also leaves the kernels in the driver's cache.
        long coreFrames = FramesIn(onCore, seconds);
        if (!JsonNode.DeepEquals(Counts(onCore, coreFrames), Counts(onDevice, coreFrames)))
        {
            throw new ToolException($"{Name}: the device's counts differ from the fixed engine's.");
        }

        long deviceFrames = FramesIn(onDevice, DeviceFactor * seconds);
        var times = Comparison.Measure(
            Rounds,
            () => SecondsPerFrame(onCore, coreFrames),
            () => SecondsPerFrame(onDevice, deviceFrames)
        );
        return
        [
            Name,
            $"{coreFrames:N0}",
            $"{1 / times.FirstSeconds.Min():N0}",
            $"{1 / times.SecondSeconds.Min():N0}",
            $"{times.MedianRatio:G3}",
            $"{times.LeastRatio:G3}–{times.GreatestRatio:G3}",
        ];
    }

    private static long FramesIn(string[] command, double seconds) =>
        Math.Max(1, (long)Tool.Simulate([.. command, "--max-seconds", $"{seconds}"])["frames"]!);

    private static JsonObject Point(string[] command, long frames) =>
        Tool.Simulate([.. command, "--frames", $"{frames}"]);

    private static double SecondsPerFrame(string[] command, long frames) =>
        (double)Point(command, frames)["seconds"]! / frames;

    private static JsonObject Counts(string[] command, long frames)
    {
        JsonObject point = Point(command, frames);
        point.Remove("seconds");
        return point;
    }
}
