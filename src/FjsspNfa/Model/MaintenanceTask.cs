namespace FjsspNfa.Model;

/// <summary>A stop of a machine that must end within a window, once or again and again.</summary>
public sealed record MaintenanceTask : IUpkeep
{
    /// <summary>How long the machine is stopped.</summary>
    public required decimal Duration { get; init; }

    /// <summary>The earliest time at which the task may end.</summary>
    public required decimal EarliestEnd { get; init; }

    /// <summary>The latest time at which the task may end.</summary>
    public required decimal LatestEnd { get; init; }

    /// <summary>A label that results repeat.</summary>
    public string? Name { get; init; }

    /// <summary>Who does it. Its machine's own needs and calendar do not apply.</summary>
    public IReadOnlyList<Need> Needs { get; init; } = [];

    /// <summary>
    /// Whether it may pause while its people are away, as by default. It holds its machine meanwhile.
    /// </summary>
    public bool Pausable { get; init; } = true;

    /// <summary>
    /// It recurs for ever, each time with its window so much later. With a time zone, whole days follow the local
    /// clock.
    /// </summary>
    /// <remarks>A plan holds the occurrences that could start before its makespan. They count in no workload.</remarks>
    public decimal? Every { get; init; }

    /// <summary>For a task that recurs: how many of its first occurrences are done.</summary>
    public int Done { get; init; }

    /// <summary>When it ran, if it has begun. That is a fact, and is not held against its duration or its window.</summary>
    public Period? Fixed
    {
        get;
        init => (field, Assumed) = (value, Assumption.None);
    }

    /// <summary>How much of <see cref="Fixed"/> is assumed. Set it afterwards: a new value there is a report.</summary>
    public Assumption Assumed { get; init; }

    /// <summary>Whom it holds if it is fixed, as in a schedule. They may be left out.</summary>
    public IReadOnlyList<IReadOnlyList<string>> FixedResources { get => Chosen.Lists; init => Chosen = new(value); }

    internal Chosen Chosen { get; init; }

    /// <summary>By occurrence: a later end than its window's, which a plan with breaches is granted.</summary>
    internal IReadOnlyDictionary<int, decimal>? Extensions { get; init; }

    /// <summary>False for an occurrence or a service that a replan freezes as a task of its own.</summary>
    internal bool IsWorkload { get; init; } = true;

    internal decimal Workload => Every is null && IsWorkload ? Duration : 0;

    /// <summary>See <see cref="FixedWork.Holds"/>.</summary>
    internal IReadOnlyList<(string Resource, int Amount, Period Span)>? Holds { get; init; }

    internal decimal EarliestStart => Math.Max(0, EarliestEnd - Duration);

    internal FixedWork? FixedOn(string machine) =>
        Fixed is var (start, end) ? new(machine, start, end) { Chosen = Chosen, Holds = Holds } : null;
}
