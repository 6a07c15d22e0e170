using System.Text;
using System.Text.RegularExpressions;
using QecHw.Core;
using QecHw.Core.Files;
using QecHw.Eda.Tools;
using QecHw.Hdl;

namespace QecHw.Eda.Preprocessing;

/// <summary>Makes one text of a user's files, with Verilator's preprocessor and, for VHDL, with GHDL.</summary>
internal sealed partial class Preprocessor
{
    /// <summary>The endings that Verilator tries on a module's name, in its order.</summary>
    private static readonly string[] ModuleExtensions = ["", ".v", ".sv"];

    /// <summary>
    /// Those that can stand as a module's name does in an instance, and that people name files after.
    /// </summary>
    private static readonly string[] Keywords =
    [
        "module",
        "interface",
        "program",
        "class",
        "function",
        "task",
        "property",
        "sequence",
        "checker",
        "covergroup",
        "modport",
        "assert",
        "assume",
        "cover",
        "bind",
        "logic",
        "generate",
    ];

    /// <summary>Comments stay, since Yosys obeys those such as <c>translate_off</c>.</summary>
    private static readonly string[] SynthesisFlags = ["--pp-comments", "-DSYNTHESIS", "-UVERILATOR"];

    private readonly RtlSources sources;
    private readonly string folder;
    private readonly ScratchFolder scratch;

    /// <summary>The link that stands for each path that Verilator would misread.</summary>
    private readonly Dictionary<string, string> links = [];

    private Preprocessor(RtlSources sources, ScratchFolder scratch)
    {
        this.sources = sources;
        this.scratch = scratch;
        folder = Path.GetFullPath(sources.Folder!);
    }

    /// <param name="sources">The user's files among these are read.</param>
    /// <param name="tops">The modules that will be instantiated, which may have to be found by name.</param>
    public static FlatSources ForSimulation(RtlSources sources, IEnumerable<ModuleInterface> tops) =>
        Read(sources, tops, []);

    /// <summary>The sources as a synthesis tool sees them.</summary>
    public static FlatSources ForSynthesis(RtlSources sources, IEnumerable<ModuleInterface> tops)
    {
        FlatSources flat = Read(sources, tops, SynthesisFlags);
        return flat with { Design = flat.Design.ForYosys() };
    }

    /// <summary>The modules that some Verilog defines.</summary>
    public static HashSet<string> ModulesIn(string code) => NamesIn(code, Definition());

    private static FlatSources Read(RtlSources sources, IEnumerable<ModuleInterface> tops, string[] flags)
    {
        if (sources.Folder is null)
        {
            return FlatSources.None;
        }
        using var scratch = new ScratchFolder();
        return new Preprocessor(sources, scratch).Read([.. tops], flags);
    }

    private static HashSet<string> NamesIn(string code, Regex pattern) =>
        [.. pattern.Matches(code).Select(found => found.Groups["name"].Value)];

    /// <summary>A module that is found by name may need more, so this goes on until none is lacking.</summary>
    private FlatSources Read(ModuleInterface[] tops, string[] flags)
    {
        var foundByName = new List<string>();
        var mixed = new MixedDesign(sources, tops);
        while (true)
        {
            string[] entries = [.. sources.HdlEntries, .. foundByName];
            FlatText design = mixed.Join(Preprocess(flags, entries), () => Preprocess(SynthesisFlags, entries));
            string[] more = [.. Undefined(design, tops).Select(FindModule).OfType<string>().Except(foundByName)];
            if (more.Length == 0)
            {
                return Complete(design, foundByName);
            }
            foundByName.AddRange(more);
        }
    }

    private FlatSources Complete(FlatText design, List<string> foundByName)
    {
        (FlatText loading, List<MemoryFile> memories) = MemoryFiles.Gather(design, folder, sources.SearchPath);
        foreach (string file in design.Files.Concat(memories.Select(memory => memory.Path)))
        {
            FileGuard.DeclareInput(Path.Combine(folder, file));
        }

        // A quote or a backslash would end or escape a directive's string.
        FlatText named = loading.WithFileNames(name => name.Replace('"', '\'').Replace('\\', '/'));
        return new FlatSources(named, foundByName, memories);
    }

    private IEnumerable<string> Undefined(FlatText design, ModuleInterface[] tops)
    {
        HashSet<string> needed = [.. tops.Select(top => top.Name), .. NamesIn(design.Code, Instantiation())];
        needed.ExceptWith(ModulesIn(design.Code));
        needed.ExceptWith(sources.Texts.Select(file => Path.GetFileNameWithoutExtension(file.Key)));
        return needed.Order(StringComparer.Ordinal);
    }

    /// <summary>Looks where Verilator would: in the include folders, and then in the working one.</summary>
    private string? FindModule(string module)
    {
        IEnumerable<string> includeFolders = sources.Entries.Select(FileList.IncludeFolder).OfType<string>();
        IEnumerable<string> candidates = includeFolders
            .Append("")
            .SelectMany(place => ModuleExtensions.Select(extension => Path.Combine(place, module + extension)));
        return candidates.FirstOrDefault(path => MayDefine(Path.Combine(folder, path), module));
    }

    /// <summary>Verilator would not read a file that only shares its name with a keyword, or with a script.</summary>
    private static bool MayDefine(string path, string module) =>
        File.Exists(path)
        && !Keywords.Contains(module)
        && (Path.HasExtension(path) || ModulesIn(File.ReadAllText(path)).Contains(module));

    private FlatText Preprocess(string[] flags, string[] entries)
    {
        if (entries.All(entry => !RtlSources.IsFile(entry)))
        {
            return new FlatText("");
        }
        try
        {
            string[] arguments = ["-E", .. flags, .. entries.Select(ThroughLink)];
            string text = ExternalTool.Run("verilator", arguments, folder);
            return new FlatText(text).WithFileNames(name => WithoutLinks(Unescaped(name)));
        }
        catch (ToolException e)
        {
            throw new ToolException(WithoutLinks(e.Message));
        }
    }

    /// <summary>
    /// Verilator expands <c>$NAME</c> in a path, and cannot take every quote, so such a path gets a link.
    /// </summary>
    private string ThroughLink(string entry)
    {
        string? include = FileList.IncludeFolder(entry);
        string path = include ?? entry;
        if (FileList.Definition(entry) is not null || path.IndexOfAny(['$', '"', '\'', '\\']) < 0)
        {
            return entry;
        }
        if (!links.TryGetValue(path, out string? link))
        {
            link = scratch.At($"{links.Count}.link");
            File.CreateSymbolicLink(link, Path.Combine(folder, path));
            links.Add(path, link);
        }
        return include is null ? link : FileList.Include(link);
    }

    /// <summary>Later releases write a name's bytes in octal, unless they are printable ASCII.</summary>
    private static string Unescaped(string name) =>
        OctalBytes()
            .Replace(name, bytes => Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(Regex.Unescape(bytes.Value))));

    private string WithoutLinks(string text) =>
        links.Aggregate(text, (rest, link) => rest.Replace(link.Value, link.Key));

    [GeneratedRegex(@"(\\[0-3][0-7]{2})+")]
    private static partial Regex OctalBytes();

    /// <summary>A name before parameters, or before another name and its ports. Some keywords match too.</summary>
    [GeneratedRegex(@"(?<![\w$.`'])(?<name>[A-Za-z_]\w*)(?=\s*#|\s+[A-Za-z_][\w$]*\s*(?:\[[^\];]*\]\s*)*\(|\s{3,}\()")]
    private static partial Regex Instantiation();

    [GeneratedRegex(@"\b(?:module|macromodule|interface|program|primitive)\s+(?:(?:automatic|static)\s+)?(?<name>\w+)")]
    private static partial Regex Definition();
}
