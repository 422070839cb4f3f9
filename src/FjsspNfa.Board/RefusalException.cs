using FjsspNfa.Board.Editing;

namespace FjsspNfa.Board;

/// <summary>Something cannot be done, and nothing has changed. The message is for the planner.</summary>
internal sealed class RefusalException(string message, Exception? cause = null) : Exception(message, cause)
{
    public Suggestion? Instead { get; init; }
}

/// <summary>The nearest thing that can be done, and the words for its button.</summary>
internal sealed record Suggestion(string Text, Command Command);
