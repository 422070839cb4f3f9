namespace FjsspNfa.Model;

/// <summary>A person, a team or a tool, which operations need beside their machine.</summary>
/// <param name="Id">The name by which needs and schedules refer to it.</param>
public sealed record Resource(string Id) : IKeepsHours
{
    /// <summary>How much of it can be held at once; at least 1, which is the default.</summary>
    public int Capacity { get; init; } = 1;

    /// <summary>When it is there each week. Without any it always is. They need a <see cref="Clock"/>.</summary>
    public IReadOnlyList<Shift> Shifts { get; init; } = [];

    /// <summary>When it is there outside its shifts.</summary>
    public IReadOnlyList<Period> Overtime { get; init; } = [];

    /// <summary>When it is away, whatever its shifts and overtime say.</summary>
    public IReadOnlyList<Period> Closed { get; init; } = [];

    /// <summary>Texts for people, such as a name. They change no plan.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init; } = LabelSets.None;

    internal bool HasCalendar => Shifts.Count > 0 || Closed.Count > 0;

    /// <summary>With its spans counted from another time 0.</summary>
    internal Resource CountedFrom(decimal origin) =>
        this with { Closed = Period.CountedFrom(origin, Closed), Overtime = Period.CountedFrom(origin, Overtime) };
}
