using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Timing;

/// <summary>A job is ready only after an operation's wait. Its last wait is no part of its completion.</summary>
internal readonly struct WaitRule(Front front) : ITimingRule
{
    private readonly int[] ready = front.Ready;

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
        ready[slot.Job] += slot.Wait;
        return 0;
    }
}
