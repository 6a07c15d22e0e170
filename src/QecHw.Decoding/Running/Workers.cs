using System.Runtime.ExceptionServices;

namespace QecHw.Decoding.Running;

internal static class Workers
{
    public const int MaxThreads = 1024;

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(200);

    /// <summary>
    /// Runs <paramref name="work"/> on each of some threads and <paramref name="tick"/> on this one while they last.
    /// The first exception cancels the token that the work is given, and is rethrown once all have ended.
    /// </summary>
    public static void Run(int threads, Action<CancellationToken> work, Action? tick = null)
    {
        using var failed = new CancellationTokenSource();
        ExceptionDispatchInfo? failure = null;
        void Guard(Action action)
        {
            try
            {
                action();
            }
            catch (Exception e)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(e), null);
                failed.Cancel();
            }
        }

        Thread[] running = [.. Enumerable.Range(0, threads).Select(_ => new Thread(() => Guard(() => work(failed.Token))))];
        Array.ForEach(running, thread => thread.Start());
        foreach (Thread thread in running)
        {
            while (!thread.Join(TickInterval))
            {
                if (tick is not null && !failed.IsCancellationRequested)
                {
                    Guard(tick);
                }
            }
        }
        failure?.Throw();
    }
}
