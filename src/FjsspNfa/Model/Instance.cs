namespace FjsspNfa.Model;

/// <summary>A flexible job shop whose machines need maintenance within time windows.</summary>
/// <remarks>Times are non-negative numbers in any one unit, with at most three decimals.</remarks>
public sealed record Instance
{
    /// <summary>A label that results repeat. It has no effect on the search.</summary>
    public string? Name { get; init; }

    /// <summary>The objective to use unless the options give one.</summary>
    /// <remarks>
    /// Null means <see cref="Weights.OnTimeFirst"/> if any job has a due date, and otherwise the makespan alone.
    /// </remarks>
    public Weights? Weights { get; init; }

    /// <summary>The machines, each with a distinct id.</summary>
    public required IReadOnlyList<Machine> Machines { get; init; }

    /// <summary>The jobs, each with a distinct id.</summary>
    public required IReadOnlyList<Job> Jobs { get; init; }

    internal IEnumerable<Operation> Operations => Jobs.SelectMany(job => job.Operations);

    internal IEnumerable<MaintenanceTask> Tasks => Machines.SelectMany(machine => machine.Maintenance);

    internal bool HasDueDates => Jobs.Any(job => job.Due is not null);

    /// <summary>Whether any job has a release date, a due date or a weight.</summary>
    internal bool HasOrderTerms => Jobs.Any(job => job is not { Release: 0, Due: null, Weight: 1 });

    internal Weights WeightsOr(Weights? chosen) =>
        chosen ?? Weights ?? (HasDueDates ? Weights.OnTimeFirst : Weights.MakespanOnly);

    /// <summary>A warning if some of these criteria cannot tell one schedule of this shop from another.</summary>
    internal IEnumerable<string> WarningsAbout(IEnumerable<Criterion> criteria) =>
        !HasDueDates && criteria.Intersect(Criterions.OfDueDates).Select(Criterions.InWords).ToList() is [_, ..] idle
            ? [$"No job has a due date, so every schedule has {Words.List(idle)} 0."]
            : [];
}
