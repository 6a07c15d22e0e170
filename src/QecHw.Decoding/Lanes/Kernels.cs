using System.Numerics;
using System.Runtime.CompilerServices;

namespace QecHw.Decoding.Lanes;

/// <summary>A <see cref="Pass"/> bound to memory.</summary>
internal unsafe struct BoundPass<T>
{
    /// <summary>Added to B's entries, so that each sum carries the domain's bias exactly once.</summary>
    public Vector<T> Rebias;

    public byte** A;
    public byte** B;
    public byte* Result;
    public uint* Offsets;
    public uint* End;
    public int RunLength;
}

/// <summary>The inner loops of every vector engine. Each is small enough to run from the CPU's decoded-instruction cache.</summary>
internal static unsafe class Kernels<T, TOperations>
    where T : unmanaged
    where TOperations : struct, IOperations<T>
{
    public static delegate*<in TOperations, BoundPass<T>*, void> For(Pass pass) => (pass.B >= 0, pass.Radix) switch
    {
        (true, 1) => &Join1,
        (true, 2) => &Join2,
        (true, 4) => &Join4,
        (true, _) => &Join8,
        (false, 2) => &Merge2,
        (false, 4) => &Merge4,
        (false, _) => &Merge8,
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Join1(in TOperations operations, BoundPass<T>* pass)
    {
        TOperations o = operations;
        byte* a = *pass->A, b = *pass->B, result = pass->Result;
        for (uint* p = pass->Offsets; p < pass->End;)
        {
            Vector<T> b0 = At(b, p[0]) + pass->Rebias;
            p += 1;
            for (uint* end = p + (2 * pass->RunLength); p < end; p += 2)
            {
                At(result, p[0]) = o.Join(b0, At(a, p[1]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Join2(in TOperations operations, BoundPass<T>* pass)
    {
        TOperations o = operations;
        byte* a = *pass->A, b = *pass->B, result = pass->Result;
        for (uint* p = pass->Offsets; p < pass->End;)
        {
            Vector<T> b0 = At(b, p[0]) + pass->Rebias, b1 = At(b, p[1]) + pass->Rebias;
            p += 2;
            for (uint* end = p + (3 * pass->RunLength); p < end; p += 3)
            {
                Vector<T> merged = Pair(o, a, p + 1, b0, b1);
                At(result, p[0]) = merged;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Join4(in TOperations operations, BoundPass<T>* pass)
    {
        TOperations o = operations;
        byte* a = *pass->A, b = *pass->B, result = pass->Result;
        for (uint* p = pass->Offsets; p < pass->End;)
        {
            Vector<T> r = pass->Rebias, b0 = At(b, p[0]) + r, b1 = At(b, p[1]) + r, b2 = At(b, p[2]) + r, b3 = At(b, p[3]) + r;
            p += 4;
            for (uint* end = p + (5 * pass->RunLength); p < end; p += 5)
            {
                Vector<T> merged = o.Merge(Pair(o, a, p + 1, b0, b1), Pair(o, a, p + 3, b2, b3));
                At(result, p[0]) = merged;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Join8(in TOperations operations, BoundPass<T>* pass)
    {
        TOperations o = operations;
        byte* a = *pass->A, b = *pass->B, result = pass->Result;
        for (uint* p = pass->Offsets; p < pass->End;)
        {
            Vector<T> r = pass->Rebias, b0 = At(b, p[0]) + r, b1 = At(b, p[1]) + r, b2 = At(b, p[2]) + r, b3 = At(b, p[3]) + r;
            Vector<T> b4 = At(b, p[4]) + r, b5 = At(b, p[5]) + r, b6 = At(b, p[6]) + r, b7 = At(b, p[7]) + r;
            p += 8;
            for (uint* end = p + (9 * pass->RunLength); p < end; p += 9)
            {
                Vector<T> low = o.Merge(Pair(o, a, p + 1, b0, b1), Pair(o, a, p + 3, b2, b3));
                Vector<T> merged = o.Merge(low, o.Merge(Pair(o, a, p + 5, b4, b5), Pair(o, a, p + 7, b6, b7)));
                At(result, p[0]) = merged;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Merge2(in TOperations operations, BoundPass<T>* pass)
    {
        TOperations o = operations;
        byte* a = *pass->A, result = pass->Result;
        for (uint* p = pass->Offsets, end = pass->End; p < end; p += 3)
        {
            At(result, p[0]) = o.Merge(At(a, p[1]), At(a, p[2]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Merge4(in TOperations operations, BoundPass<T>* pass)
    {
        TOperations o = operations;
        byte* a = *pass->A, result = pass->Result;
        for (uint* p = pass->Offsets, end = pass->End; p < end; p += 5)
        {
            At(result, p[0]) = Quad(o, a, p + 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Merge8(in TOperations operations, BoundPass<T>* pass)
    {
        TOperations o = operations;
        byte* a = *pass->A, result = pass->Result;
        for (uint* p = pass->Offsets, end = pass->End; p < end; p += 9)
        {
            At(result, p[0]) = o.Merge(Quad(o, a, p + 1), Quad(o, a, p + 5));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> Pair(TOperations o, byte* a, uint* p, Vector<T> b0, Vector<T> b1) =>
        o.Merge(o.Join(b0, At(a, p[0])), o.Join(b1, At(a, p[1])));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> Quad(TOperations o, byte* a, uint* p) =>
        o.Merge(o.Merge(At(a, p[0]), At(a, p[1])), o.Merge(At(a, p[2]), At(a, p[3])));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<T> At(byte* table, uint offset) => ref *(Vector<T>*)(table + offset);
}
