using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>
/// All that the rest of a list depends on: a <see cref="Lane"/> for each machine, and a time for each job.
/// </summary>
internal sealed class Front(Problem problem)
{
    private int reserved = Lane.FirstReserved;

    /// <summary>By job: when it is ready or completed. One more entry stands in for the job that a task lacks.</summary>
    public int[] Ready { get; } = new int[problem.JobCount + 1];

    public Lanes Lanes { get; private set; }

    /// <summary>Gives a rule so many integers of every lane, and returns the place of the first.</summary>
    public int Reserve(int width) => (reserved += width) - width;

    /// <summary>Once all rules have their places.</summary>
    public void Allocate() => Lanes = NewLanes(problem.MachineCount);

    public Lanes NewLanes(int count) => new(count, reserved);
}

/// <summary>Any number of lanes of one kernel, such as earlier states of its machines.</summary>
internal readonly struct Lanes
{
    private readonly Vector256<int>[] blocks;
    private readonly int width;

    public Lanes(int count, int integers)
    {
        width = (integers + Vector256<int>.Count - 1) / Vector256<int>.Count;
        blocks = new Vector256<int>[count * width];
    }

    public Lane this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(ref blocks[index * width], width);
    }

    public void Clear() => Array.Clear(blocks);

    public void CopyTo(Lanes other) => blocks.CopyTo(other.blocks, 0);
}

/// <summary>What a front knows of one machine: its gaps, when it is free, and what the rules have reserved.</summary>
/// <remarks>The gaps fill one block, so it has at least two.</remarks>
internal readonly ref struct Lane(ref Vector256<int> first, int width)
{
    public const int FirstReserved = RecentGaps.Width + 1;

    private readonly ref Vector256<int> first = ref first;

    public ref RecentGaps Gaps => ref At<RecentGaps>(0);

    public ref int Free => ref At<int>(RecentGaps.Width);

    /// <summary>Unchecked, since every place comes from <see cref="Front.Reserve"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At<T>(int place) =>
        ref Unsafe.As<int, T>(ref Unsafe.Add(ref Unsafe.As<Vector256<int>, int>(ref first), place));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(Lane other)
    {
        (other.first, Unsafe.Add(ref other.first, 1)) = (first, Unsafe.Add(ref first, 1));
        for (int block = 2; block < width; block++)
        {
            Unsafe.Add(ref other.first, block) = Unsafe.Add(ref first, block);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSameAs(Lane other)
    {
        var difference = (other.first ^ first) | (Unsafe.Add(ref other.first, 1) ^ Unsafe.Add(ref first, 1));
        for (int block = 2; block < width; block++)
        {
            difference |= Unsafe.Add(ref other.first, block) ^ Unsafe.Add(ref first, block);
        }

        return difference == Vector256<int>.Zero;
    }
}
