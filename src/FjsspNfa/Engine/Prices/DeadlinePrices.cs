using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Prices;

/// <summary>
/// A bound on the makespan: it looks for prices at which a <see cref="PricedShop"/> cannot meet a deadline, and then
/// moves the deadline on.
/// </summary>
internal sealed class DeadlinePrices
{
    private const int StepsBetweenTests = 10;

    /// <summary>In steps without gain: when to aim lower, and when to give up.</summary>
    private const int ShortPatience = 40, LongPatience = 800;

    private const float Momentum = 0.93f, NewestShare = 0.02f;
    private const double FirstStride = 0.08, LastStride = 0.003;

    /// <summary>In mean prices.</summary>
    private const float Cushion = 0.3f;

    private readonly PricedShop shop;
    private readonly Ascent ascent;
    private readonly int most;

    /// <summary>Only the prices' ratios matter. At this mean, a path on dear machines still fits an integer.</summary>
    private readonly float meanPrice;

    private int lead;
    private int stepsWithoutGain;

    /// <param name="problem">The shop.</param>
    /// <param name="least">A proved bound on the makespan.</param>
    /// <param name="most">The makespan of a known plan.</param>
    /// <param name="machinePrices">Those of the bound on machine loads, to begin from.</param>
    /// <param name="pricesFamilies">By machine.</param>
    public DeadlinePrices(Problem problem, int least, int most, double[] machinePrices, Func<int, bool> pricesFamilies)
    {
        shop = new PricedShop(problem, Grid.Over(most, cell: 1), pricesFamilies);
        (Bound, Deadline, this.most) = (least, least, most);
        meanPrice = CheapestPaths.Never / 64f / (most + 1);
        ascent = new Ascent(shop.Tariffs, Cushion * meanPrice, Momentum, NewestShare, mostExcess: float.MaxValue);
        double usual = Math.Max(double.Epsilon, machinePrices.Average());
        float[][] first = shop.Tariffs.NewRows();
        foreach (var (machine, price) in machinePrices.Index())
        {
            Array.Fill(first[machine], (float)(meanPrice * (0.1 + (0.9 * price / usual))));
        }

        ascent.StartFrom(first);
    }

    /// <summary>No plan has a smaller makespan.</summary>
    public int Bound { get; private set; }

    public bool IsDone => Bound >= most || stepsWithoutGain >= LongPatience;

    private int Deadline { get => shop.Tariffs.Cells; set => shop.Tariffs.Cells = value; }

    public void Step()
    {
        bool isTest = stepsWithoutGain++ % StepsBetweenTests == 0;
        var (demand, supply) = shop.At(isTest ? ascent.Means : ascent.Prices);
        if (demand > supply)
        {
            // While refutations come easily, the deadline leaps.
            lead = stepsWithoutGain <= StepsBetweenTests + 1 ? (2 * lead) + 1 : lead;
            (Bound, stepsWithoutGain) = (Deadline + 1, 0);
            MoveDeadline();
        }
        else if (lead > 0 && stepsWithoutGain >= ShortPatience)
        {
            (lead, stepsWithoutGain) = (lead / 3, 0);
            MoveDeadline();
        }
        else if (!isTest)
        {
            double stride = FirstStride * Math.Pow(LastStride / FirstStride, (double)stepsWithoutGain / LongPatience);
            float wanted = meanPrice * shop.Tariffs.MachineCount * Deadline;
            ascent.Step((float)stride, factor: Math.Min(2, wanted / Math.Max(1, supply)));
        }
    }

    /// <summary>
    /// The prices of the last quarter go with the deadline, since they are about the end of the schedule.
    /// </summary>
    private void MoveDeadline()
    {
        int next = (int)Math.Min((long)Bound + lead, most - 1), moved = Math.Min(Deadline, next) / 4;
        ascent.Move(Deadline - moved, next - moved, moved);
        Deadline = next;
    }
}
