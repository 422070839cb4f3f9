using System.Diagnostics;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Prices;

/// <summary>
/// A bound on the makespan: it looks for prices at which a <see cref="PricedShop"/> cannot meet a deadline, and then
/// moves the deadline on.
/// </summary>
/// <remarks>
/// The first round is quick, and has only prices. The last ticks take <see cref="Fees"/> as well, and prices that are
/// right to a few parts in ten thousand, so each later round is longer and ends with shorter steps.
/// </remarks>
internal sealed class DeadlinePrices
{
    private const int StepsBetweenTests = 10;

    /// <summary>In steps without gain: when to aim lower.</summary>
    private const int ShortPatience = 40;

    /// <summary>In mean prices.</summary>
    private const float Cushion = 0.3f, LeastPrice = 0.1f;

    private static readonly Gait Quick = new(Momentum: 0.93f, NewestShare: 0.02f), Steady = new(0.96f, 0.01f);

    /// <summary>Each ends after so many steps without gain.</summary>
    private static readonly (int Steps, double FirstStride, double LastStride)[] Rounds =
        [(1000, 0.08, 0.003), (1000, 0.06, 0.0005), (4000, 0.06, 0.0002)];

    private readonly Problem problem;
    private readonly PricedShop shop;
    private readonly Ascent ascent;
    private readonly int most;

    /// <summary>Only the prices' ratios matter. At this mean, a path on dear machines still fits an integer.</summary>
    private readonly float meanPrice;

    private readonly float[] loadPrices;
    private Fees? fees;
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
        (this.problem, Bound, Deadline, this.most) = (problem, least, least, most);
        meanPrice = CheapestPaths.Never / 64f / (most + 1);
        ascent = new Ascent(shop.Tariffs, Cushion * meanPrice, Quick);
        double usual = Math.Max(double.Epsilon, machinePrices.Average());
        loadPrices = Array.ConvertAll(machinePrices, price => (float)((1 - LeastPrice) * meanPrice * price / usual));
        float[][] first = shop.Tariffs.NewRows();
        foreach (var (machine, price) in loadPrices.Index())
        {
            Array.Fill(first[machine], price + (LeastPrice * meanPrice));
        }

        ascent.StartFrom(first);
    }

    /// <summary>No plan has a smaller makespan.</summary>
    public int Bound { get; private set; }

    /// <summary>Without them, the first round is the only one.</summary>
    public bool ChargesFees { get; init; } = true;

    /// <summary>How many it has finished.</summary>
    public int Round { get; private set; }

    public bool IsDone => Bound >= most || Round >= (ChargesFees ? Rounds.Length : 1);

    /// <summary>Told of each deadline that is refuted, with what does it.</summary>
    public Action<Refutation>? Refuted { get; init; }

    /// <summary>Those of the last step.</summary>
    public CheapestPaths Paths => shop.Paths;

    private int Deadline { get => shop.Tariffs.Cells; set => shop.Tariffs.Cells = value; }

    /// <summary>Takes steps until it is done, or has finished so many rounds, or the time is up.</summary>
    public void Run(TimeSpan time, int mostRounds, Action? afterStep, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        while (!IsDone && Round < mostRounds && clock.Elapsed < time && !stop.IsCancellationRequested)
        {
            Step();
            afterStep?.Invoke();
        }
    }

    public void Step()
    {
        if (Round > 0 && fees is null)
        {
            fees = new Fees(problem, shop.EarliestEnds, Steady, loadPrices, LeastPrice * meanPrice, most);
            (shop.Paths.Fees, ascent.Gait) = (fees.Charged, Steady);
        }

        bool isTest = stepsWithoutGain++ % StepsBetweenTests == 0;
        long earned = fees?.Set(isTest, Deadline) ?? 0;
        var (demand, supply) = shop.At(isTest ? ascent.Means : ascent.Prices);
        var (steps, firstStride, lastStride) = Rounds[Round];
        if (demand > supply + earned)
        {
            Refuted?.Invoke(new(Deadline, shop.Tariffs.Charged(), fees?.Charged.ToArray(), fees?.Packings));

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
        else if (stepsWithoutGain > steps)
        {
            (Round, stepsWithoutGain) = (Round + 1, 0);
        }
        else if (!isTest)
        {
            float stride = Gait.Stride(firstStride, lastStride, (double)stepsWithoutGain / steps);
            float factor = Math.Min(2, meanPrice * problem.MachineCount * Deadline / Math.Max(1, supply + earned));
            ascent.Step(stride, factor);
            fees?.Step(shop.Paths, stride, factor);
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

/// <summary>Why no plan meets a deadline.</summary>
/// <param name="Deadline">In ticks.</param>
/// <param name="Prices">By row and tick.</param>
/// <param name="Fees">By alternative of an operation, if there are any.</param>
/// <param name="Packings">By machine, if there are fees.</param>
internal sealed record Refutation(int Deadline, int[][] Prices, int[]? Fees, Packing[]? Packings);
