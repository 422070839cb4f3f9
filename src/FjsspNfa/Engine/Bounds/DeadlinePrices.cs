using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Bounds;

/// <summary>
/// A Lagrangian bound on the makespan: it looks for prices at which a <see cref="PricedDeadline"/> cannot be met, and
/// then moves the deadline on.
/// </summary>
/// <remarks>
/// Overbooked ticks get dearer by a factor, with momentum. The paths jump about from step to step, so it is the running
/// mean of the prices that is put to the test. A poor search can weaken the bound, but never falsify it.
/// </remarks>
internal sealed class DeadlinePrices
{
    private const int StepsBetweenTests = 10;

    /// <summary>In steps without gain: when to aim lower, and when to give up.</summary>
    private const int ShortPatience = 40, LongPatience = 800;

    private const float Momentum = 0.93f, NewestShare = 0.02f;
    private const double FirstStride = 0.08, LastStride = 0.003;

    /// <summary>In mean prices: what a free tick is taken to cost, so that a factor can move it.</summary>
    private const float Cushion = 0.3f;

    private readonly PricedDeadline shop;
    private readonly int most;
    private readonly float meanPrice;

    /// <summary>Each by machine and tick.</summary>
    private readonly float[][] prices, means, excesses;

    private int deadline;
    private int lead;
    private int stepsWithoutGain;

    /// <param name="problem">The shop.</param>
    /// <param name="least">A proved bound on the makespan.</param>
    /// <param name="most">The makespan of a known plan.</param>
    /// <param name="machinePrices">Those of the bound on machine loads, to begin from.</param>
    public DeadlinePrices(Problem problem, int least, int most, double[] machinePrices)
    {
        (shop, Bound, deadline, this.most) = (new PricedDeadline(problem, most), least, least, most);
        meanPrice = shop.MostPrice / 64f;
        double usual = Math.Max(double.Epsilon, machinePrices.Average());
        float[][] Rows(double share) => [.. machinePrices.Select(price =>
            Enumerable.Repeat((float)(share * meanPrice * (0.1 + (0.9 * price / usual))), most + 1).ToArray())];
        (prices, means, excesses) = (Rows(1), Rows(1), Rows(0));
    }

    /// <summary>No plan has a smaller makespan.</summary>
    public int Bound { get; private set; }

    public bool IsDone => Bound >= most || stepsWithoutGain >= LongPatience;

    public void Step()
    {
        bool isTest = stepsWithoutGain++ % StepsBetweenTests == 0;
        var (demand, supply) = shop.Evaluate(isTest ? means : prices, deadline);
        if (demand > supply)
        {
            // While refutations come easily, the deadline leaps.
            lead = stepsWithoutGain <= StepsBetweenTests + 1 ? (2 * lead) + 1 : lead;
            (Bound, stepsWithoutGain) = (deadline + 1, 0);
            MoveDeadline();
        }
        else if (lead > 0 && stepsWithoutGain >= ShortPatience)
        {
            (lead, stepsWithoutGain) = (lead / 3, 0);
            MoveDeadline();
        }
        else if (!isTest)
        {
            Reprice(supply);
        }
    }

    /// <summary>
    /// The prices of the last quarter go with the deadline, since they are about the end of the schedule.
    /// </summary>
    private void MoveDeadline()
    {
        int next = (int)Math.Min((long)Bound + lead, most - 1), moved = Math.Min(deadline, next) / 4;
        foreach (float[] row in prices.Concat(means).Concat(excesses))
        {
            Array.Copy(row, deadline - moved, row, next - moved, moved);
        }

        deadline = next;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reprice(long supply)
    {
        float stride = (float)(FirstStride * Math.Pow(LastStride / FirstStride, (double)stepsWithoutGain / LongPatience));
        float scale = Math.Min(2, meanPrice * prices.Length * deadline / Math.Max(1, supply));
        float cushion = Cushion * meanPrice;
        for (int machine = 0; machine < prices.Length; machine++)
        {
            var (price, mean, excess, changes) =
                (prices[machine], means[machine], excesses[machine], shop.Changes[machine]);
            for (int time = 0, overbooked = -1; time < deadline; time++)
            {
                overbooked += changes[time];
                excess[time] = (Momentum * excess[time]) + ((1 - Momentum) * overbooked);
                float raised = scale * (price[time] + (stride * (price[time] + cushion) * excess[time]));
                price[time] = float.ClampNative(raised, 0, shop.MostPrice);
                mean[time] += NewestShare * (price[time] - mean[time]);
            }
        }
    }
}
