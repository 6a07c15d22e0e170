using QecHw.Gpu.Running;

namespace QecHw.Tests.Gpu;

/// <summary>The sizes of a device's batches. The times are given, not measured.</summary>
public sealed class BatchPaceTests
{
    [Theory]
    [InlineData(0, 400)]
    [InlineData(0.1, 400)]
    [InlineData(0.9, 200)]
    [InlineData(1, 100)]
    [InlineData(60, 100)]
    public void ABatchGrowsUntilItTakesASecondButNotPastTwo(double seconds, int next)
    {
        var pace = new BatchPace(framesInFlight: 100, capacity: 1000);

        pace.Record(frames: 100, TimeSpan.FromSeconds(seconds));

        Assert.Equal(next, pace.Size);
    }

    [Fact]
    public void OnlyAFullBatchGrowsAndOnlyAsFarAsMemoryAllows()
    {
        var pace = new BatchPace(framesInFlight: 100, capacity: 250);

        pace.Record(frames: 99, TimeSpan.Zero);
        Assert.Equal(100, pace.Size);

        pace.Record(frames: 100, TimeSpan.Zero);
        Assert.Equal(250, pace.Size);
    }
}
