namespace FjsspNfa.Model;

/// <summary>When an order can be finished without harm to the others.</summary>
public sealed record PromisedDate
{
    /// <summary>The order's id.</summary>
    public required string Job { get; init; }

    /// <summary>In the result's plan.</summary>
    public required decimal Completion { get; init; }

    /// <summary>No plan that harms no other order finishes it sooner.</summary>
    public required decimal LowerBound { get; init; }

    /// <summary>The first completion that was found, in the gaps of the earlier plan, and each better one.</summary>
    public IReadOnlyList<(double Seconds, decimal Completion)> Trace { get; init; } = [];

    /// <summary>The soonest in a checked plan in which others give way. Null if none was found that is sooner.</summary>
    public decimal? Soonest { get; init; }

    /// <summary>
    /// Who pays in that plan, and by how much each ends after its due date or its later planned completion.
    /// </summary>
    public IReadOnlyList<(string Job, decimal By)> Harmed { get; init; } = [];
}
