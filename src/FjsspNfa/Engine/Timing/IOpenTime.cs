using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>Converts between instants and each machine's open time, as a <see cref="Calendar"/> does.</summary>
internal interface IOpenTime
{
    int ToOpen(int machine, int time);

    int StartAt(int machine, int open);

    int EndAt(int machine, int open);

    /// <summary>In open time: the first start at which the operation needs no pause that it cannot take.</summary>
    int Fit(in Slot slot, int open);
}

internal readonly struct AlwaysOpen : IOpenTime
{
    public int ToOpen(int machine, int time) => time;

    public int StartAt(int machine, int open) => open;

    public int EndAt(int machine, int open) => open;

    public int Fit(in Slot slot, int open) => open;
}

internal readonly struct OnCalendars(Hours hours) : IOpenTime
{
    private readonly Calendar[] calendars = hours.Calendars;
    private readonly bool[] canPause = hours.CanPause;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ToOpen(int machine, int time) => calendars[machine].ToOpen(time);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartAt(int machine, int open) => calendars[machine].StartAt(open);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndAt(int machine, int open) => calendars[machine].EndAt(open);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Fit(in Slot slot, int open) =>
        canPause[slot.Operation] ? open : calendars[slot.Machine].Unbroken(open, slot.Duration);
}
