namespace QecHw.Gpu.Running;

/// <summary>Chooses the size of each batch.</summary>
/// <remarks>
/// The device runs part empty while a batch's last frames finish, which a long batch makes up for. But nothing is
/// counted until a batch ends, and a run that stops throws its batch away.
/// </remarks>
internal sealed class BatchPace(int framesInFlight, int capacity)
{
    private const int MostGrowth = 4;

    private static readonly TimeSpan LongEnough = TimeSpan.FromSeconds(1);

    public int Size { get; private set; } = Math.Min(framesInFlight, capacity);

    public void Record(int frames, TimeSpan taken)
    {
        if (frames == Size && taken < LongEnough)
        {
            int growth = (int)Math.Min(2 * LongEnough / taken, MostGrowth);
            Size = Math.Min(growth * Size, capacity);
        }
    }
}
