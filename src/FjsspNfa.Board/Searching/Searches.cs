using FjsspNfa.Advising;
using FjsspNfa.Board.Editing;
using FjsspNfa.Board.Keeping;
using FjsspNfa.Model;
using FjsspNfa.Replanning;
using FjsspNfa.Solving;

namespace FjsspNfa.Board.Searching;

/// <summary>The library's long work, as the board starts it: planning, improving, promises and advice.</summary>
internal sealed class Searches(BoardState state, Background background, Repairer repairer, SolverOptions options)
{
    private const int MostSeconds = 3600;

    private static readonly TimeSpan UsualTime = TimeSpan.FromSeconds(10), AdviceTime = TimeSpan.FromSeconds(25);

    /// <param name="shop">It has no plan yet.</param>
    /// <param name="origin">Its files.</param>
    /// <param name="onFirst">What else changes once it has one.</param>
    public void Plan(Instance shop, Origin origin, Func<Ledger, Ledger> onFirst)
    {
        var (search, live) = (Within(UsualTime) with { Soft = true }, new LiveStep(state, before: null, onFirst));
        background.Start("Planning", search.TimeLimit, (_, stop) => live.Follow(
            () => Solver.Solve(shop, search, live, stop), result => new($"Planned {shop.Name}", shop, result, origin)));
    }

    public void Improve(CheckedPlan plan, Origin origin, int? seconds)
    {
        var search = seconds is { } asked && options.Iterations is null
            ? options with { TimeLimit = TimeSpan.FromSeconds(Math.Clamp(asked, 1, MostSeconds)) }
            : Within(UsualTime);
        background.Start("Improving", search.TimeLimit, (_, stop) =>
        {
            // The plans on the way are of the shop as replanning sees it, which one that was only solved is not yet.
            var shop = plan.Schedule.Now is null ? repairer.Repair(plan.Shop, plan.Schedule).Instance : plan.Shop;

            // Without a tolerance, the plan at the end is never worse than one that was shown.
            var replanning = new ReplanOptions { Now = plan.Now, Tolerance = 0, Search = search };
            var live = new LiveStep(state, plan, ledger => ledger);
            live.Follow(
                () => Replanner.Replan(shop, plan.Schedule, replanning, live, stop).Result,
                result => new("Improved the plan", shop, result, origin));
        });
    }

    /// <param name="plan">The plan so far.</param>
    /// <param name="origin">Of the shop with the order.</param>
    /// <param name="shop">That shop.</param>
    /// <param name="job">The order.</param>
    public void Promise(CheckedPlan plan, Origin origin, Instance shop, string job)
    {
        var replanning = new ReplanOptions { Now = plan.Now, Search = Within(UsualTime) };
        background.Start($"Finding a date for {job}", replanning.Search.TimeLimit, (tell, stop) =>
        {
            var progress = new Told<SolveProgress>(each => tell($"So far {plan.Times.Point(each.Promise!.Completion)}"));
            var promised = Promiser.Promise(shop, plan.Schedule, job, replanning, progress, stop);
            Offer(Offers.Of(promised, plan, origin, state));
        });
    }

    public void Advise(CheckedPlan plan, Origin origin)
    {
        var replanning = new ReplanOptions { Now = plan.Now, Search = Within(AdviceTime) };
        background.Start("Trying what would help", replanning.Search.TimeLimit, (tell, stop) =>
        {
            var report = Adviser.Advise(plan.Shop, plan.Schedule, replanning, new Told<string>(tell), stop);
            Offer(Offers.Of(report, plan, origin, state));
        });
    }

    private SolverOptions Within(TimeSpan usual) =>
        options.Iterations is null ? options with { TimeLimit = options.TimeLimit ?? usual } : options;

    private void Offer(Offer offer) => state.Amend(ledger => ledger with { Offer = offer });

    /// <summary>Unlike <see cref="Progress{T}"/>, it never reports after the search is over.</summary>
    private sealed class Told<T>(Action<T> tell) : IProgress<T>
    {
        public void Report(T value) => tell(value);
    }
}
