using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>An unlimited machine is as free after an operation as it was before.</summary>
internal readonly struct UnlimitedRule(Problem problem) : ITimingRule
{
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
        if (problem.IsUnlimited[slot.Machine])
        {
            (lane.Free, lane.Gaps) = (problem.MachineReady[slot.Machine], default);
        }

        return 0;
    }
}
