using FjsspNfa.Engine;
using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Prices;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Solving;

/// <summary>Runs the bound on the makespan from prices on machine time, in as many turns as it is given.</summary>
internal sealed class DeadlinePricing
{
    private const int StepsToSettle = 200, StepsForAPlan = 20;

    private readonly DeadlinePrices prices;
    private readonly IIncumbent incumbent;
    private Consensus? consensus;
    private int steps;

    public DeadlinePricing(SearchSpace space, Plan? known, IIncumbent incumbent)
    {
        var (strategy, most) = (new BoundStrategy(space), (int)MostWorthProving(space.Goal, known));
        (Space, this.incumbent) = (space, incumbent);
        prices = new DeadlinePrices(
            space.Problem, (int)Math.Min(space.Bounds.Least.Makespan, most), most, space.Bounds.Prices,
            strategy.PricesFamilies(Grid.Over(most, cell: 1)))
        {
            ChargesFees = strategy.ChargesFees(most),
        };
    }

    /// <summary>With all that follows from its bound.</summary>
    public SearchSpace Space { get; private set; }

    /// <summary>Now and then gets a way to make a plan after the cheapest paths, which is worth improving.</summary>
    public Action<Func<Plan>>? Suggested { get; init; }

    /// <summary>Whether it has more to try, and others have not left it behind.</summary>
    public bool IsHopeful => !prices.IsDone && CostAt(prices.Bound + 1) >= incumbent.LowerBound;

    /// <summary>In ticks.</summary>
    public static long MostWorthProving(Goal goal, Plan? known) =>
        known?.Score.Makespan ?? (Math.Min(goal.Caps.Makespan, int.MaxValue) + 1);

    /// <summary>Reports its bounds as it goes.</summary>
    public void Run(TimeSpan time, CancellationToken stop, int mostRounds = int.MaxValue)
    {
        Report();
        prices.Run(time, mostRounds, (Action)Report + Suggest, stop);
        if (prices.Bound > Space.Bounds.Least.Makespan)
        {
            Space = Space with { Bounds = new QuickBounds(Space.Problem, Space.Goal, stop, leastMakespan: prices.Bound) };
            incumbent.RaiseBound(Space.Bounds.MachineLoad, Source.TimePrices);
        }
    }

    private void Report() => incumbent.RaiseBound(CostAt(prices.Bound), Source.TimePrices);

    private void Suggest()
    {
        if (Suggested is null || ++steps < StepsToSettle)
        {
            return;
        }

        (consensus ??= new(Space.Problem)).Hear(prices.Paths);
        if (consensus.Count == StepsForAPlan)
        {
            var agreed = consensus.InOrder;
            Suggested(() => Kernel.For(Space).ToPlan(
                [.. agreed.Select(each => Slot.Of(Space.Problem, each.Operation, each.Alternative))]));
            consensus = null;
        }
    }

    private long CostAt(int makespan) => makespan > Space.Goal.Caps.Makespan
        ? long.MaxValue
        : Space.Goal.CostOf(Space.Bounds.Least with { Makespan = makespan });
}
