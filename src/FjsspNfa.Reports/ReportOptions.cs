namespace FjsspNfa.Reports;

/// <summary>The span of a plan that a report shows.</summary>
/// <remarks>A workbook keeps the rest on sheets of its own, so that it still reads back as the whole plan.</remarks>
public sealed record ReportOptions
{
    /// <summary>Null for the present.</summary>
    public decimal? From { get; init; }

    /// <summary>Null for the plan's end.</summary>
    public decimal? To { get; init; }

    internal bool HasSpan => (From ?? To) is not null;
}
