using System.Collections.Concurrent;
using System.Text;
using QecHw.Core;
using Silk.NET.OpenCL;

namespace QecHw.Gpu.Devices;

/// <summary>An open device and the programs built for it. It lasts as long as the process.</summary>
internal sealed unsafe class GpuDevice
{
    /// <summary>
    /// The queues that may be open at once. While one is finishing a batch or waiting for the host, the other keeps
    /// the device busy.
    /// </summary>
    public const int Queues = 2;

    /// <summary>A compiler's warnings would reach the user's terminal.</summary>
    private const string BuildOptions = "-cl-std=CL1.2 -w";

    /// <summary>NVIDIA's compiler takes this limit as leave to keep more values in registers.</summary>
    private const string NvidiaOptions = $"{BuildOptions} -cl-nv-maxrregcount=128";

    private static readonly ConcurrentDictionary<DeviceFacts, Lazy<GpuDevice>> Opened = new();

    private readonly ConcurrentDictionary<string, Lazy<nint>> programs = new();

    private GpuDevice(DeviceFacts facts)
    {
        Facts = facts;
        nint handle = facts.Handle;
        int status;
        Context = OpenCl.Api.CreateContext(null, 1, &handle, default, null, &status);
        facts.Check(status, "starting");
    }

    public DeviceFacts Facts { get; }

    public nint Context { get; }

    /// <summary>A queue holds one of these while it is open.</summary>
    public SemaphoreSlim Seats { get; } = new(Queues);

    /// <summary>The size that a decoder should keep its working memory below, if a single frame allows it.</summary>
    public long WorkingBytes => Math.Min(Facts.LargestBufferBytes, Facts.MemoryBytes / (2 * Queues));

    /// <inheritdoc cref="DeviceList.Choose"/>
    public static GpuDevice Open(string? name) =>
        Opened.GetOrAdd(DeviceList.Choose(name), facts => new(() => new GpuDevice(facts))).Value;

    /// <summary>Each source is compiled once.</summary>
    public nint ProgramOf(string source) => programs.GetOrAdd(source, _ => new(() => Build(source))).Value;

    private nint Build(string source)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(source);
        var length = (nuint)bytes.Length;
        int status;
        nint program;
        fixed (byte* text = bytes)
        {
            program = OpenCl.Api.CreateProgramWithSource(Context, 1, &text, &length, &status);
        }
        Facts.Check(status, "loading the kernels");

        nint handle = Facts.Handle;
        string options = Facts.TakesPtx ? NvidiaOptions : BuildOptions;
        status = OpenCl.Api.BuildProgram(program, 1, &handle, options, default, null);
        if (status == (int)ErrorCodes.BuildProgramFailure)
        {
            throw new ToolException(
                $"the driver of {Facts.Name} could not compile the kernels: {FirstComplaint(program)}"
            );
        }
        Facts.Check(status, "compiling the kernels");
        return program;
    }

    private string FirstComplaint(nint program)
    {
        nuint length = 0;
        OpenCl.Api.GetProgramBuildInfo(program, Facts.Handle, ProgramBuildInfo.BuildLog, 0, null, &length);
        var log = new byte[length];
        fixed (byte* start = log)
        {
            OpenCl.Api.GetProgramBuildInfo(program, Facts.Handle, ProgramBuildInfo.BuildLog, length, start, null);
        }
        string[] lines = Encoding.UTF8.GetString(log).Trim('\0', '\n', ' ').Split('\n');

        // Notes and warnings may come first.
        return Array.Find(lines, line => line.Contains("error", StringComparison.OrdinalIgnoreCase)) ?? lines[0];
    }
}
