using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>
/// An operation waits for its own release and its pin, and breaches that and its deadline if it is late.
/// </summary>
internal readonly struct PromiseRule(Promises promises, Hours hours) : ITimingRule
{
    public void Begin(Lane lane, int machine)
    {
    }

    /// <summary>
    /// With a crew the setup waits until the slot is ready, so <see cref="ResourceRule"/> aims at the pin.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Earliest(Lane lane, in Slot slot, ref Spot spot)
    {
        if (!slot.IsTask)
        {
            int pin = slot.Crew == 0 ? promises.Pin[slot.Node] : 0;
            spot.Ready = Math.Max(spot.Ready, Math.Max(promises.Release[slot.Node], pin));
        }
    }

    public (int Before, int After) RoomIn(Lane lane, in Slot slot, int gap) => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Commit(Lane lane, in Slot slot, in Spot spot) => slot.IsTask ? 0 : Math.Max(
        Lateness(slot.Machine, promises.Pin[slot.Node], slot.Crew == 0 ? spot.Start : spot.RunStart),
        Lateness(slot.Machine, promises.Deadline[slot.Node], spot.End));

    /// <summary>
    /// In open time. By the clock, an hour too much on Friday would be a cliff that no annealing crosses.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Lateness(int machine, int limit, int time) => time <= limit || limit == Promises.NoPin
        ? 0
        : Math.Max(1, hours[machine].ToOpen(time) - hours[machine].ToOpen(Math.Max(0, limit)));
}
