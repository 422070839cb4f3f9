using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Timing;

/// <summary>
/// A rule of the shop, as the kernel sees it. Rules are structs, so the kernel is compiled for just those that a shop
/// has. All that changes along a list lives in the front.
/// </summary>
internal interface ITimingRule
{
    /// <summary>Writes its part of a lane before the first slot.</summary>
    void Begin(Lane lane, int machine);

    /// <summary>Adds what the slot has to wait for. It must not change the front.</summary>
    void Earliest(Lane lane, in Slot slot, ref Spot spot);

    /// <summary>
    /// The open time that an operation needs before and after it to go into one of its machine's gaps. Work behind the
    /// gap must not move.
    /// </summary>
    (int Before, int After) RoomIn(Lane lane, in Slot slot, int gap);

    /// <summary>Moves its part of the front past the slot, and returns by how many ticks that breaches the rule.</summary>
    int Commit(Lane lane, in Slot slot, in Spot spot);
}

internal readonly struct NoRule : ITimingRule
{
    public void Begin(Lane lane, int machine)
    {
    }

    public void Earliest(Lane lane, in Slot slot, ref Spot spot)
    {
    }

    public (int Before, int After) RoomIn(Lane lane, in Slot slot, int gap) => default;

    public int Commit(Lane lane, in Slot slot, in Spot spot) => 0;
}

internal struct Both<TFirst, TSecond>(TFirst first, TSecond second) : ITimingRule
    where TFirst : struct, ITimingRule
    where TSecond : struct, ITimingRule
{
    // Not read-only fields: a call on one of those would copy the rule first.
    private TFirst first = first;
    private TSecond second = second;

    public void Begin(Lane lane, int machine)
    {
        first.Begin(lane, machine);
        second.Begin(lane, machine);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Earliest(Lane lane, in Slot slot, ref Spot spot)
    {
        first.Earliest(lane, slot, ref spot);
        second.Earliest(lane, slot, ref spot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Before, int After) RoomIn(Lane lane, in Slot slot, int gap)
    {
        var (one, other) = (first.RoomIn(lane, slot, gap), second.RoomIn(lane, slot, gap));
        return (one.Before + other.Before, one.After + other.After);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Commit(Lane lane, in Slot slot, in Spot spot) =>
        first.Commit(lane, slot, spot) + second.Commit(lane, slot, spot);
}
