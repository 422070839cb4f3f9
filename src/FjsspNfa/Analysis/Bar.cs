using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Analysis;

/// <summary>
/// An operation, a task or a service of a plan. Jobs and machines are given by index; maintenance has the job -1.
/// </summary>
internal sealed class Bar(int job, int position, int machine, decimal start, decimal end)
{
    public int Job => job;

    /// <summary>In its job, or among its machine's tasks or services, from 1.</summary>
    public int Position => position;

    public int Machine => machine;

    public decimal Start { get; } = start;

    public decimal End => end;

    public Operation? Operation { get; init; }

    /// <summary>A single task, an occurrence as one, or a service.</summary>
    public IUpkeep? Upkeep { get; init; }

    public int? Occurrence { get; init; }

    public MaintenanceTask? Task => Upkeep as MaintenanceTask;

    /// <summary>For maintenance, such as "Maintenance 2, occurrence 3".</summary>
    public string Kind => $"{(Task is null ? "Service" : "Maintenance")} {Position}"
        + (Occurrence is { } number ? $", occurrence {number}" : "");

    /// <summary>As the instance states it, for its person if it depends on one.</summary>
    public required decimal Duration { get; init; }

    /// <summary>Its start, if it has no setup.</summary>
    public decimal SetupStart { get; init; } = start;

    /// <summary>Its people and tools.</summary>
    public Chosen Chosen { get; init; }

    /// <summary>When its work goes on, if it has needs that are not void and is not fixed.</summary>
    public Staffing? Staffing { get; set; }

    /// <summary>The due date of the operation's job, if the operation ends after it.</summary>
    public decimal? MissedDue { get; init; }

    public bool IsFixed => Operation?.Fixed is not null || Task?.Fixed is not null;

    public bool IsAssumed => (Operation?.Assumed ?? Task?.Assumed) == Assumption.All;

    /// <summary>What is known of fixed work, in a word or two.</summary>
    public string Certainty => (Operation?.Assumed ?? Task?.Assumed) switch
    {
        Assumption.All => "assumed",
        Assumption.End => "fixed, with an assumed end",
        Assumption.Times => "reported, with assumed times",
        _ => "fixed",
    };

    public bool FollowsCalendar => Upkeep is null && Duration > 0 && !IsFixed;
}
