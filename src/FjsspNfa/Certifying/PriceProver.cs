using FjsspNfa.Certificates;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Prices;
using FjsspNfa.Model;

namespace FjsspNfa.Certifying;

/// <summary>Looks for prices that rule out a makespan, and puts them into a certificate's terms.</summary>
internal sealed class PriceProver
{
    private readonly Instance instance;
    private readonly Problem problem;
    private readonly DeadlinePrices prices;
    private Refutation? latest;

    /// <param name="instance">The shop.</param>
    /// <param name="problem">The same, compiled.</param>
    /// <param name="most">In ticks: no makespan beyond the one before this need be ruled out.</param>
    /// <param name="stop">Ends the tuning of the prices to begin from.</param>
    public PriceProver(Instance instance, Problem problem, int most, CancellationToken stop)
    {
        var goal = new Goal(problem, Weights.MakespanOnly);
        var bounds = new QuickBounds(problem, goal, stop);
        (this.instance, this.problem) = (instance, problem);
        prices = new DeadlinePrices(problem, (int)Math.Min(bounds.Least.Makespan, most), most, bounds.Prices, _ => false)
        {
            ChargesFees = new BoundStrategy(problem, goal).ChargesFees(most),
            Refuted = refutation => latest = refutation,
        };
    }

    /// <summary>Gives the prices for the latest deadline that this call has refuted, or null if there is none.</summary>
    public List<Tariff>? Run(TimeSpan time, int mostRounds, CancellationToken stop)
    {
        latest = null;
        prices.Run(time, mostRounds, afterStep: null, stop);
        return latest is null ? null : [.. instance.Machines.Select(TariffOf)];
    }

    private Tariff TariffOf(Machine machine, int number)
    {
        int FeeOf(int operation) => problem.AlternativeOn(operation, number) is >= 0 and var each ? latest!.Fees![each] : 0;
        int[] fees = latest!.Fees is null ? [] : [.. Enumerable.Range(0, problem.OperationCount).Select(FeeOf)];
        return fees.AsSpan().ContainsAnyExcept(0)
            ? new(machine.Id, latest.Prices[number], fees, latest.Packings![number].IsBackward)
            : new(machine.Id, latest.Prices[number]);
    }
}
