using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Construction;

/// <summary>
/// The construction for due dates and flow time: a target for each job, and each operation's urgency from that.
/// </summary>
internal sealed class OrderConstruction(SearchSpace space, Energy energy) : IConstruction
{
    private const int Justifications = 3;

    /// <summary>Where the count of late jobs is less of the cost than this, a triage does not earn its time.</summary>
    private const double LateJobShareForTriage = 0.8;

    /// <summary>Where one follows, the recipes leave it the most of the time.</summary>
    private const int TriagesPerRecipe = 35;

    private readonly Problem problem = space.Problem;
    private readonly GapFiller filler = new(space);
    private readonly int[] deadlines = new int[space.Problem.JobCount];

    public Plan Usual(int[]? routing, CancellationToken stop = default) => Build(Recipe.Usual, routing, stop);

    public Plan BestOfRecipes(Effort effort, Rng random, CancellationToken stop)
    {
        var recipe = Recipe.Usual.Varied(random);
        var plan = Build(recipe, null, stop);
        bool WantsTriage() => effort.Triages > 0
            && space.Goal.Weights.LateJobs * plan.Score.LateJobs > LateJobShareForTriage * space.Goal.CostOf(plan.Score);
        for (int tried = 0; tried < effort.Recipes && !stop.IsCancellationRequested; tried++)
        {
            var varied = recipe.Varied(random);
            var built = Build(varied, null, stop);
            (plan, recipe) = space.Goal.Better(plan, built) == built ? (built, varied) : (plan, recipe);
            if (tried * TriagesPerRecipe > effort.Triages && WantsTriage())
            {
                break;
            }
        }

        return WantsTriage() ? space.Goal.Better(plan, BuildByTriage(recipe, effort.Triages, random, stop)) : plan;
    }

    public Plan Build(Recipe recipe, int[]? routing, CancellationToken stop)
    {
        Dispatch(recipe, Targets(recipe, stop), routing);
        return Packed(stop);
    }

    /// <summary>Builds a plan around the jobs that so many trials find worth keeping punctual.</summary>
    public Plan BuildByTriage(Recipe recipe, int trials, Rng random, CancellationToken stop)
    {
        Dispatch(recipe, Targets(recipe, stop), routing: null);
        bool[] isLate = [.. problem.Orders.Due.Select((due, job) => filler.Completions[job] > due)];
        Dispatch(new Triage(energy.OfLateJob, Dispatch).Improve(new(recipe, isLate), trials, random, stop));
        return Packed(stop);
    }

    public Plan Cross(Plan one, Plan other, Rng random)
    {
        Crossing.Mix(problem, one, other, random, filler.Choice, filler.Keys);
        filler.Forward(thrift: null);
        Justify();
        return filler.ToPlan();
    }

    /// <summary>Aims at the due dates, and far beyond them for the jobs given up. Gives the plan's energy.</summary>
    private double Dispatch(Triage.Choice choice)
    {
        long Target(long due, int job) =>
            Math.Min(due, problem.Horizon) + (choice.IsGivenUp[job] ? 3L * problem.Horizon : 0);
        Dispatch(choice.Recipe, [.. problem.Orders.Due.Select(Target)], routing: null);
        return energy.OfJobs(filler.Completions);
    }

    private void Dispatch(Recipe recipe, long[] targets, int[]? routing)
    {
        double scale = Math.Min(1, 1e9 / (targets.Max() + (recipe.Stretch * problem.Horizon)));
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            double remaining = problem.WorkAfter[operation] + (recipe.OwnShare * problem.ShortestDuration(operation));
            filler.Keys[operation] = (int)(scale * (targets[problem.JobOf[operation]] - (recipe.Stretch * remaining)));
        }

        routing?.AsSpan(0, problem.OperationCount).CopyTo(filler.Choice);
        filler.Forward(routing is null ? recipe.Thrift : null);
    }

    private Plan Packed(CancellationToken stop)
    {
        for (int round = 0; round < Justifications && !stop.IsCancellationRequested; round++)
        {
            Justify();
        }

        return filler.ToPlan();
    }

    /// <summary>
    /// Packs the plan toward its end, and then toward its start again. That closes gaps, and delays no job that minds.
    /// </summary>
    private void Justify()
    {
        var weights = space.Goal.Weights;
        int makespan = 0;
        foreach (int completion in filler.Completions)
        {
            makespan = Math.Max(makespan, completion);
        }

        for (int job = 0; job < deadlines.Length; job++)
        {
            long free = weights.FlowTime > 0
                ? 0
                : Math.Min(makespan, space.Goal.WeighsJobs ? problem.Orders.Due[job] : makespan);
            deadlines[job] = (int)Math.Max(filler.Completions[job], free);
        }

        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            filler.Keys[operation] = filler.Start[operation] + problem.DurationOf[filler.Choice[operation]];
        }

        filler.Backward(deadlines);
        filler.Forward(thrift: null);
    }

    private long[] Targets(Recipe recipe, CancellationToken stop)
    {
        long[] lengths =
            [.. problem.JobStart[..^1].Select(first => (long)problem.WorkAfter[first] + problem.ShortestDuration(first))];
        double pace = recipe.Pace * Math.Max(space.Bounds.Least.MaxWorkload, 1) / Math.Max(lengths.Sum(), 1);
        long[] sizes = [.. lengths.Select(length => (long)Math.Ceiling(pace * length))];
        long[] lags = [.. lengths.Select(length => (long)(recipe.Lag * length))];
        long[] targets = new JobQueue(problem, energy, sizes, lags).Completions(stop);
        long last = targets.Max();
        for (int job = 0; job < targets.Length && space.Goal.Weights.FlowTime == 0; job++)
        {
            targets[job] += (long)(recipe.Ease * Math.Max(0, Math.Min(last, problem.Orders.Due[job]) - targets[job]));
        }

        return targets;
    }
}
