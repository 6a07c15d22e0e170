using QecHw.Gpu.Devices;
using QecHw.Ldpc.Gpu.Tables;
using QecHw.Ldpc.Relay;

namespace QecHw.Ldpc.Gpu.Kernels;

/// <summary>
/// Puts the files of <c>kernels/ldpc</c> together. No graph is compiled in, so few programs serve all.
/// </summary>
internal static class Programs
{
    /// <summary>The room for a work-group's <c>Progress</c>.</summary>
    public const int ProgressWords = 32;

    /// <summary>What a simulation needs beside the decoder.</summary>
    public static string Judging { get; } =
        KernelSource.Of(typeof(Programs), "result.cl", "effect.cl", "form.cl", "excuse.cl");

    /// <param name="laneBits">Of a message.</param>
    /// <param name="localWords">The local memory for messages, or 0 to keep them in global memory.</param>
    /// <param name="groupSize">Of a work-group.</param>
    /// <param name="takesPtx">As <see cref="DeviceFacts.TakesPtx"/>.</param>
    public static string Decoding(int laneBits, int localWords, int groupSize, bool takesPtx)
    {
        var source = new KernelSource(typeof(Programs));
        source.Define("LANE_BITS", laneBits);
        source.Define("LOCAL_WORDS", localWords);
        source.Define("GROUP_SIZE", groupSize);
        source.Define("TAKES_PTX", takesPtx);
        source.Define("SLICE", MessageLayout.Slice);
        source.Define("ROW_WORDS", MessageLayout.RowWords);
        source.Define("PROGRESS_WORDS", ProgressWords);
        source.Define("GAMMA_FRACTION_BITS", RelayDesign.GammaFractionBits);
        source.Include("result.cl", "effect.cl", "tables.cl", "lanes.cl", "messages.cl");
        source.Include("checks.cl", "variables.cl", "solutions.cl", "progress.cl", "decode.cl");
        return source.ToString();
    }
}
