using FjsspNfa.Model;

namespace FjsspNfa.Advising;

/// <summary>What would help a shop most.</summary>
/// <param name="Instance">Today's shop, unchanged.</param>
/// <param name="Baseline">Its plan, after as much search as any advice has had.</param>
/// <param name="Advice">The changes that gave a better plan, the best first.</param>
public sealed record AdviceReport(Instance Instance, Result Baseline, IReadOnlyList<Advice> Advice)
{
    /// <summary>How many changes were tried, at least by timing the same plan again.</summary>
    public int Tried { get; init; }
}

/// <summary>One change to a shop, and the checked plan that it makes possible.</summary>
public sealed record Advice
{
    /// <summary>What is changed.</summary>
    public required AdviceKind Kind { get; init; }

    /// <summary>The id of the machine, the resource or the job.</summary>
    public required string Subject { get; init; }

    /// <summary>The change, for people.</summary>
    public required string Text { get; init; }

    /// <summary>Today's shop with the change.</summary>
    public required Instance Instance { get; init; }

    /// <summary>A plan of that shop, with its changes from the earlier plan.</summary>
    public required Result Result { get; init; }
}

/// <summary>What a planner can change.</summary>
public enum AdviceKind
{
    /// <summary>A shift of overtime on a machine, with the people that it needs.</summary>
    Overtime,

    /// <summary>One more of a person or a tool, or a skill for a person.</summary>
    Person,

    /// <summary>A wider window for one of a machine's maintenance tasks.</summary>
    Window,

    /// <summary>A job's material a working day sooner.</summary>
    Release,
}
