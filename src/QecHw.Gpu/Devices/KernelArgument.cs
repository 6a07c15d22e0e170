namespace QecHw.Gpu.Devices;

/// <summary>A buffer or a whole number, as a kernel takes it.</summary>
/// <param name="Bits">The value, in the low bytes.</param>
/// <param name="Size">In bytes.</param>
internal readonly record struct KernelArgument(long Bits, int Size)
{
    public static implicit operator KernelArgument(int value) => new(value, sizeof(int));

    public static implicit operator KernelArgument(long value) => new(value, sizeof(long));

    public static implicit operator KernelArgument(ulong value) => new((long)value, sizeof(ulong));

    /// <summary>A kernel takes a truth value as an <c>int</c>.</summary>
    public static implicit operator KernelArgument(bool value) => value ? 1 : 0;
}
