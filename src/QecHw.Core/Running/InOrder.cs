namespace QecHw.Core.Running;

/// <summary>Passes on numbered results in order, whatever order they come in. Callers hold their own lock.</summary>
internal sealed class InOrder<T>(long first, Action<T> accept)
{
    private readonly Dictionary<long, (T Result, int Length)> early = [];
    private long next = first;

    /// <summary>The results that wait for an earlier one.</summary>
    public int Waiting => early.Count;

    /// <param name="index">Its number, or the first of its numbers.</param>
    /// <param name="result">It is passed on once all before it have been.</param>
    /// <param name="length">How many numbers it stands for.</param>
    public void Add(long index, T result, int length = 1)
    {
        if (index != next)
        {
            early.Add(index, (result, length));
            return;
        }
        next += length;
        accept(result);
        while (early.Remove(next, out (T Result, int Length) due))
        {
            next += due.Length;
            accept(due.Result);
        }
    }
}
