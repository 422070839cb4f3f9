using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Timing;
using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>Chooses how far a problem follows its recurring tasks: well past a first plan's makespan.</summary>
/// <remarks>The choice decides only which plans can be found. No bound and no proof rests on it.</remarks>
internal static class Lookahead
{
    /// <summary>Of the time that a first plan takes: the least that is followed, and what is asked for.</summary>
    private const decimal LeastShare = 1.2m, UsualShare = 1.5m;

    /// <summary>A first guess is cut down to so many occurrences.</summary>
    private const int MostGuessed = 2_000;

    /// <summary>So many cost nothing, and may hold the best plan of a shop that does not mind its makespan.</summary>
    private const int FewOccurrences = 60;
    private const int MostDoublings = 2;

    /// <summary>Work that fits between no occurrences always goes after the last, however many are followed.</summary>
    private const int MostTriesWithoutGain = 2;

    public static Problem Compile(Instance instance, Weights weights, SolverOptions options, out Backlog backlog)
    {
        if (!instance.HasRecurringTasks)
        {
            return new Problem(instance, out backlog);
        }

        decimal now = instance.Now ?? 0;
        if (options.ExpectedMakespan is { } expected
            && Math.Max(UsualShare * (expected - now), FirstGuess(instance, now)) is var ample
            && Recurrence.CountIn(instance, now + ample) <= MostGuessed)
        {
            return new Problem(instance, out backlog, now + ample);
        }

        decimal tick = InstanceRules.Enforce(instance).Tick;
        decimal known = instance.Operations.Select(each => each.Fixed?.End ?? 0)
            .Concat(options.Start?.Operations.Select(each => each.End) ?? []).Append(now).Max();
        var (mostPlaced, triesWithoutGain) = (-1, 0);
        for (decimal span = Math.Max(known - now, FirstGuess(instance, now)); ;)
        {
            Limits.Occurrences.Enforce(Recurrence.CountIn(instance, now + span), "The instance");
            var problem = new Problem(instance, out backlog, now + span);
            var (makespan, placed) = FirstPlan(problem, new Goal(problem, weights));
            triesWithoutGain = placed > mostPlaced || placed == problem.OperationCount ? 0 : triesWithoutGain + 1;
            mostPlaced = Math.Max(mostPlaced, placed);
            decimal needed = problem.ToTime(makespan) - now;
            bool Fits(decimal share) => Recurrence.CountIn(instance, now + (share * needed)) <= Limits.Occurrences.Most;
            bool isCovered = makespan <= problem.Upkeep.LastMakespan
                && (span >= LeastShare * needed || !Fits(UsualShare));

            // Work that finds no room goes after the calendars, and more occurrences would not change that.
            if (isCovered || makespan > problem.CalendarEnd || triesWithoutGain == MostTriesWithoutGain)
            {
                return problem;
            }

            span = Math.Max(span + tick, Generous(instance, now, (Fits(UsualShare) ? UsualShare : 1) * needed));
        }
    }

    /// <summary>Whether a problem that was compiled for an expected makespan leaves room enough beyond a plan.</summary>
    public static bool Covers(Problem problem, Plan plan, decimal now) => !problem.Upkeep.Recur
        || problem.ToTime(problem.Upkeep.LastMakespan) - now >= LeastShare * (problem.ToTime(plan.Score.Makespan) - now);

    private static decimal FirstGuess(Instance instance, decimal now)
    {
        static decimal WorkOf(Job job) =>
            job.Operations.Where(each => each.Fixed is null).Sum(each => each.Durations.Values.Min() + each.Wait);
        decimal span = instance.Jobs.Max(job => Math.Max(0, job.Release - now) + (2 * WorkOf(job)))
            + (4 * instance.Jobs.Sum(WorkOf) / instance.Machines.Count);
        while (span > 0.001m && Recurrence.CountIn(instance, now + span) > MostGuessed)
        {
            span /= 2;
        }

        return Generous(instance, now, span);
    }

    private static decimal Generous(Instance instance, decimal now, decimal span)
    {
        bool AreFew(decimal time) => Recurrence.CountIn(instance, now + time) <= FewOccurrences;
        for (int left = MostDoublings; left > 0 && AreFew(2 * span); left--)
        {
            span *= 2;
        }

        return span;
    }

    /// <summary>Its makespan, and how many operations end while the occurrences are still followed.</summary>
    private static (int Makespan, int Placed) FirstPlan(Problem problem, Goal goal)
    {
        if (problem.OperationCount == 0)
        {
            return ((int)problem.Orders.Past.Makespan, 0);
        }

        var kernel = Kernel.Reserving(problem, Rota.Quick(problem));
        var plan = new Dispatcher(problem, goal, kernel).Run(DispatchRule.For(problem), onRouting: null);
        int placed =
            Enumerable.Range(0, problem.OperationCount).Count(node => plan.EndOf(node) <= problem.Upkeep.LastMakespan);
        return ((int)plan.Score.Makespan, placed);
    }
}
