namespace QecHw.Experiments.MonteCarlo;

/// <summary>One thread's share of an experiment.</summary>
internal interface ITrials
{
    /// <summary>Once true, the frames in flight no longer count.</summary>
    bool IsOver { get; }

    /// <summary>The number of a frame to run, or null if there are no more.</summary>
    long? TakeFrame() => TakeFrames(1) is (long frame, 1) ? frame : null;

    /// <summary>Consecutive frames to run. There are fewer than were asked for, or none, only at the end.</summary>
    (long First, int Count) TakeFrames(int most);

    void Add(Outcome outcome);

    /// <summary>Adds consecutive frames, at far less cost for each. The array is no longer the caller's.</summary>
    /// <remarks>An experiment adds all its frames in runs, or all singly: each way keeps its own order.</remarks>
    void AddRun(Outcome[] outcomes);
}
