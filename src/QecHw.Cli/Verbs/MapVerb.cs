using System.CommandLine;
using System.Text.Json.Nodes;
using QecHw.Cli.Display;
using QecHw.Cli.Families;
using QecHw.Cli.Options;
using QecHw.Core;
using QecHw.Core.Channels;
using QecHw.Core.Files;
using QecHw.Eda.Preprocessing;
using QecHw.Experiments.Families;
using QecHw.Hdl;
using QecHw.Verification.Modules;
using QecHw.Verification.Parts;

namespace QecHw.Cli.Verbs;

/// <summary>Drafts the map of a user's module.</summary>
internal sealed class MapVerb<TProblem> : Verb<TProblem>
    where TProblem : IProblem
{
    private readonly PartKind[] kinds;
    private readonly Flag module;
    private readonly Option<string[]> sources = new("--sources")
    {
        HelpName = "FILE...",
        Description = "Its files, .f lists, +incdir+ and +define+.",
        Required = true,
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };
    private readonly Flag partFlag;
    private readonly Flag parameters;
    private readonly Flag latency;
    private readonly Flag output;
    private readonly Option<bool> force;
    private readonly Option<bool> json;
    private readonly IHardwareOptions<TProblem> hardwareOptions;

    public MapVerb(IFamily<TProblem> family)
        : base(family, "map", "Drafts the map that --dut takes, from the ports of a module of your own.")
    {
        kinds = [.. family.PartKinds.Where(kind => !kind.HasBus)];
        module = new(this, "--module", "NAME", "Your top module.", required: true);
        Add(sources);
        partFlag = new(this, "--part", string.Join('|', kinds.AsEnumerable()), "What it is.", required: true);
        parameters = new(this, "--parameters", "NAME=N,...", "Whole numbers for its parameters.");
        latency = new(this, "--latency", "CYCLES", "The map's latency, which no port shows.");
        output = new(this, "--out", "FILE", $"The map. [default: {DutFile.DefaultName}]");
        force = Flag.Switch(this, "--force", "Replaces a map that is there.");
        json = Flag.Switch(this, "--json", "Prints the result as JSON.");
        hardwareOptions = family.AddHardwareOptions(this, withParts: true);
    }

    protected override ExitStatus Run(ParseResult args)
    {
        string path = output.Text(args) ?? DutFile.DefaultName;
        if (OutputFile.IsStream(path))
        {
            throw new InputException("--out must be a file, since a map's sources are relative to it.");
        }
        if (File.Exists(path) && !args.GetValue(force))
        {
            throw new InputException($"{path} exists. Give --force to replace it, or another --out.");
        }
        Paths.CheckDistinct([.. Code.Files(args), .. hardwareOptions.Files(args)], path);
        using var file = new OutputFile(path);
        var kind = PartKind.Parse(partFlag.Name, partFlag.Text(args)!, kinds);
        HardwareChoice choice = hardwareOptions.Read(args, Code.Load(args), new HardwareBasis());

        // No port depends on the channel.
        Part part = choice.Parts(PauliChannel.Depolarizing(0.1)).PartOf(kind, isOwn: true);
        var draft = MapDraft.Of(path, part, Head(args, path, part));
        file.Write(draft.Map.ToFileText());
        file.Commit();
        MapView.Print(draft, path, part, args.GetValue(json));
        return ExitStatus.Done;
    }

    private static string Identifier(Flag flag, string name) =>
        Names.Given(name, complaint => new InputException($"{flag.Name}: {complaint}"));

    /// <summary>An entry of the command line, as a map in a folder must list it.</summary>
    private static IEnumerable<string> Relative(string entry, string folder)
    {
        string From(string path) => Path.GetRelativePath(folder, Path.GetFullPath(path, Environment.CurrentDirectory));

        if (FileList.Definition(entry) is not null)
        {
            return [entry];
        }
        if (FileList.IncludeFolder(entry) is not null)
        {
            return FileList.Separate(entry, ".").Select(one => FileList.Include(From(FileList.IncludeFolder(one)!)));
        }
        return File.Exists(entry) ? [From(entry)] : throw new InputException($"{entry}: no such file.");
    }

    private JsonObject Head(ParseResult args, string path, Part part)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        IEnumerable<string> entries = args.GetValue(sources)!.SelectMany(entry => Relative(entry, folder));
        var head = new JsonObject
        {
            ["format"] = DutFile.Format,
            ["part"] = part.Kind.Name,
            ["module"] = Identifier(module, module.Text(args)!),
            ["sources"] = new JsonArray([.. entries.Select(entry => (JsonNode)entry)]),
        };
        if (parameters.List(args) is string[] settings)
        {
            head["parameters"] = ReadParameters(settings);
        }
        head["design"] = part.Hardware.Config();
        if (latency.Integer(args) is int cycles)
        {
            head["latency"] = cycles;
        }
        return head;
    }

    private JsonObject ReadParameters(string[] settings)
    {
        var values = new JsonObject();
        foreach (string setting in settings)
        {
            if (setting.Split('=') is not [string name, string value])
            {
                throw new InputException($"{parameters.Name}: '{setting}' must be NAME=NUMBER.");
            }
            values[Identifier(parameters, name)] = (int)parameters.ParseWhole(value, int.MinValue, int.MaxValue);
        }
        return values;
    }
}
