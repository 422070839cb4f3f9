using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>A job that comes after others starts once they are completed, and their last waits are over.</summary>
internal readonly struct AssemblyRule(Problem problem, Front front) : ITimingRule
{
    public void Begin(Lane lane, int machine)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Earliest(Lane lane, in Slot slot, ref Spot spot)
    {
        if (slot.Has(Traits.HasParts))
        {
            (spot.Ready, spot.Awaited) = AfterParts(slot.Job, (spot.Ready, spot.Awaited));
        }
    }

    public (int Before, int After) RoomIn(Lane lane, in Slot slot, int gap) => default;

    public int Commit(Lane lane, in Slot slot, in Spot spot) => 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Time, int Job) AfterParts(int job, (int Time, int Job) latest)
    {
        foreach (int part in problem.Precedences.Parts[job])
        {
            int ready = front.Ready[part] + problem.Precedences.Wait[problem.LastOperationOf(part)];
            latest = ready > latest.Time ? (ready, part) : latest;
        }

        return latest;
    }
}
