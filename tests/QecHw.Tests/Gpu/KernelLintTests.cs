using QecHw.Gpu.Devices;
using QecHw.Gpu.Running;
using QecHw.Ldpc.Gpu.Kernels;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Gpu;

namespace QecHw.Tests.Gpu;

/// <summary>
/// Clang compiles every kernel for NVIDIA's cards without a warning. PoCL never sees the lines for those.
/// </summary>
public sealed class KernelLintTests : Scratch
{
    [Theory]
    [InlineData(7, "vabsdiff4")]
    [InlineData(9, "prmt")]
    [InlineData(16, "bar.warp.sync")]
    public void TheTurboDecoderCompiles(int sumBits, string instruction)
    {
        TurboCode code = CodePresets.Find("qircc7+qircc8", sections: 4)!;
        var design = new DecoderDesign { SumBits = sumBits };
        string source = new TurboProgram(code, design, DeviceList.Choose(DeviceList.CpuName)).Source;

        Assert.Contains(instruction, Compile(source.Replace("#define TAKES_PTX 0", "#define TAKES_PTX 1")));
    }

    [Theory]
    [InlineData(8, 256)]
    [InlineData(16, 0)]
    public void TheLdpcDecoderCompiles(int laneBits, int localWords) =>
        Assert.Contains(".entry decode", Compile(Programs.Decoding(laneBits, localWords, 512, takesPtx: true)));

    [Fact]
    public void TheKernelsAroundTheDecodersCompile()
    {
        Assert.Contains(".entry sample_errors", Compile(TrialBatches.Source));
        Assert.Contains(".entry find_pure_errors", Compile(FormerKernels.Source));
        Assert.Contains(".entry excuse", Compile(Programs.Judging));
    }

    /// <summary>Returns the PTX. A design need not use every handwritten function.</summary>
    private string Compile(string source)
    {
        const string Language = "-cl-std=CL1.2 -Xclang -finclude-default-header --target=nvptx64-nvidia-nvcl";
        const string Warnings = "-Wall -Wextra -Wno-unused-function -Werror";
        Write("kernels.cl", source);
        Ran clang = Run("clang", $"{Language} {Warnings} -O1 -S -o - kernels.cl");
        Assert.True(clang.Status == 0, clang.Errors);
        return clang.Output;
    }
}
