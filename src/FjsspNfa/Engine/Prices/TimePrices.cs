using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Prices;

/// <summary>
/// Looks for the prices at which a <see cref="PricedShop"/> proves most of tardiness, late jobs and flow time.
/// </summary>
internal sealed class TimePrices
{
    private const int StepsBetweenTests = 20;
    private const double FirstStride = 0.3, LastStride = 0.025;

    /// <summary>In what a cell of lateness costs a job.</summary>
    private const double Cushion = 0.5;

    /// <summary>At first all work wants the same cells, and their prices would overshoot.</summary>
    private static readonly Gait Gait = new(Momentum: 0.8f, NewestShare: 0.1f, MostExcess: 4);

    private long best;
    private int steps;

    /// <param name="problem">The shop.</param>
    /// <param name="goal">A goal that weighs a sum over the jobs.</param>
    /// <param name="grid">The cells.</param>
    /// <param name="pricesFamilies">By machine. Only if the cells are ticks.</param>
    /// <param name="rateAt">By machine and time: the price of a tick to begin from, in steps of cost.</param>
    public TimePrices(Problem problem, Goal goal, Grid grid, Func<int, bool> pricesFamilies, Func<int, int, double> rateAt)
    {
        Shop = new PricedShop(problem, grid, pricesFamilies, goal);
        double perCell = Shop.Lateness!.Scale * grid.Cell;
        float cushion = (float)(Cushion * perCell * Lateness.UsualRate(problem, goal, grid.Ticks));
        Ascent = new Ascent(Shop.Tariffs, cushion, Gait);
        float[][] first = Shop.Tariffs.NewRows();
        for (int machine = 0; machine < problem.MachineCount; machine++)
        {
            for (int cell = 0; cell < grid.Cells; cell++)
            {
                first[machine][cell] = (float)Math.Min(Shop.Tariffs.MostPrice, perCell * rateAt(machine, cell * grid.Cell));
            }
        }

        Ascent.StartFrom(first);
    }

    public PricedShop Shop { get; }

    public Ascent Ascent { get; }

    /// <summary>On the sums over the open jobs.</summary>
    public long Bound => Shop.Lateness!.ToBound(best);

    /// <param name="progress">From 0 at the first step to 1 at the last. The steps get shorter with it.</param>
    public void Step(double progress)
    {
        Try(Ascent.Prices);
        Ascent.Step(Gait.Stride(FirstStride, LastStride, progress));
        if (++steps % StepsBetweenTests == 0)
        {
            Try(Ascent.Means);
        }
    }

    private void Try(float[][] prices)
    {
        var (demand, supply) = Shop.At(prices);
        best = Math.Max(best, demand - supply);
    }
}
