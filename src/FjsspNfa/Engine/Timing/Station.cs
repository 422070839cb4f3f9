using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>What a plant's front knows of one machine. Its times are open time.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Station
{
    /// <summary>How many entries of a front it takes.</summary>
    public const int Width = 16;

    private RecentGaps gaps;

    /// <summary>By gap: what the machine is set up for in it.</summary>
    private Vector128<int> gapFamilies;

    public int Free { get; set; }

    public int Family { get; set; }

    public int NextStop { get; set; }

    /// <summary>The stations of a front, which come after its priced entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Station In(Span<int> front, int pricedWidth, int machine) =>
        ref Unsafe.As<int, Station>(ref front[pricedWidth + (Width * machine)]);

    /// <summary>
    /// The first gap that has room for work and leaves the next setup as it is, or -1, and the start in it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly (int Gap, int Start) FindGap(int ready, int duration, int family) => gaps.Find(
        ready, duration, Vector128.Equals(gapFamilies, Vector128.Create(family)) | Vector128.Create(
            family == Setups.None ? -1 : 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FillGap(int gap, int end) => gaps.Shorten(gap, end);

    /// <summary>Leaves the machine idle until a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void IdleUntil(int open)
    {
        gapFamilies = RecentGaps.PushedIf(Free, open, gapFamilies, Family);
        gaps.Add(Free, open);
    }
}
