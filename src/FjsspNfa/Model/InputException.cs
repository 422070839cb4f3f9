namespace FjsspNfa.Model;

/// <summary>A file, an instance or an option cannot be used. The message gives the place and the cause.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }

    internal InputException(string place, string problem)
        : base($"{place}: {problem}")
    {
    }

    /// <summary>The part of the input that is at fault, for a reader that could do without it.</summary>
    internal object? Culprit { get; init; }
}
