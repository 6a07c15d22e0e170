using System.Text.Json.Nodes;
using QecHw.Codes.Files;
using QecHw.Hardware.Cosimulation;
using QecHw.Hardware.Generation;
using QecHw.Hardware.Timing;

namespace QecHw.Cli.Display;

internal static class CosimView
{
    public static void Print(CosimReport report, HardwareDesign hardware)
    {
        if (report.Mismatch is { } mismatch)
        {
            Console.WriteLine($"FAIL: mismatch in {mismatch}.");
            return;
        }
        Console.WriteLine($"PASS: the RTL equals the fixed model in all {report.Words} words of {report.ClockPeriods} clock periods.");
        if (!report.HasReference)
        {
            Console.WriteLine(
                $"Frames: {report.Latency.Count} ({report.BackToBack} back to back and cycle-exact, the others with {report.Stalls} stalled cycles); {report.FrameErrors} decoded wrongly.");
            return;
        }
        Console.WriteLine($"""
            Frames: {report.Latency.Count} ({report.BackToBack} back to back, {report.Resets} reset midway, {report.Stalls} stalled periods); {report.FrameErrors} decoded wrongly.
            Clock cycles per frame: mean {report.MeanLatency:F1}, most {report.Latency.Longest} ({hardware.Decoder.Schedule.Spelling()} schedule, {CycleModel.Of(hardware).DecodeCycles(1)} per iteration).
            Decisions equal to the float reference's: {report.EqualDecisions:P2} over all periods, {report.EqualFinalDecisions:P2} in the last.
            """);
        Terminal.Print(Terminal.Table(
            ["distance from float, nats", "mean", "largest", "saturated"],
            report.Distances.Select(kind => (Name: kind.Key.Spelling(), Distance: kind.Value)).Append((Name: "all", Distance: report.Overall))
                .Select(row => new[] { row.Name, $"{row.Distance.Mean:F3}", $"{row.Distance.Largest:F2}", $"{(double)row.Distance.Saturated / row.Distance.Count:P1}" }),
            firstNumeric: 1));
    }

    public static JsonObject ToJson(CosimReport report) => new()
    {
        ["passed"] = report.Mismatch is null,
        ["mismatch"] = report.Mismatch is not { } m ? null
            : new JsonObject { ["frame"] = m.Frame, ["period"] = m.Period, ["signal"] = m.Signal, ["expected"] = m.Expected, ["actual"] = m.Actual },
        ["frames"] = report.Latency.Count,
        ["frame_errors"] = report.FrameErrors,
        ["clock_periods"] = report.ClockPeriods,
        ["words_compared"] = report.Words,
        ["mean_cycles"] = report.MeanLatency,
        ["max_cycles"] = report.Latency.Longest,
        ["mean_distance"] = report.HasReference ? report.Overall.Mean : null,
        ["max_distance"] = report.HasReference ? report.Overall.Largest : null,
        ["equal_decisions"] = report.HasReference ? report.EqualDecisions : null,
        ["equal_final_decisions"] = report.HasReference ? report.EqualFinalDecisions : null,
    };
}
