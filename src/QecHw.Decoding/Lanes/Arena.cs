using System.Numerics;
using System.Runtime.InteropServices;

namespace QecHw.Decoding.Lanes;

/// <summary>Hands out cache-aligned memory that the garbage collector never moves, and frees it all at once.</summary>
internal sealed unsafe class Arena : IDisposable
{
    private readonly List<nint> blocks = [];

    public Vector<T>* Vectors<T>(long count, T fill)
        where T : unmanaged
    {
        Vector<T>* vectors = Allocate<Vector<T>>(count);
        for (long i = 0; i < count; i++)
        {
            vectors[i] = new Vector<T>(fill);
        }
        return vectors;
    }

    public T* Copy<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        T* copy = Allocate<T>(items.Length);
        items.CopyTo(new Span<T>(copy, items.Length));
        return copy;
    }

    public T* Allocate<T>(long count)
        where T : unmanaged
    {
        blocks.Add((nint)NativeMemory.AlignedAlloc((nuint)(Math.Max(1, count) * sizeof(T)), 64));
        return (T*)blocks[^1];
    }

    public void Dispose()
    {
        blocks.ForEach(block => NativeMemory.AlignedFree((void*)block));
        blocks.Clear();
    }
}
