namespace FjsspNfa.Model;

/// <summary>A machine, which does one operation or maintenance task at a time.</summary>
/// <param name="Id">The name by which operations and schedules refer to the machine.</param>
public sealed record Machine(string Id) : IKeepsHours
{
    /// <summary>The machine's maintenance tasks, in any order. Their windows may overlap.</summary>
    public IReadOnlyList<MaintenanceTask> Maintenance { get; init; } = [];

    /// <summary>The stops that it needs by use.</summary>
    public IReadOnlyList<Service> Services { get; init; } = [];

    /// <summary>The family that it is set up for at first, if any.</summary>
    public string? Family { get; init; }

    /// <summary>
    /// What work that the shop no longer has left it set up for. Fixed work that ends later outranks it.
    /// </summary>
    public LeftFamily? LeftFamily { get; init; }

    /// <summary>Its changeovers. One that is not listed takes no time.</summary>
    public IReadOnlyList<Setup> Setups { get; init; } = [];

    /// <summary>When it is open each week. Without any it is always open. They need a <see cref="Clock"/>.</summary>
    public IReadOnlyList<Shift> Shifts { get; init; } = [];

    /// <summary>When it is open outside its shifts.</summary>
    public IReadOnlyList<Period> Overtime { get; init; } = [];

    /// <summary>When it is closed, whatever its shifts and overtime say.</summary>
    public IReadOnlyList<Period> Closed { get; init; } = [];

    /// <summary>What every operation on it needs.</summary>
    public IReadOnlyList<Need> Needs { get; init; } = [];

    /// <summary>
    /// Whether it does any number of operations at once, as an outside firm does. It then has no setups, no
    /// maintenance, no services and no workload.
    /// </summary>
    public bool Unlimited { get; init; }

    /// <summary>Texts for people, such as its name. They change no plan.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init; } = LabelSets.None;

    internal IEnumerable<IUpkeep> Upkeep => Maintenance.Concat<IUpkeep>(Services);

    internal bool HasCalendar => Shifts.Count > 0 || Closed.Count > 0;

    /// <summary>What it is set up for, given the last fixed operation with a family and a duration.</summary>
    internal string? FamilyAfter(string? family, decimal? end) =>
        LeftFamily is { } left && !(end >= left.At) ? left.Family : family ?? Family;

    /// <summary>With its spans counted from another time 0.</summary>
    internal Machine CountedFrom(decimal origin) =>
        this with { Closed = Period.CountedFrom(origin, Closed), Overtime = Period.CountedFrom(origin, Overtime) };
}

/// <summary>The family of an operation that has left the shop, which counts as fixed work's does.</summary>
/// <param name="Family">The family.</param>
/// <param name="At">When the operation ended.</param>
public sealed record LeftFamily(string Family, decimal At);
