namespace FjsspNfa.Model;

/// <summary>Where and when each operation and maintenance task runs.</summary>
public sealed record Schedule
{
    /// <summary>One entry for each operation of the instance, in any order.</summary>
    public required IReadOnlyList<ScheduledOperation> Operations { get; init; }

    /// <summary>One entry for each maintenance task, or each occurrence of it that is due, in any order.</summary>
    public IReadOnlyList<ScheduledMaintenance> Maintenance { get; init; } = [];

    /// <summary>One entry for each time that a service is carried out, in any order.</summary>
    public IReadOnlyList<ScheduledService> Services { get; init; } = [];

    /// <summary>After replanning: its present. Only replanning reads this and all that follows.</summary>
    public decimal? Now { get; init; }

    /// <summary>The breakdowns and absences that replanning was told of, which the shop's own files may lack.</summary>
    public IReadOnlyList<NamedSpan> Down { get; init; } = [];

    /// <summary>The same for overtime.</summary>
    public IReadOnlyList<NamedSpan> Overtime { get; init; } = [];

    /// <summary>Work that the shop no longer has, as far as it has worn a machine or left its family on one.</summary>
    public IReadOnlyList<ScheduledOperation> PastOperations { get; init; } = [];

    /// <summary>The occurrences that have begun.</summary>
    public IReadOnlyList<ScheduledMaintenance> PastMaintenance { get; init; } = [];

    /// <summary>The same for services.</summary>
    public IReadOnlyList<ScheduledService> PastServices { get; init; } = [];
}

/// <summary>An operation's place in a schedule.</summary>
public sealed record ScheduledOperation
{
    /// <summary>The job's id.</summary>
    public required string Job { get; init; }

    /// <summary>The operation's position in its job, from 1.</summary>
    public required int Operation { get; init; }

    /// <summary>The id of the machine that runs it.</summary>
    public required string Machine { get; init; }

    /// <summary>When it starts.</summary>
    public required decimal Start { get; init; }

    /// <summary>When it ends.</summary>
    public required decimal End { get; init; }

    /// <summary>When its setup starts; null if it has none. Where this is left out, the checker works it out.</summary>
    public decimal? SetupStart { get; init; }

    /// <summary>The operation's name in the instance, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>The operation's number in the instance, if it has one.</summary>
    public string? Number { get; init; }

    /// <summary>
    /// The ids chosen for each of its needs: the person if the duration depends on one, the machine's needs, its own.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> Resources { get => Chosen.Lists; init => Chosen = new(value); }

    /// <summary>If a person has said that it has begun: how much of its times is assumed all the same.</summary>
    /// <remarks>Only replanning reads this and all that follows.</remarks>
    public Assumption? Reported { get; init; }

    /// <summary>A pin that the planner has set in the plan. It outranks the shop's.</summary>
    public Pin? Pinned { get; init; }

    /// <summary>Whether the planner has freed it of the shop's pin.</summary>
    public bool IsUnpinned { get; init; }

    /// <summary>On a machine with setups: the family that it leaves there, which outlasts its order.</summary>
    public string? Family { get; init; }

    /// <summary>On a machine with services: what it adds to their counters.</summary>
    public decimal? Use { get; init; }

    /// <summary>If it is only what a breakdown has left of the operation: the duration of that on its machine.</summary>
    public decimal? Rest { get; init; }

    internal Chosen Chosen { get; init; }

    internal Placement Place => new(Machine, Start, End) { Chosen = Chosen };

    /// <summary>The entry of a job's operation, with all that the shop says of it.</summary>
    internal static ScheduledOperation Of(Job job, int index, Machine machine, Placement place, decimal? now)
    {
        var step = job.Operations[index];
        decimal? duration = machine is { Setups.Count: 0, Services.Count: 0 } || !step.Durations.ContainsKey(machine.Id)
            ? null
            : step.DurationWith(machine.Id, place.Resources);
        return new()
        {
            Job = job.Id,
            Operation = index + 1,
            Name = step.Name,
            Number = step.Number,
            Machine = machine.Id,
            Start = place.Start,
            End = place.End,
            Chosen = place.Chosen,
            Reported = step.Assumed.AsReport(step.Fixed?.Start, now),
            Family = machine.Setups.Count > 0 && duration > 0 ? step.Family : null,
            Use = machine.Services.Count > 0 ? duration : null,
        };
    }
}

/// <summary>A maintenance task's place in a schedule.</summary>
public sealed record ScheduledMaintenance
{
    /// <summary>The machine's id.</summary>
    public required string Machine { get; init; }

    /// <summary>The task's position in the machine's maintenance, from 1.</summary>
    public required int Task { get; init; }

    /// <summary>When it starts.</summary>
    public required decimal Start { get; init; }

    /// <summary>When it ends.</summary>
    public required decimal End { get; init; }

    /// <summary>The task's name in the instance, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>For a task that recurs: which occurrence, from 1.</summary>
    public int? Occurrence { get; init; }

    /// <summary>The ids chosen for each of its needs.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Resources { get => Chosen.Lists; init => Chosen = new(value); }

    /// <summary>As an operation's.</summary>
    public Assumption? Reported { get; init; }

    /// <summary>
    /// How much of its window has passed at its end: 0 at the earliest end, and 1 at the latest, or if those are one.
    /// </summary>
    /// <remarks>
    /// Results state it for what is not fixed. It follows from the rest, and plays no part in equality.
    /// </remarks>
    public decimal? WindowUsed { get => Share.Value; init => Share = new(value); }

    internal Chosen Chosen { get; init; }

    internal Placement Place => new(Machine, Start, End) { Chosen = Chosen };

    private Derived Share { get; init; }

    internal static decimal ShareOf(MaintenanceTask task, decimal end) => task.LatestEnd <= task.EarliestEnd
        ? 1
        : Numbers.Trim(decimal.Round((end - task.EarliestEnd) / (task.LatestEnd - task.EarliestEnd), 4));

    private readonly record struct Derived(decimal? Value)
    {
        public bool Equals(Derived other) => true;

        public override int GetHashCode() => 0;
    }
}

/// <summary>One time that a schedule carries a service out.</summary>
public sealed record ScheduledService
{
    /// <summary>The machine's id.</summary>
    public required string Machine { get; init; }

    /// <summary>The service's position among the machine's, from 1.</summary>
    public required int Service { get; init; }

    /// <summary>When it starts.</summary>
    public required decimal Start { get; init; }

    /// <summary>When it ends.</summary>
    public required decimal End { get; init; }

    /// <summary>The service's name in the instance, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>The ids chosen for each of its needs.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Resources { get => Chosen.Lists; init => Chosen = new(value); }

    internal Chosen Chosen { get; init; }

    internal Placement Place => new(Machine, Start, End) { Chosen = Chosen };
}
