using System.Text.Json.Nodes;
using QecHw.Core.Files;
using QecHw.Core.Running;

namespace QecHw.Results.Mutation;

/// <summary>
/// Plants faults in the examples that have an arithmetic or a style of their own, and checks each by its map.
/// </summary>
internal sealed class ExampleFaultStudy(Page page)
{
    private const int FaultsOfAnExample = 40;
    private const string OtherFrames = "--frames 2000 --seed 2";
    private const int Mismatch = 1;

    private static readonly Example[] Examples =
    [
        new("VHDL section", "own-vhdl", "acs_section.vhd", "cosim --code code.json --p 0.05 --dut dut.json"),
        new("check node", "own-ldpc", "cnu.sv", "ldpc cosim --code bb-90 --p 0.04 --dut check.json"),
        new(
            "turbo decoder",
            "own-decoder",
            "turbo_decoder.sv",
            "cosim --code code.json --p 0.05 --dut dut.json --loss 0.001"
        ),
    ];

    private enum Verdict
    {
        NotCompiled,
        Caught,
        Missed,
        Harmless,
    }

    public void Run()
    {
        Trial[] trials = [.. Examples.SelectMany(Plant)];
        var byExample = trials.GroupBy(trial => trial.Example.Name);
        page.Table(
            "examples",
            ["example", "planted", "changed an output", "does not pass", "share"],
            [.. byExample.Select(example => CountRow(example.Key, [.. example])), CountRow("all", trials)]
        );
        IEnumerable<string> lines = trials.Select(trial => $"{trial}\n");
        OutputFolder.Write(StoredData.Folder, [KeyValuePair.Create("example-faults.txt", string.Concat(lines))]);
    }

    private static object[] CountRow(string name, Trial[] trials)
    {
        int caught = trials.Count(trial => trial.Verdict == Verdict.Caught);
        int harmful = caught + trials.Count(trial => trial.Verdict == Verdict.Missed);
        return [name, trials.Length, harmful, caught, $"{(double)caught / harmful:0%}"];
    }

    private static IEnumerable<Trial> Plant(Example example)
    {
        string source = File.ReadAllText(Path.Combine(example.Path, example.File));
        using Sandbox original = Copy(example, source);
        if (Check(example, original, options: "").Status != 0)
        {
            throw new InvalidOperationException($"the {example.Name} fails without a fault.");
        }
        string behaviour = BehaviourOf(example, original);

        Queue<Fault> candidates = Fault.InTurns(HandwrittenFaults.In(example.File, source));
        var counted = new List<Trial>();
        while (counted.Count < FaultsOfAnExample && candidates.Count > 0)
        {
            int wanted = Math.Min(FaultsOfAnExample - counted.Count, candidates.Count);
            Fault[] faults = [.. Enumerable.Range(0, wanted).Select(_ => candidates.Dequeue())];
            var trials = new Trial[wanted];
            Jobs.RunAll(wanted, Environment.ProcessorCount, index =>
            {
                using Sandbox copy = Copy(example, faults[index].ApplyTo(source));
                trials[index] = new Trial(example, faults[index], VerdictOn(example, copy, behaviour));
                Console.Error.WriteLine(trials[index]);
            });
            counted.AddRange(trials.Where(trial => trial.Verdict != Verdict.NotCompiled));
        }
        return counted;
    }

    /// <summary>An edit that the tools refuse is no credit to the check.</summary>
    private static Verdict VerdictOn(Example example, Sandbox copy, string originalBehaviour) =>
        Check(example, copy, options: "").Status switch
        {
            0 => BehaviourOf(example, copy) == originalBehaviour ? Verdict.Harmless : Verdict.Missed,
            Mismatch => Verdict.Caught,
            _ => Verdict.NotCompiled,
        };

    /// <summary>
    /// What a longer run on other frames sees of the outputs: a mismatch, or else the counts of a statistical verdict.
    /// </summary>
    private static string BehaviourOf(Example example, Sandbox copy)
    {
        JsonNode report = JsonNode.Parse(Check(example, copy, OtherFrames).Output)!;
        JsonNode? comparison = report["comparison"];
        JsonNode?[] seen =
        [
            report["mismatch"],
            report["hang"],
            report["mean_cycles"],
            comparison?["qubit_errors"],
            comparison?["only_dut_wrong"],
            comparison?["only_model_wrong"],
        ];
        return string.Join(' ', seen.Select(field => field?.ToJsonString()));
    }

    private static Sandbox Copy(Example example, string source)
    {
        var folder = new Sandbox();
        folder.CopyFrom(example.Path);
        folder[example.File] = source;
        return folder;
    }

    private static (int Status, string Output) Check(Example example, Sandbox folder, string options) =>
        folder.Qechw($"{example.Command} {options} --no-report --threads 1 --json");

    private sealed record Example(string Name, string Folder, string File, string Command)
    {
        public string Path => $"examples/{Folder}";
    }

    private sealed record Trial(Example Example, Fault Fault, Verdict Verdict)
    {
        public override string ToString() => $"{Verdict.Spelling()}: {Fault}";
    }
}
