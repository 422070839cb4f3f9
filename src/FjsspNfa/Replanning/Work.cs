using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>An operation or a maintenance task of today's shop, with its place in the earlier plan if it had one.</summary>
/// <param name="owner">The index of its job, or of a task's machine.</param>
/// <param name="index">Its index there.</param>
internal sealed class Work(int owner, int index)
{
    public int Owner => owner;

    public int Index => index;

    public Operation? Operation { get; init; }

    public MaintenanceTask? Task { get; init; }

    /// <summary>Where the instance itself fixes it.</summary>
    public Placement? Reported { get; init; }

    public Placement? Earlier { get; set; }

    /// <summary>The operations that must end, and have their waits, before it starts.</summary>
    public List<Work> Predecessors { get; } = [];
}
