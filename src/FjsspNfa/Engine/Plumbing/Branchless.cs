using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Plumbing;

internal static class Branchless
{
    /// <summary>In a loop the JIT compiles <see cref="Math.Max(int, int)"/> to a jump, and on path lengths that jump is a coin toss.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long a, long b) => a - ((a - b) & ((a - b) >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Max(int a, int b) => (int)Max((long)a, b);
}
