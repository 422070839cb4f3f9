using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>A job is ready only after an operation's wait. Its last wait is no part of its completion.</summary>
internal readonly struct WaitRule(Problem problem, Front front) : ITimingRule
{
    private readonly int[] ready = front.Ready;

    /// <summary>By node.</summary>
    private readonly int[] waits = [.. Enumerable.Range(0, problem.NodeCount)
        .Select(node => problem.FollowsInJob(node + 1) ? problem.Precedences.Wait[node] : 0)];

    public void Begin(Lane lane, int machine)
    {
    }

    public void Earliest(Lane lane, in Slot slot, ref Spot spot)
    {
    }

    public (int Before, int After) RoomIn(Lane lane, in Slot slot, int gap) => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Commit(Lane lane, in Slot slot, in Spot spot)
    {
        ready[slot.Job] += waits[slot.Node];
        return 0;
    }
}
