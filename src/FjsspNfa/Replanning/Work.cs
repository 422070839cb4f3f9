using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>An operation or a maintenance task of today's shop, with its place in the earlier plan if it had one.</summary>
/// <param name="owner">The index of its job, or of a task's machine.</param>
/// <param name="index">Its index there.</param>
internal sealed class Work(int owner, int index)
{
    public int Owner => owner;

    public int Index => index;

    /// <summary>With the pins and the durations that it has today.</summary>
    public Operation? Operation { get; set; }

    public MaintenanceTask? Task { get; init; }

    /// <summary>What a task stands for that is not the shop's own.</summary>
    public Unrolled? Unrolled { get; init; }

    public bool IsService => Unrolled is { Occurrence: null };

    public bool IsPausable => Operation?.Pausable ?? Task!.Pausable;

    /// <summary>
    /// Where the instance fixes it, or a report in the earlier plan does, whether or not that is a fact.
    /// </summary>
    public Placement? Fixed { get; set; }

    public Assumption Assumed { get; set; }

    /// <summary>The operations that must end, and have their waits, before it starts.</summary>
    public Work[] Predecessors { get; set; } = [];

    public Placement? Earlier { get; set; }

    /// <summary>An operation's entry in the earlier plan.</summary>
    public ScheduledOperation? Entry { get; set; }

    /// <summary>If the earlier plan states it.</summary>
    public decimal? EarlierSetupStart => Entry?.SetupStart;

    /// <summary>If the earlier plan has it as reported: how much of its times was assumed.</summary>
    public Assumption? EarlierReport { get; set; }

    /// <summary>Whether <see cref="Fixed"/> is a report that only the earlier plan remembers.</summary>
    public bool IsRecalled { get; set; }

    /// <summary>Whether a person has said that it is over, and not when it ran.</summary>
    public bool IsDone { get; set; }

    /// <summary>Whether it is still to do, whatever the earlier plan says.</summary>
    public bool IsOpen { get; set; }

    /// <summary>What the planner has said of its pin, in the options or in the earlier plan. Null if nothing.</summary>
    public (Pin? Pin, bool IsNew)? OwnPin { get; set; }

    /// <summary>The share of its durations that a breakdown has left, if it is planned only with that.</summary>
    public decimal? Rest { get; set; }

    /// <summary>Whether that rest has been cut off today, and so has no machine to keep.</summary>
    public bool IsCutOff { get; set; }

    /// <summary>Where it is a fact, with the end that it has today. See <see cref="Reports"/>.</summary>
    public Placement? Reported { get; set; }

    /// <summary>Where it is taken to be, unless something contradicts that. Null for reported work and new work.</summary>
    public Placement? Expected => Reported is null ? Fixed ?? Earlier : null;

    /// <summary>Where the <see cref="Walk"/> has left it. Null if it is reported, or must be planned anew.</summary>
    public Placement? Standing { get; set; }

    /// <summary>Where it is reported, or else where it stands.</summary>
    public Placement? Place => Reported ?? Standing;

    /// <summary>For standing work ahead: when it holds whom.</summary>
    public IReadOnlyList<Hold> Holds { get; set; } = [];

    /// <summary>Gives the resources that it is taken to have on a machine. Null in a shop without any.</summary>
    public People? People { get; init; }

    public Chosen ChosenOn(string machine) => People?.Of(this, machine) ?? default;

    public decimal DurationOn(string machine) =>
        Operation?.DurationWith(machine, ChosenOn(machine).Lists) ?? Task!.Duration;

    public bool CanRunOn(string machine) => Operation?.Durations.ContainsKey(machine) ?? true;

    /// <summary>For a task, at an index among its machine's.</summary>
    public ScheduledMaintenance EntryAt(Placement place, int position) => new()
    {
        Machine = place.Machine,
        Task = position + 1,
        Name = Task!.Name,
        Start = place.Start,
        End = place.End,
        Chosen = place.Chosen,
    };
}
