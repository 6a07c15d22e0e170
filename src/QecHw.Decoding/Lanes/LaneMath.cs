using System.Numerics;
using System.Runtime.CompilerServices;

namespace QecHw.Decoding.Lanes;

internal static unsafe class LaneMath
{
    /// <summary>Writes <paramref name="value"/> over the <paramref name="lanes"/> of a multiple of four vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Replace<T>(Vector<T>* vectors, long count, Vector<T> lanes, Vector<T> value)
    {
        value &= lanes;
        for (Vector<T>* p = vectors, end = vectors + count; p < end; p += 4)
        {
            p[0] = Vector.AndNot(p[0], lanes) | value;
            p[1] = Vector.AndNot(p[1], lanes) | value;
            p[2] = Vector.AndNot(p[2], lanes) | value;
            p[3] = Vector.AndNot(p[3], lanes) | value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T Lane<T>(Vector<T>* vector, int lane)
        where T : unmanaged => ref ((T*)vector)[lane];
}
