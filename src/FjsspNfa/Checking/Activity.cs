using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>An operation of a job, or a maintenance task or a service of a machine.</summary>
internal readonly record struct Subject(string Owner, int Position, bool IsMaintenance)
{
    public int? Occurrence { get; init; }

    public bool IsService { get; init; }

    public override string ToString() =>
        $"{Words.Printable(Owner)}'s {(IsService ? "service" : IsMaintenance ? "maintenance task" : "operation")}"
        + $" {Position.Text()}{(Occurrence is { } number ? $" (occurrence {number.Text()})" : "")}";
}

/// <summary>An entry of a schedule, and what the instance says of it.</summary>
internal sealed record Activity(Subject Subject, string Machine, decimal Start, decimal End)
{
    /// <summary>As the schedule states it.</summary>
    public decimal? SetupStart { get; init; }

    /// <summary>The stated duration on its machine; null if that cannot run it.</summary>
    public decimal? Duration { get; set; }

    /// <summary>What it needs its machine set up for, and leaves it set up for.</summary>
    public string? Family { get; set; }

    public bool IsFixed { get; set; }

    /// <summary>For maintenance: what it adds to its machine's workload.</summary>
    public decimal Workload { get; set; }

    /// <summary>The setup that its place on the machine calls for.</summary>
    public decimal Setup { get; set; }

    /// <summary>When that setup must start.</summary>
    public decimal HoldsFrom { get; set; }

    /// <summary>As the schedule states them.</summary>
    public Chosen Chosen { get; init; }

    /// <summary>Null unless it has needs, and a list of known resources for each.</summary>
    public Staffing? Staffing { get; set; }

    /// <summary>Whether its duration on its machine depends on the person.</summary>
    public bool IsByPerson { get; set; }

    /// <summary>When its job is there.</summary>
    public decimal Ready { get; set; }
}
