using System.Numerics;

namespace FjsspNfa.Certificates;

/// <summary>The formula that has a solution exactly if some schedule lies in a region.</summary>
/// <remarks>
/// docs/certificates.md says why it loses no schedule. Stored proofs refer to its variables by number, so any change
/// to it needs a new <see cref="Certificate.Version"/>.
/// </remarks>
internal sealed class ShopEncoding
{
    /// <summary>For the ladders of a weighing.</summary>
    private const int MostRungs = 500;

    private readonly TickShop shop;
    private readonly Region region;
    private readonly Formula formula;

    /// <summary>By operation and way: whether it runs there.</summary>
    private readonly int[][] choices;

    /// <summary>By criterion: a number that it does not exceed.</summary>
    private readonly Ladder[] criteria;

    /// <summary>By machine.</summary>
    private readonly List<Visit>[] visits;

    private ShopEncoding(TickShop shop, Region region, Formula formula)
    {
        (this.shop, this.region, this.formula) = (shop, region, formula);
        choices = Array.ConvertAll(shop.Steps, ChooseMachine);

        // A criterion that does not compete with another for the budget may as well be at its most.
        bool isTradeOff = region.Weights.Count(weight => weight > 0) > 1;
        criteria = [.. Enumerable.Range(0, 3).Select(index => formula.NewLadder(
            isTradeOff && region.Weights[index] > 0 ? region.Least[index] : region.Most[index], region.Most[index]))];
        visits = Array.ConvertAll(shop.Stops, _ => new List<Visit>());
    }

    /// <summary>Null if it is over the limit. The region must not be empty.</summary>
    public static Formula? Build(
        TickShop shop, Region region, IEnumerable<Weighing> weighings,
        bool keepsClauses = true, CancellationToken stop = default)
    {
        try
        {
            var encoding = new ShopEncoding(shop, region, new Formula(keepsClauses, stop));
            encoding.TimeMaintenance();
            encoding.TimeJobs();
            encoding.KeepVisitsApart();
            encoding.LimitWorkloads();
            encoding.LimitObjective();
            weighings.ToList().ForEach(encoding.Restate);
            return encoding.formula;
        }
        catch (FormulaTooLargeException)
        {
            return null;
        }
    }

    /// <summary>Each operation runs on exactly one machine.</summary>
    private int[] ChooseMachine(Step step)
    {
        int[] chosen = step.Ways.Length == 1 ? [Formula.True] : Array.ConvertAll(step.Ways, _ => formula.NewVariable());
        formula.Add(chosen);
        foreach (var (one, other) in Pairs(chosen))
        {
            formula.Add(-one, -other);
        }

        return chosen;
    }

    private void TimeMaintenance()
    {
        foreach (var (machine, stops) in shop.Stops.Index())
        {
            foreach (var stop in stops)
            {
                var start = formula.NewLadder(stop.EarliestStart, Math.Min(stop.LatestEnd, shop.Horizon) - stop.Duration);
                visits[machine].Add(new Visit(new Activity(start, start + stop.Duration, job: null), Formula.True));
            }
        }
    }

    /// <summary>Without a limit on the makespan the jobs need no times, as they can wait for all maintenance.</summary>
    private void TimeJobs()
    {
        var makespan = criteria[Region.Makespan];
        int operation = 0;
        foreach (var (job, steps) in region.IsLimited[Region.Makespan] ? shop.Jobs.Index() : [])
        {
            var ready = Ladder.Constant(0);
            foreach (var step in steps)
            {
                long latestEnd = makespan.Most - step.Tail;
                bool hasOneDuration = Array.TrueForAll(step.Ways, way => way.Duration == step.Shortest);
                var start = formula.NewLadder(step.Head, latestEnd - step.Shortest);
                var end = hasOneDuration ? start + step.Shortest : formula.NewLadder(step.EarliestEnd, latestEnd);
                var activity = new Activity(start, end, job);
                formula.AddOrder(Formula.True, ready, start);
                foreach (var (way, chosen) in step.Ways.Zip(choices[operation++]))
                {
                    visits[way.Machine].Add(new Visit(activity, chosen));
                }

                if (!hasOneDuration)
                {
                    Add(start, step.Ways.Select(way => way.Duration), choices[operation - 1], end);
                }

                ready = end;
            }

            formula.AddOrder(Formula.True, ready, makespan);
        }
    }

    /// <summary>Of two activities on one machine, one ends before the other starts.</summary>
    private void KeepVisitsApart()
    {
        Dictionary<(Activity, Activity), (int, int)> orders = [];
        foreach (var (one, other) in visits.SelectMany(Pairs))
        {
            var (first, second) = (one.Activity, other.Activity);
            bool areApart = (first.Job is not null && first.Job == second.Job)
                || first.End.Most <= second.Start.Least || second.End.Most <= first.Start.Least;
            if (areApart)
            {
                // This counts toward the size, and so bounds the time that a huge shop can take.
                formula.Add(Formula.True);
                continue;
            }

            if (!orders.TryGetValue((first, second), out (int Before, int After) order))
            {
                order.Before = formula.NewVariable();
                order.After = (one.Chosen, other.Chosen) is (Formula.True, Formula.True)
                    ? -order.Before
                    : formula.NewVariable();
                formula.AddOrder(order.Before, first.End, second.Start);
                formula.AddOrder(order.After, second.End, first.Start);
                orders[(first, second)] = order;
            }

            formula.Add(-one.Chosen, -other.Chosen, order.Before, order.After);
        }
    }

    private void LimitWorkloads()
    {
        var machines = Enumerable.Range(0, shop.Stops.Length).ToList();
        foreach (int machine in region.IsLimited[Region.MaxWorkload] ? machines : [])
        {
            long WorkHere(Step step, Way way) => way.Machine == machine ? way.Duration : 0;
            LimitSum(shop.Upkeep(machine), WorkHere, criteria[Region.MaxWorkload]);
        }

        if (region.IsLimited[Region.TotalWorkload])
        {
            LimitSum(machines.Sum(shop.Upkeep), (_, way) => way.Duration, criteria[Region.TotalWorkload]);
        }
    }

    /// <summary>
    /// A weighing holds anyway, but resolution is slow to find that out. The operations can count only so much more than
    /// their least. Rounding the counts down keeps that true, and the ladders short.
    /// </summary>
    private void Restate(Weighing weighing)
    {
        var inequality = new Inequality(shop, weighing, region.Least[Region.Makespan]);
        var surplus = BigInteger.Max(0, region.Surplus(inequality.Factors, inequality.LeastSum));
        var unit = 1 + (surplus / MostRungs);
        long Excess(Step step, Way way) => (long)BigInteger.Min(
            MostRungs, (inequality.CountOf(step, way) - step.Ways.Min(each => inequality.CountOf(step, each))) / unit);
        LimitSum(0, Excess, Ladder.Constant((long)(surplus / unit)));
    }

    /// <summary>A constant, plus what each operation adds on its machine, is at most the limit.</summary>
    private void LimitSum(long constant, Func<Step, Way, long> amount, Ladder limit)
    {
        long[][] amounts = Array.ConvertAll(shop.Steps, step => Array.ConvertAll(step.Ways, way => amount(step, way)));
        var sum = Ladder.Constant(constant + amounts.Sum(each => each.Min()));
        long mostToCome = amounts.Sum(each => each.Max() - each.Min());
        foreach (var (each, chosen) in amounts.Zip(choices).Where(pair => pair.First.Max() > pair.First.Min()))
        {
            // A sum so small that the rest cannot take it past the limit may as well be larger.
            long least = each.Min(), spread = each.Max() - least;
            long harmless = Math.Max(sum.Least, limit.Least - (mostToCome -= spread));
            var next = formula.NewLadder(harmless, Math.Min(Math.Max(harmless, sum.Most + spread), limit.Most));
            Add(sum, each.Select(value => value - least), chosen, next);
            sum = next;
        }

        formula.AddOrder(Formula.True, sum, limit);
    }

    /// <summary>The result is at least the number plus the amount that is chosen.</summary>
    private void Add(Ladder number, IEnumerable<long> amounts, int[] chosen, Ladder result)
    {
        long least = amounts.Min();
        formula.AddOrder(Formula.True, number + least, result);
        foreach (var (amount, condition) in amounts.Zip(chosen).Where(pair => pair.First > least))
        {
            formula.AddOrder(condition, number + amount, result);
        }
    }

    /// <summary>Each pair of values of two criteria leaves the widest one only so much of the budget.</summary>
    private void LimitObjective()
    {
        int[] byWidth = [.. Enumerable.Range(0, 3)
            .OrderBy(index => region.Weights[index] > 0 ? criteria[index].Most - criteria[index].Least : -1)];
        var (one, other, widest) = (byWidth[0], byWidth[1], byWidth[2]);
        for (long first = criteria[one].Least; region.Weights[widest] > 0 && first <= criteria[one].Most; first++)
        {
            for (long second = criteria[other].Least; second <= criteria[other].Most; second++)
            {
                var left = region.Budget - (region.Weights[one] * first) - (region.Weights[other] * second);
                long tooMuch = left < 0 ? 0 : 1 + (long)BigInteger.Min(left / region.Weights[widest], shop.Horizon);
                formula.Add(
                    -criteria[one].AtLeast(first), -criteria[other].AtLeast(second), -criteria[widest].AtLeast(tooMuch));
            }
        }
    }

    private static IEnumerable<(T, T)> Pairs<T>(IReadOnlyList<T> items) =>
        items.SelectMany((item, index) => items.Skip(index + 1).Select(other => (item, other)));

    /// <summary>An operation or a maintenance task. A class, because two of them may have equal times.</summary>
    private sealed class Activity(Ladder start, Ladder end, int? job)
    {
        public Ladder Start => start;

        public Ladder End => end;

        public int? Job => job;
    }

    private readonly record struct Visit(Activity Activity, int Chosen);
}
