using FjsspNfa.Engine.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>One operation's work with its crew: (24) and (26) in models/formulation.md.</summary>
/// <remarks>
/// A milestone may lie later than the crew would reach it. That only holds more for longer, so the plan that is read
/// from a solution is no worse than it.
/// </remarks>
internal sealed class StaffedWork
{
    private readonly ModelVariables variables;
    private readonly Problem problem;
    private readonly CrewChoices crews;
    private readonly int operation;
    private readonly LinearExpr setup;
    private readonly Moment start;
    private readonly Lazy<WorkClocks> clocks;

    public StaffedWork(ModelVariables variables, CrewChoices crews, int operation, OperationTimes times, LinearExpr setup)
    {
        (this.variables, problem, this.crews, this.operation, this.setup) =
            (variables, variables.Problem, crews, operation, setup);
        (start, End) = (new(times.Start, plan => plan.Start[operation]), new(times.End, plan => plan.EndOf(operation)));
        Begin = times.MayHaveSetup ? new(times.SetupStart, plan => plan.SetupStartOf(operation)) : start;
        var calendars = problem.AlternativesOf(operation).Where(problem.IsStaffed).SelectMany(alternative =>
            crews[alternative].Select(each => problem.Hours.OfResources[each.Member.Resource])
                .Append(problem.Hours[problem.MachineOf[alternative]]));
        clocks =
            new(() => new(variables, calendars, (int)Begin.Variable.Proto.Domain[0], (int)End.Variable.Proto.Domain[^1]));
    }

    public Moment Begin { get; }

    public Moment End { get; }

    /// <summary>Then its start must be the very instant of its run's first work.</summary>
    private bool IsPinned => problem.Promises.Pin[operation] != Promises.NoPin;

    /// <summary>Whether a calendar has a say in its times on this alternative.</summary>
    public bool MayPauseOn(int alternative) =>
        problem.NeedsOf(alternative)!.HasHours || !problem.Hours[problem.MachineOf[alternative]].IsAlwaysOpen;

    public Moment InOpenTime(Calendar calendar, Moment moment) =>
        calendar.IsAlwaysOpen ? moment : clocks.Value.Read(clocks.Value.Of(calendar), moment);

    /// <summary>Gives, for each part of the run that a need covers, the moment at which that is done.</summary>
    public Dictionary<int, Moment> RunOn(int alternative)
    {
        var (isUsed, longest) = (variables.Chosen[alternative], problem.LongestDurationOf(alternative));
        int[] parts = [.. problem.NeedsOf(alternative)!.Demands.Select(demand => Math.Min(demand.First, longest))
            .Append(longest).Distinct().Order()];
        var milestones = parts.ToDictionary(part => part, part => part == longest ? End : NewMilestone(alternative, part));
        var (from, done) = (start, 0);
        foreach (int part in parts.Where(part => part > 0))
        {
            var work = variables.OfDurationOn(alternative, duration => Math.Min(duration, part) - Math.Min(duration, done));
            Elapses(alternative, ClockOn(alternative, covering: done + 1), from, milestones[part], work);
            (from, done) = (milestones[part], part);
        }

        if (!problem.Hours.CanPause[operation])
        {
            variables.Model.Add(End.Variable - start.Variable == variables.DurationOf(operation)).OnlyEnforceIf(isUsed);
        }

        if (IsPinned && ClockOn(alternative, covering: 1) is { } clock)
        {
            int ValueIn(Plan plan) => plan.Start[operation] + 1;
            var domain = start.Variable.Proto.Domain;
            var next = variables.NewInteger(domain[0] + 1, domain[^1] + 1, "", plan => ValueIn(plan));
            variables.Model.Add(next == start.Variable + 1);
            clocks.Value.GoesUpTo(clock, new(next, ValueIn), isUsed);
        }

        SetUpOn(alternative, milestones.GetValueOrDefault(0, start));
        return milestones;
    }

    private void SetUpOn(int alternative, Moment setupEnd)
    {
        if (Begin == start)
        {
            return;
        }

        var clock = ClockOn(alternative, covering: 0);
        Elapses(alternative, clock, Begin, setupEnd, setup);
        if (setupEnd == start)
        {
            return;
        }

        // The run needs fewer people than the setup, and must not wait for a stretch that suits it better.
        Elapses(alternative, ClockOn(alternative, covering: 1), setupEnd, start, LinearExpr.Constant(0));
        if (clock is not null && (IsPinned || !problem.Hours.CanPause[operation]))
        {
            var takesTime =
                variables.NewBoolean("", plan => plan.Choice[operation] == alternative && plan.SetupOf(operation) > 0);
            variables.Model.Add(setup == 0).OnlyEnforceIf([variables.Chosen[alternative], takesTime.Not()]);
            clocks.Value.GoesUpTo(clock, setupEnd, takesTime);
        }
    }

    /// <summary>For the needs that cover so much of the run. Null if the work always goes on.</summary>
    private WorkClocks.Clock? ClockOn(int alternative, int covering)
    {
        var machine = problem.Hours[problem.MachineOf[alternative]];
        return !MayPauseOn(alternative) ? null
            : !problem.NeedsOf(alternative)!.HasHours ? clocks.Value.Of(machine)
            : clocks.Value.OfWork(machine, crews[alternative].Where(each => each.Member.First >= covering));
    }

    private void Elapses(int alternative, WorkClocks.Clock? clock, Moment from, Moment until, LinearExpr work)
    {
        IntVar Shown(Moment moment) => (clock is null ? moment : clocks.Value.Read(clock, moment)).Variable;
        variables.Model.Add(Shown(until) - Shown(from) == work).OnlyEnforceIf(variables.Chosen[alternative]);
        if (clock is not null)
        {
            variables.Model.Add(until.Variable - from.Variable >= work).OnlyEnforceIf(variables.Chosen[alternative]);
        }
    }

    private Moment NewMilestone(int alternative, int part)
    {
        int ValueIn(Plan plan) => plan.Choice[operation] != alternative
            ? plan.Start[operation]
            : plan.DoneAt(operation, plan.SetupOf(operation) + Math.Min(part, plan.DurationOf(operation)));
        var (first, last) = (Begin.Variable.Proto.Domain[0], End.Variable.Proto.Domain[^1]);
        return part == 0 && Begin == start
            ? start
            : new(variables.NewInteger(first, last, $"way{alternative}_done{part}", plan => ValueIn(plan)), ValueIn);
    }
}
