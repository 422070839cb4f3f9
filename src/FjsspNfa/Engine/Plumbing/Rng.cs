using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Plumbing;

/// <summary>SplitMix64. Unlike a seeded <see cref="Random"/> it is fast, and the same on every version of .NET.</summary>
internal sealed class Rng
{
    private ulong state;

    /// <summary>Each stream of a seed is independent of the others.</summary>
    public Rng(int seed, long stream = 0) => state = Mix(Mix((ulong)seed) + (ulong)stream);

    /// <summary>From 0 up to, but not including, the count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int count) => (int)(((NextBits() >> 32) * (ulong)count) >> 32);

    /// <summary>The same, with the low numbers likelier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Skewed(int count) => NextDouble() is var draw ? (int)(draw * draw * count) : 0;

    /// <summary>Both ends are included.</summary>
    public int Between(int least, int most) => least + Next(most - least + 1);

    /// <summary>From 0 up to, but not including, 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>With a mean of 1. Times a temperature, it is how far uphill an annealing may go.</summary>
    public double NextExponential() => -Math.Log(1 - NextDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong NextBits() => Mix(state += 0x9E3779B97F4A7C15);
}
