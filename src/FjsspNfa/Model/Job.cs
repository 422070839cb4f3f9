namespace FjsspNfa.Model;

/// <summary>A chain of operations, each of which starts after the one before it has ended.</summary>
/// <param name="Id">The name by which schedules refer to the job.</param>
public sealed record Job(string Id)
{
    /// <summary>The operations in processing order; at least one.</summary>
    public required IReadOnlyList<Operation> Operations { get; init; }

    /// <summary>The first operation starts no earlier.</summary>
    public decimal Release { get; init; }

    /// <summary>The job is late if it is completed after this. It may be negative, and is never a hard limit.</summary>
    public decimal? Due { get; init; }

    /// <summary>The job is completed no later. Unlike its due date, this is a hard limit.</summary>
    public decimal? Deadline { get; init; }

    /// <summary>
    /// How much the job counts in the tardiness, the late jobs and the flow time. Not negative; by default 1.
    /// </summary>
    public decimal Weight { get; init; } = 1;

    /// <summary>The ids of the jobs that must be finished before it starts: the parts of an assembly.</summary>
    public IReadOnlyList<string> After { get; init; } = [];

    /// <summary>Texts for people, such as its customer and its quantity. They change no plan.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init; } = LabelSets.None;
}
