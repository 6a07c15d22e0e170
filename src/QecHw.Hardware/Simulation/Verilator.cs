using QecHw.Codes;
using QecHw.Codes.Files;
using QecHw.Hardware.Generation;
using QecHw.Hardware.Tools;

namespace QecHw.Hardware.Simulation;

/// <summary>A bench compiled with the harness.</summary>
internal sealed record CompiledBench(Bench Bench, string Program);

/// <summary>Builds benches, and keeps each program under a hash of all that went into it.</summary>
internal static class Verilator
{
    /// <summary>100 sections of the paper's code, which take minutes to build.</summary>
    public const int MaxBlocks = 403;

    /// <summary>The files of sim/ that go into every build.</summary>
    private static readonly string[] Support = ["bench.vlt", "harness.cpp"];

    /// <summary>Left rolled, the cells' loops compile to little code whatever the size of the trellis.</summary>
    private static readonly string[] Flags =
    [
        "--cc", "--exe", "--top-module", Bench.Name, "--prefix", "Vbench", "--no-MMD", "--no-timing", "--assert",
        "-Wno-fatal", "-Wno-lint", "-Wno-style", "--x-assign", "fast", "--x-initial", "unique", "--unroll-stmts", "1", "-fno-expand", "--output-split", "50000",
    ];

    /// <summary>Verilator compiles a small design as one file, start-up code and all, and -O2 would double the time that takes.</summary>
    private static readonly string[] MakeFlags = ["-f", "Vbench.mk", "OPT_FAST=$(if $(filter 1,$(VM_PARALLEL_BUILDS)),-O2,-O1)", "OPT_GLOBAL=-O1"];

    private static readonly string[] Unoptimized = ["OPT_FAST=-O0"];

    private static readonly string[] HdlExtensions = [".sv", ".svh", ".v", ".vh"];

    public static void CheckSize(HardwareDesign hardware)
    {
        if (hardware.Checked().Blocks > MaxBlocks)
        {
            throw new InputException($"this decoder has {hardware.Blocks} blocks; RTL is simulated for at most {MaxBlocks}. Use --schedule windowed with fewer --processors, or fewer --sections.");
        }
    }

    /// <summary>A netlist takes far longer to optimize than to run, so it can do without.</summary>
    public static CompiledBench Build(Bench bench, IEnumerable<KeyValuePair<string, string>> sources, Action<string> note, bool optimize = true)
    {
        KeyValuePair<string, string>[] files = [.. sources.DistinctBy(file => file.Key)];
        return Build(bench, string.Concat(files.Select(file => file.Value)), note, optimize, scratch =>
        {
            Array.ForEach(files, file => File.WriteAllText(Path.Combine(scratch, file.Key), file.Value));
            return (scratch, [.. files.Select(file => file.Key)]);
        });
    }

    /// <summary>Builds a bench around one top level: from its generated sources, or from a list in a user's folder.</summary>
    public static CompiledBench Build(SourceSet generated, string? folder, string list, Action<string> note)
    {
        var bench = new Bench([("u_top", generated.Top)], []);
        return folder is null ? Build(bench, generated.Files, note) : Build(bench, folder, [.. FileList.Read(folder, list)], note);
    }

    /// <summary>Builds a user's sources where they are, so that messages name their files and includes resolve.</summary>
    public static CompiledBench Build(Bench bench, string folder, string[] arguments, Action<string> note)
    {
        // The preprocessor sees every listed and included file. Verilator also finds unlisted modules by name on the include path.
        IEnumerable<string> searched = arguments.Select(a => a.StartsWith("+incdir+", StringComparison.Ordinal) ? a[8..] : a.StartsWith("-I", StringComparison.Ordinal) ? a[2..] : ".")
            .Distinct().Select(path => Path.Combine(folder, path)).Where(Directory.Exists).SelectMany(Directory.EnumerateFiles);
        string text = ExternalTool.Run("verilator", ["-E", "-P", .. arguments], folder)
            + string.Concat(searched.Where(path => HdlExtensions.Contains(Path.GetExtension(path))).Order(StringComparer.Ordinal).Select(File.ReadAllText));
        return Build(bench, text, note, optimize: true, _ => (folder, arguments));
    }

    private static CompiledBench Build(Bench bench, string sourceText, Action<string> note, bool optimize, Func<string, (string Folder, string[] Arguments)> place)
    {
        string toolchain = Digest.Of(ExternalTool.Run("verilator", ["--version"]) + Environment.OSVersion + string.Join(' ', [.. Flags, .. MakeFlags]));
        string cache = Path.Combine(ToolCache.Folder, toolchain[..16]);
        string program = Path.Combine(cache, Digest.Of(sourceText + bench.Source + string.Concat(Support.Select(Cells.Source)))[..32]);
        if (File.Exists(program))
        {
            return new CompiledBench(bench, program);
        }
        note("building the RTL with Verilator; later runs reuse the build.");
        Directory.CreateDirectory(cache);
        string scratch = ToolCache.CreateScratch();
        try
        {
            string objects = Path.Combine(scratch, "obj"), benchFile = Path.Combine(scratch, Bench.Name + ".sv");
            File.WriteAllText(benchFile, bench.Source);
            Array.ForEach(Support, file => File.WriteAllText(Path.Combine(scratch, file), Cells.Source(file)));
            (string folder, string[] arguments) = place(scratch);
            ExternalTool.Run("verilator", [.. Flags, "--Mdir", objects, .. Support.Select(file => Path.Combine(scratch, file)), .. arguments, benchFile], folder);
            Compile(objects, cache, optimize);
            ToolCache.Store(Path.Combine(objects, "Vbench"), program);
            return new CompiledBench(bench, program);
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    /// <summary>Verilator's own runtime is the same for every design and takes longer to compile than most, so it is cached too.</summary>
    private static void Compile(string objects, string cache, bool optimize)
    {
        foreach (string runtime in Directory.EnumerateFiles(cache, "verilated*.o"))
        {
            File.WriteAllBytes(Path.Combine(objects, Path.GetFileName(runtime)), File.ReadAllBytes(runtime));
        }
        ExternalTool.Run("make", [.. MakeFlags, .. optimize ? [] : Unoptimized, $"-j{Environment.ProcessorCount}"], objects);
        foreach (string runtime in Directory.EnumerateFiles(objects, "verilated*.o"))
        {
            ToolCache.Store(runtime, Path.Combine(cache, Path.GetFileName(runtime)));
        }
    }
}
