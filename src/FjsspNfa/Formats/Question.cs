using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>Something that a shop's tables leave open.</summary>
public sealed record Question
{
    /// <summary>The place and the doubt.</summary>
    public required string Text { get; init; }

    /// <summary>The answers on offer, the likeliest first; at least one.</summary>
    public required IReadOnlyList<Choice> Choices { get; init; }

    /// <summary>A flag that takes an answer of the user's own, such as <c>--plan-start</c>, if there is one.</summary>
    public string? OpenFlag { get; init; }

    internal string Message => Answer.Append(Text, Choices.Select(choice => new Answer(choice.Text, [.. choice.Flags])));
}

/// <summary>One answer to a question.</summary>
public sealed record Choice
{
    /// <summary>What it says of the tables.</summary>
    public required string Text { get; init; }

    /// <summary>The arguments that give this answer, on the command line or to <see cref="ReadOptions.With"/>.</summary>
    public required IReadOnlyList<string> Flags { get; init; }

    /// <summary>
    /// The shop that this answer gives, with the first choice for each other question. Null if it gives none, or if the
    /// tables are too large to try every answer.
    /// </summary>
    public Instance? Preview { get; init; }

    /// <summary>What would stop the reading after this answer, if anything would.</summary>
    public string? Fault { get; init; }
}
