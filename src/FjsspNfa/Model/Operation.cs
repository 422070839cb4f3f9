namespace FjsspNfa.Model;

/// <summary>A step of a job. It runs once, on one of its eligible machines, and stops only while that is closed.</summary>
public sealed record Operation
{
    /// <summary>The duration on each eligible machine, by machine id; at least one.</summary>
    public required IReadOnlyDictionary<string, decimal> Durations { get; init; }

    /// <summary>A label that results repeat.</summary>
    public string? Name { get; init; }

    /// <summary>Time that passes after it before what follows may start. It holds no machine.</summary>
    public decimal Wait { get; init; }

    /// <summary>What its machine must be set up for. Null needs no setup, and leaves the machine's family alone.</summary>
    public string? Family { get; init; }

    /// <summary>
    /// Whether it may pause while its machine is closed, as by default. If not, it lies in one open stretch.
    /// </summary>
    public bool Pausable { get; init; } = true;

    /// <summary>Where and when it ran, if it has begun. All that it follows must then be fixed too.</summary>
    public FixedWork? Fixed
    {
        get;
        init => (field, Assumed) = (value, Assumption.None);
    }

    /// <summary>How much of <see cref="Fixed"/> is assumed. Set it afterwards: a new value there is a report.</summary>
    public Assumption Assumed { get; init; }

    /// <summary>Makes an operation from its eligible machines: <c>Operation.On(("Mill", 3), ("Saw", 5))</c>.</summary>
    /// <exception cref="ArgumentException">A machine is given twice.</exception>
    public static Operation On(params (string Machine, decimal Duration)[] alternatives) =>
        new() { Durations = alternatives.ToDictionary() };
}
