using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>How a shop's files would be read: either a reading, or all the questions that stand in its way.</summary>
public sealed record Proposal
{
    /// <summary>Null while any question is open.</summary>
    public InstanceReading? Reading { get; init; }

    /// <summary>Each later one supposes the first choice of those before it.</summary>
    public IReadOnlyList<Question> Questions { get; init; } = [];

    /// <summary>How each table is read, or would be with the first choice for each question.</summary>
    public IReadOnlyList<TableReading> Tables { get; init; } = [];

    /// <summary>Where each table stands that this reading has no use for.</summary>
    public IReadOnlyList<string> UnusedTables { get; init; } = [];

    internal InstanceReading Settled =>
        Reading ?? throw new InputException(string.Join(' ', Questions.Select(question => question.Message)));
}
