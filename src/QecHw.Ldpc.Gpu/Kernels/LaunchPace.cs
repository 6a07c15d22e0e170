namespace QecHw.Ldpc.Gpu.Kernels;

/// <summary>
/// Chooses how many steps each work-group takes in a launch, so that a launch is short on any device.
/// </summary>
/// <param name="wordsPerStep">The size of a step: the words of a frame's messages.</param>
/// <param name="mostSteps">The limit.</param>
internal sealed class LaunchPace(int wordsPerStep, int mostSteps)
{
    private const int FirstWords = 1 << 16;

    /// <summary>
    /// Well below a second, since a batch's last frames have the device to themselves. Their steps are several times
    /// quicker than those of the next batch's first launch.
    /// </summary>
    private static readonly TimeSpan Short = TimeSpan.FromMilliseconds(40);
    private static readonly TimeSpan Long = TimeSpan.FromMilliseconds(200);

    public int Steps { get; private set; } = Math.Clamp(FirstWords / Math.Max(1, wordsPerStep), 1, mostSteps);

    /// <param name="taken">The time of a launch.</param>
    /// <param name="ranOut">Whether a group used all its steps.</param>
    public void Record(TimeSpan taken, bool ranOut)
    {
        if (taken > Long)
        {
            Steps = Math.Max(1, Steps / 2);
        }
        else if (ranOut && taken < Short)
        {
            Steps = Math.Min(2 * Steps, mostSteps);
        }
    }
}
