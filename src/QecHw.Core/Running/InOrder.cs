namespace QecHw.Core.Running;

/// <summary>Passes on numbered results in order, whatever order they come in. Callers hold their own lock.</summary>
internal sealed class InOrder<T>(long first, Action<T> accept)
{
    private readonly Dictionary<long, T> early = [];
    private long next = first;

    /// <summary>The results that wait for an earlier one.</summary>
    public int Waiting => early.Count;

    public void Add(long index, T result)
    {
        if (index != next)
        {
            early.Add(index, result);
            return;
        }
        next++;
        accept(result);
        while (early.Remove(next, out T? due))
        {
            next++;
            accept(due);
        }
    }
}
