using QecHw.Core;
using QecHw.Core.Files;
using QecHw.Eda.Preprocessing;
using QecHw.Hdl;
using QecHw.Verification.Parts;

namespace QecHw.Verification.Modules;

/// <summary>The <c>qechw-dut/1</c> file, or map, which says how a user's own module is connected and timed.</summary>
internal sealed class DutFile
{
    public const string Format = "qechw-dut/1";
    public const string DefaultName = "dut.json";

    private const int MaxCycles = 1_000_000;

    private readonly JsonField root;
    private readonly string folder;

    public DutFile(string path, IReadOnlyList<PartKind> kinds, JsonField? unwritten = null)
    {
        root = unwritten ?? JsonField.Load(path);
        folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        root.ExpectFormat(Format);
        root.Allow([
            .. Dialect.Fields,
            "format",
            "part",
            "module",
            "sources",
            "parameters",
            "ports",
            "latency",
            "interval",
            "tolerance",
            "cycle_limit",
            "reset_cycles",
            "probes",
            "design",
        ]);
        JsonField part = root.Required("part");
        string name = part.AsText();
        Kind = InputException.At(part.Place, () => PartKind.Parse(part.Name, name, kinds));
        if (Kind.HasBus)
        {
            throw part.Error(
                $"no module can be mapped to the {Kind}. Edit a generated folder, and give that to --dut."
            );
        }
    }

    public PartKind Kind { get; }

    /// <summary>A saved design, in its family's form.</summary>
    public JsonField? Design => root.Optional("design");

    private Dialect Dialect => field ??= new Dialect(root);

    /// <summary>The file itself, or the one in a folder. Null for a folder without one.</summary>
    /// <param name="path">Of the file or the folder.</param>
    /// <param name="kinds">The parts of the family.</param>
    public static DutFile? Find(string path, IReadOnlyList<PartKind> kinds)
    {
        if (!Directory.Exists(path))
        {
            return new DutFile(path, kinds);
        }
        string inFolder = Path.Combine(path, DefaultName);
        return File.Exists(inFolder) ? new DutFile(inFolder, kinds) : null;
    }

    /// <summary>The part as this module plays it, which differs from ours if it has arithmetic of its own.</summary>
    public Part Adapt(Part part)
    {
        if (Dialect.FirstField is not JsonField first)
        {
            return part;
        }
        return part.InDialect(Dialect) ?? throw first.Error($"this \"{first.Name}\" is only for a block.");
    }

    public Dut Bind(Part part)
    {
        RefuseIdleFields(part);
        JsonField module = root.Required("module");
        string moduleName = Names.Given(module.AsText(), module.Error);
        RtlSources sources = ReadSources();
        JsonField? ports = root.Optional("ports");
        var dut = new Dut(moduleName, sources, ports is null ? Dut.SameNames(part) : PortMap.Read(ports, part))
        {
            IsOwn = true,
            Parameters =
            [
                .. Members("parameters")
                    .Select(parameter => (Names.Given(parameter.Name, parameter.Error), (object)parameter.AsInt())),
            ],
            Latency = root.Optional("latency")?.AsInt(0, MaxCycles) ?? (part.Handshakes is null ? 0 : null),
            Interval = root.Optional("interval")?.AsInt(1, MaxCycles) ?? 1,
            Tolerance = Dialect.DerivesTolerance
                ? part.DerivedTolerance
                : root.Optional("tolerance")?.AsInt(0, ushort.MaxValue) ?? 0,
            CycleLimit = root.Optional("cycle_limit")?.AsInt(1, int.MaxValue),
            ResetCycles = root.Optional("reset_cycles")?.AsInt(1, MaxCycles) ?? 1,
            Probes = Members("probes").ToDictionary(probe => probe.Name, probe => ReadProbe(probe, part)),
        };
        if (dut.Latency > 0 && !dut.Has(Part.Clock))
        {
            throw root.Required("latency")
                .Error($"a module with latency needs a clock. Connect {Part.Clock} under \"ports\".");
        }
        OnlyIf("reset_cycles", dut.Has(Part.Reset), $"a module that is connected to {Part.Reset}");
        return dut;
    }

    private static string ReadProbe(JsonField probe, Part part)
    {
        string[] known = [.. part.Hardware.Probes().Select(signal => ProbeNames.Pattern(signal.Name)).Distinct()];
        if (!known.Contains(probe.Name))
        {
            throw probe.Error(
                $"'{probe.Name}' is not a register of this decoder. They are {string.Join(", ", known)}."
            );
        }
        if (!Names.IsPath(probe.AsText().Replace(ProbeNames.Number, "0")))
        {
            throw probe.Error(
                $"{probe.Name} must be the path of a signal, such as gen_row[{ProbeNames.Number}].u_node.alpha."
            );
        }
        return probe.AsText();
    }

    /// <summary>An entry of a list in a subfolder, as one relative to the map.</summary>
    private static string Below(string subfolder, string entry)
    {
        string? include = FileList.IncludeFolder(entry);
        if (include is not null)
        {
            return "+incdir+" + Path.Combine(subfolder, include);
        }
        return FileList.Definition(entry) is null ? Path.Combine(subfolder, entry) : entry;
    }

    private List<JsonField> Members(string field) => root.Optional(field)?.Members() ?? [];

    /// <summary>A field that this part would ignore is refused, so that nobody believes it was checked.</summary>
    private void RefuseIdleFields(Part part)
    {
        bool hasHandshakes = part.Handshakes is not null;
        OnlyIf("interval", !hasHandshakes, "a part without handshakes");
        OnlyIf("tolerance", part.AllowsTolerance, "a block or a node");
        OnlyIf("cycle_limit", hasHandshakes, "a part with handshakes");
        OnlyIf("probes", part.Kind == PartKind.Decoder, "a decoder");
        OnlyIf(
            "latency",
            part.HasKnownLatency && root.Optional("probes") is null,
            "a part other than the stream former, without probes"
        );
    }

    private void OnlyIf(string field, bool applies, string what)
    {
        JsonField? given = root.Optional(field);
        if (given is not null && !applies)
        {
            throw given.Error($"\"{field}\" is only for {what}.");
        }
    }

    private RtlSources ReadSources()
    {
        JsonField sources = root.Required("sources");
        if (sources.Items().Count == 0)
        {
            throw sources.Error("there are no sources.");
        }
        return new RtlSources(folder, [.. sources.Items().SelectMany(EntriesOf).Distinct()], []);
    }

    /// <summary>An item is one entry, or a <c>.f</c> list of them.</summary>
    private IEnumerable<string> EntriesOf(JsonField item)
    {
        string entry = FileList.Checked(item.AsText(), folder, item.Error);
        bool isOption = entry.StartsWith('+') || entry.StartsWith('-');
        if (isOption || !entry.EndsWith(".f", StringComparison.OrdinalIgnoreCase))
        {
            return [entry];
        }
        string subfolder = Path.GetDirectoryName(entry)!;
        return FileList
            .Read(Path.Combine(folder, subfolder), Path.GetFileName(entry))
            .Select(listed => Below(subfolder, listed));
    }
}
