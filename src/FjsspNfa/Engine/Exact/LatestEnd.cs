using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Exact;

/// <summary>How far a model must reach to hold every plan in which all starts as early as its order allows.</summary>
internal static class LatestEnd
{
    private const long MostSteps = 2_000_000;

    /// <summary>
    /// Each week of a calendar costs variables, so a small plant is worth a closer look than its horizon had.
    /// </summary>
    public static int Of(Problem problem)
    {
        int promised = problem.Promises.LatestEnds(problem).Append((int)problem.Orders.Past.Makespan).Max();
        return Math.Min(promised, WithoutPromises(problem));
    }

    private static int WithoutPromises(Problem problem)
    {
        var scales = problem.Scales;
        if (!scales.CoversEverySchedule || !problem.Hours.Exist || problem.Hours.ExistForResources
            || problem.Services.Exist
            || (long)problem.OperationCount * problem.AlternativeCount > MostSteps)
        {
            return scales.CoversEverySchedule ? scales.CalendarEnd : scales.Horizon;
        }

        // A chain of operations holds each up, and no link of it takes longer than the slowest would from that time.
        int time = problem.Orders.Ready.Concat(problem.MachineReady).Concat(problem.LatestEnd)
            .Concat(problem.Promises.Release).Concat(problem.Promises.Pin)
            .Append(problem.Staff.Exists ? (int)problem.Orders.Past.Makespan : 0).Max();
        for (int link = 0; link < problem.OperationCount && time < scales.CalendarEnd; link++)
        {
            time = Enumerable.Range(0, problem.OperationCount).Max(operation => SlowestEnd(problem, operation, time));
        }

        return Math.Min(time, scales.CalendarEnd);
    }

    private static int SlowestEnd(Problem problem, int operation, int from) =>
        problem.Precedences.Wait[operation] + problem.AlternativesOf(operation).Max(alternative =>
        {
            var (machine, duration) = (problem.MachineOf[alternative], problem.LongestDurationOf(alternative));
            int setup = problem.Setups.FamilyOn(machine, operation, duration) == Setups.None
                ? 0
                : problem.Setups.Longest[machine];
            return problem.Hours.End(
                machine, problem.Hours.EarliestStart(operation, machine, duration, from, setup, from), duration);
        });
}
