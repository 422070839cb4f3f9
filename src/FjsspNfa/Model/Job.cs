namespace FjsspNfa.Model;

/// <summary>A chain of operations, each of which starts after the one before it has ended.</summary>
/// <param name="Id">The name by which schedules refer to the job.</param>
public sealed record Job(string Id)
{
    /// <summary>The operations in processing order; at least one.</summary>
    public required IReadOnlyList<Operation> Operations { get; init; }
}
