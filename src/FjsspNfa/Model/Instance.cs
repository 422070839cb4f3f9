namespace FjsspNfa.Model;

/// <summary>A flexible job shop whose machines need maintenance within time windows.</summary>
/// <remarks>Times are non-negative numbers in any one unit, with at most three decimals.</remarks>
public sealed record Instance
{
    /// <summary>A label that results repeat. It has no effect on the search.</summary>
    public string? Name { get; init; }

    /// <summary>The objective to use unless the options give one. Null means the makespan alone.</summary>
    public Weights? Weights { get; init; }

    /// <summary>The machines, each with a distinct id.</summary>
    public required IReadOnlyList<Machine> Machines { get; init; }

    /// <summary>The jobs, each with a distinct id.</summary>
    public required IReadOnlyList<Job> Jobs { get; init; }

    internal IEnumerable<Operation> Operations => Jobs.SelectMany(job => job.Operations);

    internal IEnumerable<MaintenanceTask> Tasks => Machines.SelectMany(machine => machine.Maintenance);

    internal Weights WeightsOr(Weights? chosen) => chosen ?? Weights ?? Weights.MakespanOnly;
}
