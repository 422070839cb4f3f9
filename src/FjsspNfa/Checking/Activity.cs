using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>An operation of a job, or a maintenance task of a machine.</summary>
internal readonly record struct Subject(string Owner, int Position, bool IsMaintenance)
{
    public override string ToString() =>
        $"{Words.Printable(Owner)}'s {(IsMaintenance ? "maintenance task" : "operation")} {Position.Text()}";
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

    /// <summary>The setup that its place on the machine calls for.</summary>
    public decimal Setup { get; set; }

    /// <summary>When that setup must start.</summary>
    public decimal HoldsFrom { get; set; }
}
