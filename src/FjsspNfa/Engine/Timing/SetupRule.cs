using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>
/// A machine changes over before work of another family. Work that fills a gap changes the setup after it too.
/// </summary>
internal readonly struct SetupRule(Problem problem, Front front) : ITimingRule
{
    public const int NoRoom = 1 << 30;

    private readonly Setups setups = problem.Setups;

    // In a lane: what the machine is set up for, and by gap the families before and after it.
    private readonly int present = front.Reserve(1);
    private readonly int beforeGaps = front.Reserve(RecentGaps.Count);
    private readonly int afterGaps = front.Reserve(RecentGaps.Count);

    /// <summary>By machine: all bits set if it has no setups, which makes any family none.</summary>
    private readonly int[] indifference = Array.ConvertAll(problem.Setups.IsOn, isOn => isOn ? 0 : Setups.None);

    public void Begin(Lane lane, int machine) => lane.At<int>(present) = setups.FirstFamily[machine];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Earliest(Lane lane, in Slot slot, ref Spot spot) =>
        spot.Setup = setups.Between(slot.Machine, lane.At<int>(present), FamilyOf(slot));

    /// <summary>If what follows the gap has no family, the next setup lies beyond it and cannot change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Before, int After) RoomIn(Lane lane, in Slot slot, int gap)
    {
        var (family, before, after) = (FamilyOf(slot), lane.At<int>(beforeGaps + gap), lane.At<int>(afterGaps + gap));
        return family == Setups.None ? default
            : after == Setups.None && family != before ? (0, NoRoom)
            : (setups.Between(slot.Machine, before, family),
                setups.Between(slot.Machine, family, after) - setups.Between(slot.Machine, before, after));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Commit(Lane lane, in Slot slot, in Spot spot)
    {
        int family = FamilyOf(slot);
        ref int last = ref lane.At<int>(spot.Gap < 0 ? present : beforeGaps + spot.Gap);
        if (spot.Gap < 0)
        {
            RecentGaps.PushIf(spot.IdleFrom, spot.IdleUntil, ref lane.At<Vector128<int>>(beforeGaps), last);
            RecentGaps.PushIf(spot.IdleFrom, spot.IdleUntil, ref lane.At<Vector128<int>>(afterGaps), family);
        }

        last = family ^ ((family ^ last) & (family >> 31));
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FamilyOf(in Slot slot) => slot.Family | indifference[slot.Machine] | ((slot.Duration - 1) >> 31);
}
