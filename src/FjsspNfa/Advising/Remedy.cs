using FjsspNfa.Model;

namespace FjsspNfa.Advising;

/// <summary>A change that may be worth trying. It only adds freedom.</summary>
/// <param name="Kind">As the advice has it.</param>
/// <param name="Subject">The same.</param>
/// <param name="Text">The same.</param>
/// <param name="Blame">How much of what holds orders up it concerns. It ranks only those of one sort.</param>
/// <param name="Change">Makes the changed shop.</param>
internal sealed record Remedy(AdviceKind Kind, string Subject, string Text, double Blame, Func<Instance, Instance> Change)
{
    public IReadOnlyList<NamedSpan> Overtime { get; init; } = [];

    /// <summary>The position of the task whose window it widens.</summary>
    public int? Task { get; init; }

    /// <summary>Whether only a search can make use of it, and timing the same plan again says nothing.</summary>
    public bool NeedsSearch { get; init; }
}
