using System.Runtime.Intrinsics;

namespace Islands.Search.Routes;

/// <summary>
/// Copies sixteen numbers at once, unchecked. A route's arrays are short, and a general copy spends longer choosing a method
/// for the length than copying; with <see cref="WorkingRoute.Padding"/> to spare, it is safe to copy too much.
/// </summary>
internal static class VectorCopy
{
    public const int Length = 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy<T>(T[] source, int from, T[] target, int to)
        where T : unmanaged
    {
        ref T read = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(source), (uint)from);
        ref T written = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(target), (uint)to);
        Vector512<T> first = Vector512.LoadUnsafe(ref read);
        if (Vector512<T>.Count < Length)
        {
            Vector512.LoadUnsafe(ref read, Length / 2).StoreUnsafe(ref written, Length / 2);
        }

        first.StoreUnsafe(ref written);
    }
}
