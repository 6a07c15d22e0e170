using System.Text.RegularExpressions;
using QecHw.Core.Files;
using QecHw.Eda.Preprocessing;
using QecHw.Eda.Tools;

namespace QecHw.Eda.Simulation;

/// <summary>Builds benches, and keeps each program under a hash of all that went into it.</summary>
/// <remarks>It compiles copies in a folder of its own, so it can read nothing that the hash leaves out.</remarks>
internal static partial class Verilator
{
    /// <summary>What tells apart the names of two families of functions in Verilator's runtime.</summary>
    private const string AlwaysRandom = "_RAND_RESET_ASSIGN_";
    private const string AsRegistersStart = "_RAND_RESET_";

    private static readonly EmbeddedFiles Harness = new(typeof(Verilator).Assembly);

    /// <summary>
    /// Each X and each register starts as the harness says. Loops are left rolled, so that they compile to little code
    /// however long they are. The harness handles the runtime's warnings.
    /// </summary>
    private static readonly string[] Flags =
    [
        "--cc",
        "--exe",
        "--top-module",
        Bench.Name,
        "--prefix",
        "Vbench",
        "--no-MMD",
        "--no-timing",
        "--assert",
        "-Wno-fatal",
        "-Wno-lint",
        "-Wno-style",
        "--x-assign",
        "unique",
        "--x-initial",
        "unique",
        "--unroll-stmts",
        "1",
        "-fno-expand",
        "--output-split",
        "50000",
        "-CFLAGS",
        "-DVL_USER_WARN",
    ];

    private static readonly string[] WaveformFlags = ["--trace", "--no-trace-params", "--trace-max-width", "8192"];
    private static readonly string[] CoverageFlags =
    [
        "--coverage-line",
        "--coverage-toggle",
        "--coverage-max-width",
        "512",
    ];

    /// <summary>
    /// Verilator compiles a small design as one file, start-up code and all. At -O2 that would take twice as long.
    /// </summary>
    private static readonly string[] MakeFlags =
    [
        "-f",
        "Vbench.mk",
        "OPT_FAST=$(if $(filter 1,$(VM_PARALLEL_BUILDS)),-O2,-O1)",
        "OPT_GLOBAL=-O1",
    ];

    /// <exception cref="RefusedRtlException">Verilator saw a net with several drivers.</exception>
    public static CompiledBench Build(BenchPlan plan, Action<string> note)
    {
        if (Environment.GetEnvironmentVariable("QECHW_QUICK_BUILD") == "1")
        {
            plan = plan.With(BuildOptions.Unoptimized);
        }
        string[] flags = FlagsFor(plan.Options);
        FlatSources users = Preprocessor.ForSimulation(plan.Sources, plan.Bench.Modules);
        KeyValuePair<string, string>[] texts = TextsOf(plan, users);
        string[] linked = [.. plan.Sources.SupportFiles.Where(path => !IsConfiguration(path))];

        string cache = CacheFolder(flags);
        IEnumerable<string> inputs = texts.Select(file => $"{file.Key} {Digest.Of(file.Value)}");
        string key = Digest.Of(string.Join('\n', [$"{plan.Options}", .. inputs, .. linked]));
        var compiled = new CompiledBench(plan.Bench, Path.Combine(cache, key[..32]), users);

        // A user's C or C++ may include any file, so a program that has some is built every time.
        if (linked.Length == 0 && ToolCache.Read(compiled.Program) is not null)
        {
            return compiled;
        }

        string purpose = plan.Options.HasFlag(BuildOptions.Waveform) ? " for a waveform" : "";
        note($"building the RTL with Verilator{purpose}; later runs reuse the build.");
        Directory.CreateDirectory(cache);
        using var scratch = new ScratchFolder();
        string objects = Translate(texts, linked, flags, scratch);
        MakeEachXTakeTheFill(objects);
        Compile(objects, cache, plan.Options);
        ToolCache.Store(Path.Combine(objects, "Vbench"), compiled.Program);
        return compiled;
    }

    private static bool IsConfiguration(string path) => Path.GetExtension(path) == ".vlt";

    public static string Version => string.Join(' ', ToolJob.VersionOf("verilator", "--version").Split(' ').Take(2));

    /// <summary>The files of a build by name, in the order in which they are read.</summary>
    private static KeyValuePair<string, string>[] TextsOf(BenchPlan plan, FlatSources users)
    {
        IEnumerable<KeyValuePair<string, string>> configurations = plan
            .Sources.SupportFiles.Where(IsConfiguration)
            .Select((path, index) => KeyValuePair.Create($"user{index}.vlt", File.ReadAllText(path)));
        return
        [
            Harness.Entry("bench.vlt"),
            Harness.Entry("harness.cpp"),
            .. configurations,
            new(FlatSources.FileName, Unknowns.WithXForZ(users.Design).Text),
            .. plan.Sources.Texts,
            new(Bench.Name + ".sv", plan.Bench.Source),
        ];
    }

    private static string[] FlagsFor(BuildOptions options) =>
        [
            .. Flags,
            .. options.HasFlag(BuildOptions.Waveform) ? WaveformFlags : [],
            .. options.HasFlag(BuildOptions.Coverage) ? CoverageFlags : [],
        ];

    /// <summary>The builds in one folder share a toolchain and flags, so they can share Verilator's runtime.</summary>
    private static string CacheFolder(string[] flags)
    {
        string version = ToolJob.VersionOf("verilator", "--version");
        string recipe = string.Join(' ', [.. flags, AsRegistersStart, .. MakeFlags]);
        string toolchain = version + Environment.OSVersion + recipe;
        return Path.Combine(ToolCache.Folder, Digest.Of(toolchain)[..16]);
    }

    /// <summary>Turns the sources into C++, and returns the folder that holds it.</summary>
    private static string Translate(
        KeyValuePair<string, string>[] texts,
        string[] linked,
        string[] flags,
        ScratchFolder scratch
    )
    {
        var paths = new List<string>();
        foreach ((string name, string text) in texts)
        {
            File.WriteAllText(scratch.At(name), text);

            // Bare names keep the folder out of Verilator's messages. Make, which reads the C++, runs elsewhere.
            paths.Add(Path.GetExtension(name) == ".cpp" ? scratch.At(name) : name);
        }

        string objects = scratch.At("obj");
        string[] arguments = [.. flags, "--Mdir", objects, .. paths, .. linked];
        string warnings = ExternalTool.RunWithMessages("verilator", arguments, scratch.Root, scratch.Root).Errors;
        string[] clashes = [.. SeveralDrivers().Matches(warnings).Select(warning => warning.Groups[1].Value + ".")];
        if (clashes.Length > 0)
        {
            throw new RefusedRtlException(clashes);
        }
        return objects;
    }

    /// <summary>
    /// Later releases draw an X's value at random even when registers start as zeros or ones. They do it through twins
    /// of the functions that start a register, so the model is made to call those. sim/testbench/run.sh does the same.
    /// </summary>
    private static void MakeEachXTakeTheFill(string objects)
    {
        foreach (string path in Directory.GetFiles(objects, "*.cpp"))
        {
            string code = File.ReadAllText(path);
            if (code.Contains(AlwaysRandom, StringComparison.Ordinal))
            {
                File.WriteAllText(path, code.Replace(AlwaysRandom, AsRegistersStart));
            }
        }
    }

    /// <summary>Compiles the C++. Verilator's runtime takes longer than most designs, so it is cached too.</summary>
    private static void Compile(string objects, string cache, BuildOptions options)
    {
        foreach (string runtime in Directory.EnumerateFiles(cache, "verilated*.o"))
        {
            if (ToolCache.Read(runtime) is byte[] bytes)
            {
                File.WriteAllBytes(Path.Combine(objects, Path.GetFileName(runtime)), bytes);
            }
        }
        string[] optimization = options.HasFlag(BuildOptions.Unoptimized) ? RuntimeHeader.Provide(objects, cache) : [];
        string[] arguments = [.. MakeFlags, .. optimization, $"-j{Environment.ProcessorCount}"];
        ExternalTool.Run("make", arguments, folder: objects, scratch: objects);
        foreach (string runtime in Directory.EnumerateFiles(objects, "verilated*.o"))
        {
            ToolCache.Store(runtime, Path.Combine(cache, Path.GetFileName(runtime)));
        }
    }

    /// <summary>The same warning is given, in other words, for a vector whose bits have different resets.</summary>
    [GeneratedRegex("%Warning-MULTIDRIVEN: (.* multiple combinational drivers)")]
    private static partial Regex SeveralDrivers();
}
