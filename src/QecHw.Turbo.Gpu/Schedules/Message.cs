namespace QecHw.Turbo.Gpu.Schedules;

/// <summary>A message's places in a pack's memory, as a walk through a schedule finds them.</summary>
/// <remarks>
/// What a block writes is hidden until it is published. So a message has two places: readers see one, a writer fills
/// the other, and publishing swaps their roles. Nothing is copied, and after two iterations all are as they began.
/// </remarks>
internal sealed class Message(Place first, Place second)
{
    private bool hasUnpublished;

    /// <summary>For one that no block reads while another writes it.</summary>
    public Message(Place only)
        : this(only, only) { }

    public Place Visible { get; private set; } = first;

    private Place Hidden { get; set; } = second;

    /// <summary>The place that was written last, published or not.</summary>
    public Place Latest => hasUnpublished ? Hidden : Visible;

    public Place Write()
    {
        hasUnpublished = true;
        return Hidden;
    }

    public void Publish()
    {
        if (hasUnpublished)
        {
            (Visible, Hidden) = (Hidden, Visible);
        }
        hasUnpublished = false;
    }
}

/// <summary>Some words of a pack's memory, and the last jobs that touched them.</summary>
/// <param name="address">The first word.</param>
/// <param name="isLoaded">Whether each new frame brings its contents. If not, a frame starts with it uniform.</param>
internal sealed class Place(uint address, bool isLoaded)
{
    public uint Address => address;

    public bool IsLoaded => isLoaded;

    /// <summary>The wave of its last writer, or -1.</summary>
    public int Written { get; set; } = -1;

    /// <summary>The latest wave of its readers, or -1.</summary>
    public int Read { get; set; } = -1;
}
