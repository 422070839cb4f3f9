using FjsspNfa.Engine.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>
/// Puts an operation's instants in open stretches of its machine: (19) and (20) in models/formulation.md.
/// </summary>
internal sealed class CalendarConstraints(ModelVariables variables)
{
    private readonly Problem problem = variables.Problem;

    /// <summary>Returns the closed time within its setup, and within itself.</summary>
    public (LinearExpr InSetup, LinearExpr InOperation) PausesOf(int operation, OperationTimes times)
    {
        var (inSetup, inOperation) = (LinearExpr.NewBuilder(), LinearExpr.NewBuilder());
        var calendars = problem.AlternativesOf(operation)
            .Where(alternative => problem.DurationOf[alternative] > 0 && !problem.IsStaffed(alternative))
            .GroupBy(alternative => problem.Hours[problem.MachineOf[alternative]]).Where(alike => !alike.Key.IsAlwaysOpen);
        foreach (var alike in calendars)
        {
            bool canPause = problem.Hours.CanPause[operation];
            var lastTick = new Instant(times.End, Offset: -1, plan => plan.EndOf(operation));
            var atStart = ClosedBefore(
                operation, alike, new(times.Start, 0, plan => plan.Start[operation]), canPause ? null : lastTick);
            if (canPause)
            {
                inOperation.Add(ClosedBefore(operation, alike, lastTick) - atStart);
            }

            if (times.MayHaveSetup)
            {
                inSetup.Add(atStart - ClosedBefore(
                    operation, alike, new(times.SetupStart, 0, plan => plan.SetupStartOf(operation))));
            }
        }

        return (inSetup, inOperation);
    }

    /// <summary>
    /// If one of these alternatives is chosen, the instant lies in exactly one stretch, and the other in the same.
    /// </summary>
    private LinearExprBuilder ClosedBefore(
        int operation, IGrouping<Calendar, int> alike, Instant instant, Instant? other = null)
    {
        var (closedBefore, picks) = (LinearExpr.NewBuilder(), LinearExpr.NewBuilder());
        var domain = instant.Variable.Proto.Domain;
        foreach (var (start, end, closed) in alike.Key.StretchesIn(
            (int)domain[0] + instant.Offset, (int)domain[^1] + instant.Offset + 1))
        {
            var isIn = variables.NewBoolean(
                $"{instant.Variable.Name()}_in{start}",
                plan => alike.Contains(plan.Choice[operation]) && instant.TickIn(plan) >= start
                    && instant.TickIn(plan) < end);
            variables.Model.Add(instant.Tick >= start).OnlyEnforceIf(isIn);
            variables.Model.Add((other ?? instant).Tick < end).OnlyEnforceIf(isIn);
            closedBefore.AddTerm(isIn, closed);
            picks.AddTerm(isIn, 1);
        }

        variables.Model.Add(picks == LinearExpr.Sum(alike.Select(alternative => variables.Chosen[alternative])));
        return closedBefore;
    }

    private sealed record Instant(IntVar Variable, int Offset, Func<Plan, int> ValueIn)
    {
        public LinearExpr Tick => Variable + Offset;

        public int TickIn(Plan plan) => ValueIn(plan) + Offset;
    }
}
