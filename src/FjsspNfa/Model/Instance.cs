namespace FjsspNfa.Model;

/// <summary>A flexible job shop whose machines need maintenance within time windows.</summary>
/// <remarks>Times are non-negative numbers in any one unit, with at most three decimals.</remarks>
public sealed record Instance
{
    /// <summary>With more, each pass over a plan takes long enough for a person to notice.</summary>
    internal const int MostQuickOperations = 20_000;

    /// <summary>A label that results repeat. It has no effect on the search.</summary>
    public string? Name { get; init; }

    /// <summary>The objective to use unless the options give one.</summary>
    /// <remarks>
    /// Null means <see cref="Weights.OnTimeFirst"/> if any job has a due date, and otherwise the makespan alone.
    /// </remarks>
    public Weights? Weights { get; init; }

    /// <summary>The machines, each with a distinct id.</summary>
    public required IReadOnlyList<Machine> Machines { get; init; }

    /// <summary>The people and tools, each with a distinct id.</summary>
    public IReadOnlyList<Resource> Resources { get; init; } = [];

    /// <summary>The jobs, each with a distinct id.</summary>
    public required IReadOnlyList<Job> Jobs { get; init; }

    /// <summary>What the numbers mean as dates, if they do.</summary>
    public Clock? Clock { get; init; }

    /// <summary>The present. Work that is not fixed starts no earlier.</summary>
    public decimal? Now { get; init; }

    /// <summary>What was ignored or assumed when the instance was read. Results and reports repeat it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>
    /// In a shop that was read for replanning: the jobs that it names but lacks, each with the error to give unless
    /// the earlier plan shows that the job has left.
    /// </summary>
    internal IReadOnlyList<(string Job, InputException Error)> Missing { get; init; } = [];

    internal IEnumerable<Operation> Operations => Jobs.SelectMany(job => job.Operations);

    internal IEnumerable<MaintenanceTask> Tasks => Machines.SelectMany(machine => machine.Maintenance);

    internal IEnumerable<Service> Services => Machines.SelectMany(machine => machine.Services);

    internal IEnumerable<IUpkeep> Upkeep => Machines.SelectMany(machine => machine.Upkeep);

    /// <summary>Of machines, operations, tasks and services.</summary>
    internal IEnumerable<Need> Needs => Machines.SelectMany(machine => machine.Needs)
        .Concat(Operations.SelectMany(operation => operation.Needs)).Concat(Upkeep.SelectMany(upkeep => upkeep.Needs));

    /// <summary>The machines, and then the resources.</summary>
    internal IEnumerable<IKeepsHours> KeepersOfHours => Machines.Concat<IKeepsHours>(Resources);

    internal bool HasDueDates => Jobs.Any(job => job.Due is not null);

    internal bool IsLarge => Jobs.Sum(job => job.Operations.Count) > MostQuickOperations;

    internal bool HasCalendars =>
        Machines.Any(machine => machine.HasCalendar) || Resources.Any(resource => resource.HasCalendar);

    internal bool HasRecurringTasks => Tasks.Any(task => task.Every is not null);

    internal bool HasSetups => Machines.Any(machine => machine.Setups.Count > 0);

    internal bool HasAssumedWork =>
        Operations.Any(operation => operation.Assumed == Assumption.All) || Tasks.Any(task => task.Assumed == Assumption.All);

    /// <summary>Whether any job has a release date, a due date or a weight.</summary>
    internal bool HasOrderTerms => Jobs.Any(job => job is not { Release: 0, Due: null, Weight: 1 });

    /// <summary>The objective of a search: the chosen weights, else its own, else the default for such a shop.</summary>
    public Weights WeightsOr(Weights? chosen) =>
        chosen ?? Weights ?? (HasDueDates ? Weights.OnTimeFirst : Weights.MakespanOnly);

    internal bool HasFixedWork =>
        Jobs.Any(job => job.Operations is [{ Fixed: not null }, ..]) || Tasks.Any(task => task.Fixed is not null);

    /// <summary>The fixed operations and tasks that name their resources, each with its needs.</summary>
    internal IEnumerable<(FixedWork Fact, IReadOnlyList<Need> Needs)> StaffedFacts()
    {
        var machines = Machines.ToDictionary(machine => machine.Id);
        var ofOperations = Operations.Where(operation => operation.Fixed?.Resources.Count > 0)
            .Select(operation => (operation.Fixed!, operation.NeedsOn(machines[operation.Fixed!.Machine])));
        return ofOperations.Concat(
            from machine in Machines
            from task in machine.Maintenance
            where task.Fixed is not null && task.FixedResources.Count > 0
            select (task.FixedOn(machine.Id)!, task.Needs));
    }
}
