using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace QecHw.Decoding.Lanes;

/// <summary>Brings two stretches of memory into the cache, a few lines at a time. A prefetch never faults, so they may run past their arrays.</summary>
internal unsafe struct Prefetcher(void* first, void* second, int bytes)
{
    private const int Line = 64;
    private const int LinesAtOnce = 8;

    private int done;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FetchSome()
    {
        for (int end = Math.Min(bytes, done + (LinesAtOnce * Line)); Sse.IsSupported && done < end; done += Line)
        {
            Sse.Prefetch1((byte*)first + done);
            Sse.Prefetch1((byte*)second + done);
        }
    }
}
