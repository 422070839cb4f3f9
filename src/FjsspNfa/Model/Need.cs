namespace FjsspNfa.Model;

/// <summary>What an operation asks of the resources.</summary>
public sealed record Need
{
    /// <summary>The ids of the resources that can meet it. A plan chooses one, or several who hand the work on.</summary>
    public required IReadOnlyList<string> OneOf { get; init; }

    /// <summary>How much of each chosen resource it takes; at least 1, which is the default.</summary>
    public int Amount { get; init; } = 1;

    /// <summary>It covers only the setup and this much of the run. Null covers all.</summary>
    public decimal? First { get; init; }

    /// <summary>Makes a need for all of the work: <c>Need.For("Ann", "Bob")</c>.</summary>
    public static Need For(params string[] oneOf) => new() { OneOf = oneOf };

    /// <summary>How much work it covers, from the beginning of the setup. With none it is void.</summary>
    internal decimal Cover(decimal setup, decimal duration) =>
        duration == 0 ? 0 : setup + Math.Min(First ?? duration, duration);
}
