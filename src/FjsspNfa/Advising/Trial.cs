using FjsspNfa.Engine.Exact;
using FjsspNfa.Model;
using FjsspNfa.Replanning;
using FjsspNfa.Solving;

namespace FjsspNfa.Advising;

/// <summary>A shop with one change, or with none, and the best plan that it has had.</summary>
internal sealed class Trial(Remedy? remedy, Instance shop, SolverOptions options, CancellationToken cancellation)
{
    private const int ReleaseTrials = 60, WindowTrials = 300;

    private Result? searched;

    public Remedy? Remedy => remedy;

    public Instance Shop => shop;

    /// <summary>It has passed the checker. Null before the first.</summary>
    public Result? Best { get; private set; }

    public decimal Objective => Best?.Objective ?? decimal.MaxValue;

    public bool IsProved => searched?.LowerBound == Objective;

    /// <summary>With the bound of its last search.</summary>
    public Result Result => searched is null ? Best! : Best! with
    {
        LowerBound = searched.LowerBound,
        Status = IsProved ? SolveStatus.Optimal : SolveStatus.Feasible,
        Run = searched.Run,
    };

    public void Offer(Result result) => Best = result.Objective < Objective ? result : Best;

    /// <summary>Times a plan of a like shop in this one.</summary>
    public void Adopt(Schedule schedule)
    {
        if (Prepare() is not { IsFeasible: true, Problem.OperationCount: > 0 } prepared)
        {
            return;
        }

        var (earlier, goal) = (EarlierPlan.Of(prepared, schedule), prepared.Goal);
        var refit = new Refit(earlier, prepared.Problem);
        var plan = goal.Better(refit.ToPlan(), Repair.Of(earlier, prepared, stepsAside: true));
        plan = MakeUseOfChange(prepared, earlier, refit) ? goal.Better(plan, refit.ToPlan()) : plan;
        if (plan.Breach == 0 && goal.CostOf(plan.Score) is var cost && goal.ToObjective(cost) < Objective)
        {
            Offer(Results.From(prepared, new() { Best = plan, Cost = cost }, StopReason.Iterations, iterations: 0));
        }
    }

    /// <param name="time">Null where iterations end it.</param>
    /// <param name="threads">For it alone.</param>
    /// <param name="round">Trials of one round have the same seed.</param>
    public void Search(TimeSpan? time, int threads, int round)
    {
        if (Best is not null && !IsProved && !(time <= TimeSpan.Zero) && !cancellation.IsCancellationRequested)
        {
            int seed = unchecked(options.Seed + round);
            var own = options with { Start = Best.Schedule, TimeLimit = time, Threads = threads, Seed = seed };
            Offer(searched = Solver.Solve(shop, own, progress: null, cancellation));
        }
    }

    /// <summary>Null if the change takes the shop past a limit.</summary>
    private PreparedShop? Prepare()
    {
        try
        {
            return new(shop, options, new CpSatEngine(), cancellation);
        }
        catch (InputException) when (remedy is not null)
        {
            return null;
        }
    }

    /// <summary>
    /// A wider window and earlier material gain nothing while all keeps its turn. The unchanged shop gets the same help.
    /// </summary>
    private bool MakeUseOfChange(PreparedShop prepared, EarlierPlan earlier, Refit refit)
    {
        var (problem, converter) = (prepared.Problem, prepared.Converter);
        if (remedy?.Kind == AdviceKind.Window)
        {
            var tasks = problem.TasksOf(shop.Machines.Index().First(each => each.Item.Id == remedy.Subject).Index);
            Array.ForEach([.. tasks.Where(task => converter.TaskOf(task).Open.Position == remedy.Task)], refit.TuckAway);
        }

        switch (remedy?.Kind)
        {
            case null or AdviceKind.Window:
                refit.CloseUp();
                Expediter.Rescue(refit, earlier, prepared.Goal, WindowTrials, isFavoured: _ => true);
                return true;
            case AdviceKind.Release:
                bool IsReleased(int job) => converter.OperationOf(problem.JobStart[job]).Job.Id == remedy?.Subject;
                Expediter.Rescue(refit, earlier, prepared.Goal, ReleaseTrials, IsReleased);
                return true;
            default:
                return false;
        }
    }
}
