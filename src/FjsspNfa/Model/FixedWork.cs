namespace FjsspNfa.Model;

/// <summary>Where and when an operation has run, or is running.</summary>
/// <remarks>
/// What is reported is a fact, and is held against no rule. What is assumed, or starts after the present, keeps its
/// job's order and has its machine to itself.
/// </remarks>
/// <param name="Machine">One of the operation's eligible machines.</param>
/// <param name="Start">It may lie before time 0.</param>
/// <param name="End">Not before its start.</param>
public sealed record FixedWork(string Machine, decimal Start, decimal End)
{
    /// <summary>As in a schedule. They may be left out, unless the duration depends on the person.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Resources { get => Chosen.Lists; init => Chosen = new(value); }

    internal Chosen Chosen { get; init; }

    /// <summary>For work that a replan freezes: when it really holds whom, with its setup and its pauses.</summary>
    internal IReadOnlyList<(string Resource, int Amount, Period Span)>? Holds { get; init; }

    internal IEnumerable<(string Resource, int Amount, Period Span)> HoldsFor(IReadOnlyList<Need> needs) => Holds
        ?? needs.Zip(Resources).SelectMany(each => each.Second.Distinct().Select(id =>
            (id, each.First.Amount, new Period(Start, Math.Min(End, Start + each.First.First ?? End)))));
}
