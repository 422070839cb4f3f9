using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>How to replan. Every option but the present has a default.</summary>
public sealed record ReplanOptions
{
    /// <summary>The present. Null takes <see cref="Instance.Now"/>.</summary>
    public decimal? Now { get; init; }

    /// <summary>What the earlier plan starts within so long from now stays as it is, as far as it breaks no rule.</summary>
    public decimal Freeze { get; init; }

    /// <summary>The share of the best objective found that may be given up for fewer changes.</summary>
    public decimal Tolerance { get; init; } = 0.01m;

    /// <summary>What is closed or away for a time, beside what the instance and the earlier plan say.</summary>
    public IReadOnlyList<Breakdown> Down { get; init; } = [];

    /// <summary>The same for what is open outside its shifts.</summary>
    public IReadOnlyList<NamedSpan> Overtime { get; init; } = [];

    /// <summary>Machines, work centres and resources whose breakdowns in the earlier plan end now.</summary>
    public IReadOnlyList<string> Back { get; init; } = [];

    /// <summary>Pins to set or to lift, beside those of the instance and the earlier plan.</summary>
    public IReadOnlyList<StepPin> Pins { get; init; } = [];

    /// <summary>Whether the rest of a running operation whose machine is down may go to another.</summary>
    public bool MoveRunning { get; init; }

    /// <summary>The search's method and limits. Its start is the earlier plan, repaired.</summary>
    public SolverOptions Search { get; init; } = new();
}

/// <summary>A span in which a machine is closed, or a resource is away.</summary>
/// <param name="Machine">The machine's id, or else the resource's, or else a work centre.</param>
/// <param name="Span">When.</param>
public sealed record Breakdown(string Machine, Period Span);

/// <summary>A pin that a planner sets on an operation, or lifts.</summary>
/// <param name="Job">The job's id.</param>
/// <param name="Step">The operation's number, or its name. Without a number, its position from 1.</param>
/// <param name="Pin">Null to free it.</param>
public sealed record StepPin(string Job, string Step, Pin? Pin)
{
    internal const string Place = "The pin";

    /// <summary>The indices of its job and its operation.</summary>
    internal (int Job, int Step) FindIn(Instance shop)
    {
        var (index, job) = shop.Jobs.Index().FirstOrDefault(each => each.Item.Id == Job);
        return job is null
            ? throw new InputException(
                Place, $"{Words.Quote(Job)} is no job.{Words.Suggestion(Job, shop.Jobs.Select(each => each.Id))}")
            : job.IndexOfStep(Step) is { } step ? (index, step)
            : throw new InputException(
                Place, $"{Words.Quote(Step)} is not one step of {Words.Quote(job.Id)}. {job.StepsInWords()}");
    }
}

/// <summary>A new plan, and the shop that it is a plan of.</summary>
/// <param name="Instance">Today's shop, with its present, its breakdowns, and its reported and assumed work.</param>
/// <param name="Result">As that of a solve, with <see cref="Result.Changes"/>.</param>
public sealed record Replan(Instance Instance, Result Result);
