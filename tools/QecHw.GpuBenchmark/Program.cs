using System.CommandLine;
using QecHw.Core;
using QecHw.GpuBenchmark;
using QecHw.Results;

var gpu = new Option<string>("--gpu") { Description = "The device, as qechw takes it. [default: the first GPU]" };
var model = new Option<FileInfo>("--dem") { Description = "Also times Relay-BP on this model." }.AcceptExistingOnly();
var sections = new Option<int>("--sections") { Description = "Of the paper's code.", DefaultValueFactory = _ => 1000 };
var seconds = new Option<double>("--seconds") { Description = "Of a run on the core.", DefaultValueFactory = _ => 8 };
var page = new Option<FileInfo>("--page")
{
    Description = "Rewrites the table of this page of the manual, or does nothing where there is no GPU.",
};
var root = new RootCommand("Times whole simulations on a GPU and on one core, and checks that their counts agree.")
{
    gpu,
    model,
    sections,
    seconds,
    page,
};
root.SetAction(Run);
try
{
    return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (ToolException e)
{
    Console.Error.WriteLine(e.Message);
    return 3;
}

void Run(ParseResult options)
{
    FileInfo? manual = options.GetValue(page);
    if (manual is not null && !Tool.HasGpu)
    {
        Console.WriteLine("There is no GPU: leaving out its benchmark.");
        return;
    }
    string[] device = options.GetValue(gpu) is string name ? ["--gpu", name] : [];
    object[][] rows = [.. Races(options).Select(race => race.Run(device, options.GetValue(seconds)))];
    Console.Write(MarkedRegion.Table(Race.Headings, rows));
    if (manual is not null)
    {
        new MarkedRegion(manual.FullName, "gpu").WriteTable(Race.Headings, rows);
    }
}

IEnumerable<Race> Races(ParseResult options)
{
    string length = $"{options.GetValue(sections)}";
    foreach (string p in (string[])["0.11", "0.05"])
    {
        yield return new Race(
            $"`paper`, {length} sections, p = {p}",
            ["simulate", "--code", "paper", "--sections", length, "--p", p]
        );
    }
    if (options.GetValue(model) is FileInfo file)
    {
        yield return new Race(Path.GetFileNameWithoutExtension(file.Name), ["dem", "simulate", "--dem", file.FullName]);
    }
}
