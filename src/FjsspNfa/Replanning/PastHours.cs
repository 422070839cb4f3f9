using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>A shop's calendars from some time on, which may be before time 0.</summary>
internal sealed class PastHours
{
    private readonly decimal origin;
    private readonly Dictionary<string, OpenTime> calendars;

    public PastHours(Instance shop, decimal earliest)
    {
        origin = Math.Min(0, earliest);
        calendars = OpenTime.Of(origin == 0 ? shop : shop with
        {
            Clock = Dates.Of(shop.Clock)?.CountedFrom(origin),
            Machines = [.. shop.Machines.Select(machine => machine.CountedFrom(origin))],
        });
    }

    /// <summary>The first time that they cover.</summary>
    public decimal Origin => origin;

    public bool IsOpenAt(string machine, decimal time) =>
        !calendars.TryGetValue(machine, out var hours) || hours.StretchAt(time - origin) is not null;

    /// <summary>The first place that work can have from a time on. Null if it cannot start before the limit.</summary>
    public Placement? FirstRun(string machine, decimal from, decimal duration, bool isPausable, decimal limit)
    {
        var starts = duration > 0 && calendars.TryGetValue(machine, out var hours)
            ? hours.Within(from - origin, limit - origin).Select(open => open.Start + origin)
            : [from];
        foreach (decimal start in starts.Where(start => start < limit))
        {
            if (EndOf(machine, start, duration, isPausable) is { } end)
            {
                return new(machine, start, end);
            }
        }

        return null;
    }

    /// <summary>When work ends. Null if the machine is closed at its start, or closes on work that cannot pause.</summary>
    public decimal? EndOf(string machine, decimal start, decimal duration, bool isPausable) =>
        duration == 0 || !calendars.TryGetValue(machine, out var hours) ? start + duration
        : hours.StretchAt(start - origin) is not { } stretch || (!isPausable && start - origin + duration > stretch.End)
            ? null
        : After(machine, start, duration);

    public decimal After(string machine, decimal time, decimal work) =>
        calendars.TryGetValue(machine, out var hours) ? hours.After(time - origin, work) + origin : time + work;

    public decimal Before(string machine, decimal time, decimal work) =>
        work > 0 && calendars.TryGetValue(machine, out var hours)
            ? hours.Before(time - origin, work) + origin
            : time - work;

    public decimal OpenBetween(string machine, decimal from, decimal to) =>
        calendars.TryGetValue(machine, out var hours)
            ? hours.Within(from - origin, to - origin).Sum(open => open.Length)
            : to - from;
}
