using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>
/// Converts between instants and each machine's open time, as a <see cref="Calendar"/> does. Calendars change how the
/// kernel counts, and so are a parameter of it and not one of its <see cref="ITimingRule"/>s.
/// </summary>
internal interface IOpenTime
{
    int ToOpen(int machine, int time);

    int StartAt(int machine, int open);

    /// <summary>In open time: the first start at which the operation needs no pause that it cannot take.</summary>
    int Fit(in Slot slot, int open);
}

internal readonly struct AlwaysOpen : IOpenTime
{
    public int ToOpen(int machine, int time) => time;

    public int StartAt(int machine, int open) => open;

    public int Fit(in Slot slot, int open) => open;
}

internal readonly struct CalendarRule(Hours hours) : IOpenTime
{
    private readonly Calendar[] calendars = hours.Calendars;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ToOpen(int machine, int time) => calendars[machine].ToOpen(time);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartAt(int machine, int open) => calendars[machine].StartAt(open);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Fit(in Slot slot, int open) =>
        slot.Has(Traits.Unbroken) ? calendars[slot.Machine].Unbroken(open, slot.Duration) : open;
}
