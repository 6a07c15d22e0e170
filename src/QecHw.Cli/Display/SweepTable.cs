using System.Diagnostics;
using System.Text.Json.Nodes;
using QecHw.Studies.MonteCarlo;
using Spectre.Console;

namespace QecHw.Cli.Display;

/// <summary>The points of a sweep so far, for people and as JSON.</summary>
internal sealed class SweepTable(int logicalQubits)
{
    private static readonly string[] Headings = ["p", "frames", "failed", "FER", "95% interval", "QBER", "95% interval", "iter", "frames/s"];
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(5);

    private readonly OrderedDictionary<double, Tally> points = [];

    /// <summary>Runs a sweep that reports its points as they grow: to a live table on a terminal, else to a line every few seconds.</summary>
    public void Follow(Action<Action<double, Tally>> sweep)
    {
        if (Terminal.IsInteractive)
        {
            Terminal.Live(redraw => sweep((p, tally) =>
            {
                points[p] = tally;
                redraw(ToTable());
            }));
            return;
        }
        var quiet = Stopwatch.StartNew();
        sweep((p, tally) =>
        {
            points[p] = tally;
            if (quiet.Elapsed > LogInterval)
            {
                quiet.Restart();
                Terminal.Note(string.Join("  ", Headings.Zip(Cells(p, tally), (heading, cell) => $"{heading} {cell}")));
            }
        });
    }

    public Table ToTable() => Terminal.Table(Headings, points.Select(point => Cells(point.Key, point.Value)));

    public JsonArray ToJson() => [.. points.Select(point => Json(point.Key, point.Value))];

    private string[] Cells(double p, Tally tally)
    {
        static string Rate(double rate) => rate == 0 ? "0" : rate.ToString("0.00e0");
        static string Range(Estimate e) => $"{(e.Low == 0 ? "0" : e.Low.ToString("0.0e0"))}..{e.High:0.0e0}";

        (Estimate fer, Estimate qber) = (tally.FrameErrorRate, tally.QubitErrorRate(logicalQubits));
        return
        [
            $"{p:G6}", $"{tally.Frames}", $"{tally.FrameErrors}", Rate(fer.Value), Range(fer), Rate(qber.Value), Range(qber),
            $"{tally.MeanIterations:F1}", $"{(tally.Seconds > 0 ? tally.Frames / tally.Seconds : 0):F0}",
        ];
    }

    private JsonObject Json(double p, Tally tally)
    {
        (Estimate fer, Estimate qber) = (tally.FrameErrorRate, tally.QubitErrorRate(logicalQubits));
        return new JsonObject
        {
            ["p"] = p,
            ["frames"] = tally.Frames,
            ["frame_errors"] = tally.FrameErrors,
            ["qubit_errors"] = tally.QubitErrors,
            ["logical_qubits"] = logicalQubits,
            ["mean_iterations"] = tally.MeanIterations,
            ["seconds"] = tally.Seconds,
            ["fer"] = fer.Value,
            ["fer_interval"] = new JsonArray(fer.Low, fer.High),
            ["qber"] = qber.Value,
            ["qber_interval"] = new JsonArray(qber.Low, qber.High),
            ["unconverged_frames"] = tally.Unconverged,
            ["undetected_frame_errors"] = tally.Undetected,
        };
    }
}
