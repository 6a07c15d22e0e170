using System.CommandLine;
using System.Text;
using QecHw.Cli.Display;
using QecHw.Cli.Options;
using QecHw.CodeDesign.Exit;
using QecHw.Codes;
using QecHw.Codes.Channels;
using QecHw.Codes.Files;
using QecHw.Codes.Turbo;
using QecHw.Decoding.Design;
using QecHw.Studies.Plots;

namespace QecHw.Cli.Commands;

internal sealed class ExitCommand : ToolCommand
{
    private const int MaxChannels = 8;
    private const int DefaultLength = 30_000;
    private const int DefaultTrajectories = 2;
    private const int MaxIterations = 30;

    private readonly CodeOptions codeOptions;
    private readonly Flag p;
    private readonly Flag output;
    private readonly Flag trajectories;
    private readonly Flag length;
    private readonly Option<bool> json;
    private readonly ExitOptions exitOptions;

    public ExitCommand()
        : base("exit", "Measures a code's EXIT curves and some decoding trajectories, and plots them.", "--code paper --p 0.12,0.13 --out chart")
    {
        codeOptions = new(this);
        p = new(this, "--p", "P", $"The probability of an error on a qubit, or a list of up to {MaxChannels}.", required: true);
        output = new(this, "--out", "DIR", "Writes exit.png, exit.svg and exit.csv there.");
        trajectories = new(this, "--trajectories", "N", $"Frames to decode at the first p. [default: {DefaultTrajectories}]");
        length = new(this, "--length", "QUBITS", $"Their interleaver's length. [default: {DefaultLength}]");
        (json, exitOptions) = (Flag.Switch(this, "--json", "Prints the result as JSON."), new(this));
    }

    protected override ExitStatus Run(ParseResult args)
    {
        TurboCode code = codeOptions.Load(args);
        (Threshold how, string? folder) = (exitOptions.Read(args), output.Text(args));
        double[] ps = [.. p.List(args)!.Select(p.ParseNumber).Select(PauliChannel.CheckProbability).Distinct()];
        InputException.CheckRange("the number of values of --p", ps.Length, 1, MaxChannels);
        if (folder is not null)
        {
            OutputFolder.Check(folder);
        }
        (int frames, double scale) = ((int?)trajectories.Whole(args, 0, 64) ?? DefaultTrajectories, (double)(length.Whole(args, 10, 100_000) ?? DefaultLength) / code.Outer.Total(encoder => encoder.N));
        TurboCode longer = code.Resized(part => Math.Max(code.Inner.Encoder.K, (int)(part.Sections * scale)), how.Meter.Seed);

        ExitCurves Measure(string engine, TransferMeter meter, int decoded) => new(engine, meter.Outer(code.Outer), [.. ps.Select(value => PauliChannel.Biased(value, how.Bias)).Select((channel, i) =>
            (ps[i], meter.Inner(code.Inner.Encoder, channel), i > 0 || decoded == 0 ? [] : Trajectory.Measure(longer, meter.Design, channel, decoded, MaxIterations, meter.Seed)))]);

        // Fixed point is shown beside floating point, which is what it is to be judged by.
        var chart = new ExitChart(codeOptions.Name(args), how.Meter.Design.MaxStar == MaxStar.Exact ? [Measure("float", how.Meter, frames)]
            : [Measure("fixed", how.Meter, frames), Measure("float", how.Meter with { Design = DecoderDesign.Exact }, 0)]);
        if (folder is not null)
        {
            OutputFolder.Write(folder, [.. chart.ToChart().ToFiles("exit"), ("exit.csv", Encoding.UTF8.GetBytes(chart.ToCsv()))]);
        }
        Print(args, chart);
        return ExitStatus.Done;
    }

    private void Print(ParseResult args, ExitChart chart)
    {
        if (args.GetValue(json))
        {
            Terminal.Print(chart.ToJson());
            return;
        }
        Terminal.Print(Terminal.Table(
            ["engine", "p", "tunnel", "curves meet at", "inner curve starts at", "and ends at", "trajectories end at"],
            from set in chart.Engines
            from channel in set.Channels
            let tunnel = new Tunnel(channel.Inner, set.Outer)
            select new[]
            {
                set.Engine, $"{channel.P}", tunnel.IsOpen ? "open" : "closed", $"{tunnel.End:F3}", $"{channel.Inner.At(0):F3}", $"{channel.Inner.At(1):F3}",
                string.Join(", ", channel.Trajectories.Select(trajectory => $"{trajectory.Steps[^1].Outer:F3} after {trajectory.Steps.Count}")),
            },
            firstNumeric: 3));
    }
}
