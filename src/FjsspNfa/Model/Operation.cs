namespace FjsspNfa.Model;

/// <summary>A step of a job. It runs once, uninterrupted, on one of its eligible machines.</summary>
public sealed record Operation
{
    /// <summary>The duration on each eligible machine, by machine id; at least one.</summary>
    public required IReadOnlyDictionary<string, decimal> Durations { get; init; }

    /// <summary>A label that results repeat.</summary>
    public string? Name { get; init; }

    /// <summary>Makes an operation from its eligible machines: <c>Operation.On(("Mill", 3), ("Saw", 5))</c>.</summary>
    /// <exception cref="ArgumentException">A machine is given twice.</exception>
    public static Operation On(params (string Machine, decimal Duration)[] alternatives) =>
        new() { Durations = alternatives.ToDictionary() };
}
