using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>A task waits for its window, and breaches it by as much as it ends late.</summary>
internal readonly struct MaintenanceRule(Problem problem) : ITimingRule
{
    public void Begin(Lane lane, int machine)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Earliest(Lane lane, in Slot slot, ref Spot spot)
    {
        if (slot.IsTask)
        {
            spot.Ready = Math.Max(spot.Ready, problem.Release[slot.Node]);
        }
    }

    public (int Before, int After) RoomIn(Lane lane, in Slot slot, int gap) => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Commit(Lane lane, in Slot slot, in Spot spot) =>
        slot.IsTask ? Math.Max(0, spot.End - problem.LatestEnd[slot.Node]) : 0;
}
