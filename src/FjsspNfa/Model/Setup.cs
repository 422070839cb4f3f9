namespace FjsspNfa.Model;

/// <summary>How long a machine takes to change over to a family of operations.</summary>
public sealed record Setup
{
    /// <summary>
    /// The family that the machine is set up for. Null stands for any other than <see cref="To"/>, or none.
    /// </summary>
    public string? From { get; init; }

    /// <summary>The family of the next operation.</summary>
    public required string To { get; init; }

    /// <summary>The open time that it takes, directly before that operation.</summary>
    public required decimal Duration { get; init; }
}
