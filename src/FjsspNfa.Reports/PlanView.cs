using FjsspNfa.Analysis;
using FjsspNfa.Checking;
using FjsspNfa.Model;
using FjsspNfa.Reports.Lists;

namespace FjsspNfa.Reports;

/// <summary>A checked schedule with what is known of its quality: the input of every report on one plan.</summary>
internal sealed record PlanView(
    Instance Instance, Schedule Schedule, Criteria Criteria, Weights Weights, bool StatesSetups = false)
{
    private Timeline? timeline;
    private ChangeReport? changes;
    private OrderTable? orders;

    /// <summary>With every setup's start, whether or not the given one had them.</summary>
    public Schedule Schedule { get; } = StatesSetups ? Schedule : Timeline.WithSetups(Instance, Schedule);

    public TimeText Times { get; } = new(Instance.Clock);

    public Timeline Timeline => timeline ??= new Timeline(Instance, Schedule, Inspection);

    /// <summary>One that has run over the schedule, which spares the timeline its own.</summary>
    public Inspection? Inspection { get; init; }

    public ReportOptions Options { get; init; } = new();

    /// <summary>The time that it shows: what was asked for, or else from now to its end.</summary>
    public Period Span => new(From ?? 0, Options.To ?? Math.Max(From ?? 0, Criteria.Makespan));

    public decimal? LowerBound { get; init; }

    /// <summary>Whether the bound was read from a file and not proved in this run.</summary>
    public bool IsBoundSaved { get; init; }

    /// <summary>By job, as the solver gave them.</summary>
    public IReadOnlyList<JobOutcome>? Outcomes { get; init; }

    public IReadOnlyList<TracePoint> Trace { get; init; } = [];

    public RunInfo? Run { get; init; }

    /// <summary>What the reader or the run had to say. It stands beside every claim about the plan.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => field ??= [.. Instance.WarningsAbout(Weights.Weighted)];
        init;
    }

    /// <summary>The deadlines, pins and windows that it does not keep.</summary>
    public IReadOnlyList<Breach> Breaches { get; init; } = [];

    /// <summary>The result that it is from, if that came of replanning.</summary>
    public Result? Replanned { get; init; }

    public ChangeReport? Changes =>
        changes ??= Replanned is { Changes: not null } result ? new ChangeReport(this, result) : null;

    public string Title => Words.Printable(Instance.Name ?? "Plan");

    public decimal Objective => Weights.ObjectiveOf(Criteria);

    /// <summary>Null where it does not matter when each job is completed.</summary>
    public OrderTable? Orders => orders ??= Instance.HasOrderTerms || Weights.FlowTime > 0
        ? new OrderTable(Timeline, Outcomes, IsBoundSaved)
        : null;

    /// <summary>What holds up the last job says little where each job's due date counts.</summary>
    public bool ShowsCriticalPath => !Weights.Weighted.Intersect(Criterions.OfDueDates).Any();

    /// <summary>The bound as a time, where the objective is the makespan.</summary>
    public decimal? EarliestFinish => Weights == Weights.MakespanOnly ? LowerBound : null;

    /// <summary>How good the plan is, for someone who has never heard of a bound.</summary>
    public string Verdict =>
        (Breaches.Count == 0
            ? ""
            : $"This plan breaks {Words.Count(Breaches.Count, "rule")}: no plan was found that keeps all. ") + Quality
        + (Replanned?.FrozenUntil is { } until
            ? $" That holds only with the work that is frozen until {Times.Point(until)}."
            : "")
        + (LowerBound is null || Instance.Warnings.Count == 0
            ? ""
            : " That is for the shop as it was read: see the warnings.");

    private decimal? From => Options.From ?? (Options.To <= Instance.Now ? null : Instance.Now);

    private string Quality
    {
        get
        {
            string objective = Objective.Grouped(), makespan = Times.Point(Criteria.Makespan), no = IsBoundSaved
                ? "By the saved bound, no"
                : "No";
            string gap = Numbers.Gap(Objective, LowerBound) is { } share ? $", a gap of {Numbers.Percent(share)}," : "";
            return LowerBound is not { } bound
                    ? "This plan finishes at"
                        + $" {makespan}{(Weights == Weights.MakespanOnly ? "" : $" and scores {objective}")}."
                : EarliestFinish is not null && bound == Objective ? $"This plan finishes at {makespan}. {no} plan can finish sooner."
                : EarliestFinish is not null
                    ? $"{no} plan can finish before {Times.Point(bound)}; this one finishes at {makespan}."
                : bound == Objective ? $"This plan finishes at {makespan} and scores {objective}. {no} plan can score lower."
                : $"{no} plan can score below {bound.Grouped()}; this one scores {objective}{gap} and finishes at"
                    + $" {makespan}.";
        }
    }

    /// <param name="instance">The shop.</param>
    /// <param name="result">It has a schedule.</param>
    /// <param name="options">The span.</param>
    /// <param name="isFresh">Whether it comes straight from the solver, which spares a second run of the checker.</param>
    public static PlanView Of(Instance instance, Result result, ReportOptions? options = null, bool isFresh = false) =>
        new(instance, result.Schedule!, result.Criteria!, result.Weights, StatesSetups: isFresh)
        {
            Outcomes = result.Jobs,
            Options = options ?? new(),
            LowerBound = result.LowerBound,
            Breaches = result.Breaches,
            Trace = result.Trace,
            Run = result.Run,
            Replanned = result.Changes is null ? null : result,
            Warnings = [.. instance.Warnings.Union(result.Warnings)],
        };

    /// <summary>Whether the lists have work that lies between two times.</summary>
    public bool Shows(decimal start, decimal end) => !(start >= Options.To) && !(end <= From && start < From);

    public static string Formula(Weights weights) => string.Join(" + ", weights.Weighted
        .Select(criterion => weights[criterion] == 1 ? criterion.InWords() : $"{weights[criterion].Text()} x {criterion.InWords()}"));
}
