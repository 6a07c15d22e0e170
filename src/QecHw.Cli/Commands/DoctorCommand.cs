using System.CommandLine;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using System.Text.Json.Nodes;
using QecHw.Cli.Display;
using QecHw.Cli.Options;
using QecHw.Eda.Tools;
using QecHw.Gpu.Devices;

namespace QecHw.Cli.Commands;

/// <summary><c>qechw doctor</c>: what this machine has of the tools and instructions that commands use.</summary>
internal sealed class DoctorCommand : ToolCommand
{
    private readonly Option<bool> json;

    public DoctorCommand()
        : base(
            "doctor",
            "Shows the tools, vector instructions and GPUs that are here, and what to install. "
                + "Exits with 3 if co-simulation cannot run.",
            ""
        )
    {
        json = Flag.Switch(this, "--json", "Prints the result as JSON.");
    }

    /// <summary>The width of the vectors that the decoders use, or 0 if they are emulated.</summary>
    private static int VectorBits => Vector.IsHardwareAccelerated ? 8 * Vector<byte>.Count : 0;

    protected override ExitStatus Run(ParseResult args)
    {
        Finding[] findings = Finding.All();
        if (args.GetValue(json))
        {
            Terminal.Print(JsonOf(findings));
        }
        else
        {
            Print(findings);
        }
        bool lacksRequired = findings.Any(tool => tool.IsRequired && !tool.IsUsable);
        return lacksRequired ? ExitStatus.ToolFailed : ExitStatus.Done;
    }

    private static IEnumerable<string> VectorInstructions()
    {
        (string Name, bool IsSupported)[] sets =
        [
            ("SSSE3", Ssse3.IsSupported),
            ("AVX2", Avx2.IsSupported),
            ("AVX-512", Avx512BW.IsSupported),
            ("NEON", AdvSimd.IsSupported),
        ];
        return sets.Where(set => set.IsSupported).Select(set => set.Name);
    }

    private static JsonObject JsonOf(Finding[] findings) =>
        new()
        {
            ["version"] = Release.Version,
            ["runtime"] = RuntimeInformation.FrameworkDescription,
            ["cores"] = Environment.ProcessorCount,
            ["vector_bits"] = VectorBits,
            ["vector_instructions"] = new JsonArray([.. VectorInstructions().Select(name => (JsonNode)name)]),
            ["devices"] = new JsonArray([.. DeviceList.All.Select(JsonOfDevice)]),
            ["cache"] = ToolCache.Folder,
            ["tools"] = new JsonArray([.. findings.Select(JsonOfTool)]),
        };

    private static JsonObject JsonOfDevice(DeviceFacts device) =>
        new()
        {
            ["number"] = device.Number,
            ["name"] = device.Name,
            ["gpu"] = !device.IsCpu,
            ["compute_units"] = device.ComputeUnits,
            ["memory_bytes"] = device.MemoryBytes,
            ["driver"] = device.Driver,
        };

    private static JsonObject JsonOfTool(Finding tool) =>
        new()
        {
            ["name"] = tool.Name,
            ["ok"] = tool.IsUsable,
            ["found"] = tool.Found,
            ["needed_for"] = tool.Use,
            ["debian"] = tool.Debian,
            ["conda"] = tool.Conda,
        };

    private static void Print(Finding[] findings)
    {
        Console.WriteLine(
            $"qechw {Release.Version} on {RuntimeInformation.FrameworkDescription}, "
                + $"{RuntimeInformation.RuntimeIdentifier}, {Environment.ProcessorCount} cores"
        );
        if (VectorBits == 0)
        {
            Console.WriteLine("No vector instructions: results are the same, but far slower.");
        }
        else
        {
            string sets = string.Join(", ", VectorInstructions());
            Console.WriteLine($"Vector instructions: {sets}; the decoders use {VectorBits} bits.");
        }
        PrintDevices();
        Console.WriteLine($"Builds are cached in {ToolCache.Folder}.");

        string[] headings = ["tool", "state", "found", "needed for"];
        Terminal.Print(Terminal.Table(headings, findings.Select(CellsOf), firstNumeric: headings.Length));

        Finding[] lacking = [.. findings.Where(tool => !tool.IsUsable)];
        Advise("On Debian or Ubuntu: sudo apt-get install", lacking.Select(tool => tool.Debian));
        Advise("From conda-forge: micromamba install -c conda-forge", lacking.Select(tool => tool.Conda));
    }

    private static void PrintDevices()
    {
        if (DeviceList.All.Count == 0)
        {
            Console.WriteLine("No OpenCL device: only --engine gpu needs one.");
        }
        foreach (DeviceFacts device in DeviceList.All)
        {
            string kind = device.IsCpu ? "CPU" : "GPU";
            Console.WriteLine($"OpenCL device {device.Number}, a {kind}: {device}, driver {device.Driver}.");
        }
    }

    private static string[] CellsOf(Finding tool) => [tool.Name, StateOf(tool), tool.Found ?? "", tool.Use];

    private static string StateOf(Finding tool)
    {
        if (tool.IsUsable)
        {
            return "ok";
        }
        return tool.Found is null ? "missing" : "unusable";
    }

    private static void Advise(string command, IEnumerable<string?> packages)
    {
        string[] available = [.. packages.OfType<string>()];
        if (available.Length > 0)
        {
            Console.WriteLine($"{command} {string.Join(' ', available)}");
        }
    }
}
