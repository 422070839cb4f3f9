namespace FjsspNfa.Model;

/// <summary>A stop that a machine needs after so much use. A plan decides how often it is done, and when.</summary>
/// <remarks>
/// Each operation adds its duration to a counter, which the service sets to 0. An operation may run only if the counter
/// is 0, or stays within <see cref="Every"/>.
/// </remarks>
public sealed record Service : IUpkeep
{
    /// <summary>How long it takes.</summary>
    public required decimal Duration { get; init; }

    /// <summary>The most work between two services; above 0.</summary>
    public required decimal Every { get; init; }

    /// <summary>The counter now, with all fixed work counted.</summary>
    public decimal Used { get; init; }

    /// <summary>A label that results repeat.</summary>
    public string? Name { get; init; }

    /// <inheritdoc cref="MaintenanceTask.Needs"/>
    public IReadOnlyList<Need> Needs { get; init; } = [];

    /// <inheritdoc cref="MaintenanceTask.Pausable"/>
    public bool Pausable { get; init; } = true;

    internal bool Allows(decimal counter, decimal duration) =>
        duration == 0 || counter == 0 || counter + duration <= Every;
}
