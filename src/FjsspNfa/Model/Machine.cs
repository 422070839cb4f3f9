namespace FjsspNfa.Model;

/// <summary>A machine, which does one operation or maintenance task at a time.</summary>
/// <param name="Id">The name by which operations and schedules refer to the machine.</param>
public sealed record Machine(string Id)
{
    /// <summary>The machine's maintenance tasks, in any order. Their windows may overlap.</summary>
    public IReadOnlyList<MaintenanceTask> Maintenance { get; init; } = [];
}
