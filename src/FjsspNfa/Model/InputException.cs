namespace FjsspNfa.Model;

/// <summary>A file, an instance or an option cannot be used. The message gives the place and the cause.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause) => Problem = message;

    internal InputException(string place, string problem, params Answer[] answers)
        : base(Answer.Append($"{place}: {problem}", answers)) => (Problem, Answers) = ($"{place}: {problem}", answers);

    /// <summary>The message without the answers.</summary>
    internal string Problem { get; }

    /// <summary>The ways out that flags can give, the likeliest first.</summary>
    internal IReadOnlyList<Answer> Answers { get; } = [];

    /// <summary>The part of the input that is at fault, for whoever could do without it.</summary>
    internal object? Culprit { get; init; }
}
