using QecHw.Experiments.Families;

namespace QecHw.Gpu;

/// <summary>Puts a decoder where a command line has asked for it.</summary>
internal static class GpuPlacement
{
    /// <summary>The decoder on that engine, or as it is if there is none.</summary>
    public static DecoderSetup RunningOn(this DecoderSetup setup, GpuEngine? gpu) => gpu?.Take(setup) ?? setup;
}
