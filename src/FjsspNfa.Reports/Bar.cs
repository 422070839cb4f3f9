using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Reports;

/// <summary>
/// An operation or a maintenance task of a plan. Jobs and machines are given by index; a task's job is -1.
/// </summary>
internal sealed class Bar(int job, int position, int machine, decimal start, decimal end)
{
    public int Job => job;

    /// <summary>In its job, or in its machine's maintenance, from 1.</summary>
    public int Position => position;

    public int Machine => machine;

    public decimal Start { get; } = start;

    public decimal End => end;

    public Operation? Operation { get; init; }

    public MaintenanceTask? Task { get; init; }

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

    /// <summary>What is known of fixed work, in a word or two.</summary>
    public string Certainty => (Operation?.Assumed ?? Task?.Assumed) switch
    {
        Assumption.All => "assumed",
        Assumption.End => "fixed, with an assumed end",
        _ => "fixed",
    };

    public bool FollowsCalendar => Task is null && Duration > 0 && !IsFixed;
}
