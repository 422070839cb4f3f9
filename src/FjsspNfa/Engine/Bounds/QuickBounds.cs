using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Bounds;

/// <summary>The bounds that need no CP-SAT and work at any size.</summary>
internal sealed class QuickBounds
{
    private const int MostMakespanRounds = 4;

    private readonly List<LoadWeights> weighings = [];

    /// <param name="problem">The shop.</param>
    /// <param name="goal">The weights.</param>
    /// <param name="stop">Ends the tuning, which leaves weaker bounds.</param>
    /// <param name="leastMakespan">A bound on the makespan from elsewhere, to build on.</param>
    public QuickBounds(Problem problem, Goal goal, CancellationToken stop, long leastMakespan = 0)
    {
        var simple = Simple(problem, stop);
        LongestJob = goal.CostOf(simple);

        // A higher makespan forces more maintenance inside it, which raises the makespan again.
        var bottlenecks = OneMachine.Bottlenecks(problem).ToList();
        leastMakespan = Math.Max(leastMakespan, simple.Makespan);
        leastMakespan = Math.Max(leastMakespan, problem.Staff.Exists ? new ResourceLoads(problem).LeastMakespan(stop) : 0);
        leastMakespan = Math.Max(leastMakespan, problem.Services.Exist ? new ServiceLoads(problem).LeastMakespan() : 0);
        var least = simple with { Makespan = RaiseByOneMachine(problem, bottlenecks, leastMakespan) };
        var prices = new MachinePrices(problem, stop);
        var edges = LeastEdges(problem);
        double[] makespanPrices = [];
        for (int round = 0; round < MostMakespanRounds; round++)
        {
            long before = least.Makespan;
            long[] overheads = Overheads(problem, edges, before);
            (long makespan, makespanPrices) = prices.Maximise(new Score { Makespan = 1 }, overheads, least);
            weighings.AddRange(makespan > before ? [prices.LastWeights(edges)] : []);
            least = least with { Makespan = RaiseByOneMachine(problem, bottlenecks, Math.Max(before, makespan)) };

            // A night takes many such rounds to cross, so those are made with the prices as they are.
            for (long known = before; problem.Hours.Exist && least.Makespan > known && !stop.IsCancellationRequested;)
            {
                known = least.Makespan;
                least = least with { Makespan = Math.Max(known, prices.MakespanAtSamePrices(Overheads(problem, edges, known), known)) };
            }

            if (Overheads(problem, edges, least.Makespan).SequenceEqual(overheads))
            {
                break;
            }
        }

        least = WithLastJobLate(problem.Orders, least) with { Imbalance = LeastImbalance(problem, least.MaxWorkload) };
        Least = least;
        (long joint, Prices) = goal.WeighsWorkload
            ? prices.Maximise(goal.Weights, Overheads(problem, edges, least.Makespan), least)
            : (0, makespanPrices);
        weighings.AddRange(goal.WeighsWorkload ? [prices.LastWeights(edges)] : []);
        long unpriced = goal.CostOf(least with { Makespan = 0, MaxWorkload = 0, TotalWorkload = 0 });
        MachineLoad = Math.Max(joint + unpriced, goal.CostOf(least));
    }

    /// <summary>The cost if every operation could have its best machine and never wait for another job.</summary>
    public long LongestJob { get; }

    /// <summary>The cost if operations could be split between machines, in any order.</summary>
    public long MachineLoad { get; }

    /// <summary>A bound on each criterion by itself.</summary>
    public Score Least { get; }

    /// <summary>By machine: the cost of one more tick of work there, in the best split.</summary>
    public double[] Prices { get; }

    /// <summary>The steps by which the machines' loads raised the bound, for a certificate.</summary>
    public IReadOnlyList<LoadWeights> Weighings => weighings;

    public static Score Simple(Problem problem, CancellationToken stop)
    {
        long maxWorkload = problem.BaseLoad.Max();
        long totalWorkload = problem.BaseLoad.Sum();
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            int duration = problem.LoadOf == problem.DurationOf
                ? problem.ShortestDuration(operation)
                : problem.AlternativesOf(operation).Min(alternative => problem.LoadOf[alternative]);
            maxWorkload = Math.Max(maxWorkload, duration);
            totalWorkload += duration;
        }

        int limited = Math.Max(1, problem.IsUnlimited.Count(isUnlimited => !isUnlimited));
        return problem.Orders.Measure(new LongestJob(problem).Completions(stop)) with
        {
            MaxWorkload = Math.Max(maxWorkload, (totalWorkload + limited - 1) / limited),
            TotalWorkload = totalWorkload,
            SetupTime = FirstSetups.Sum(problem),
        };
    }

    /// <summary>
    /// Unless fixed work ends last, some job is completed at the makespan, if only the one that minds least.
    /// </summary>
    private static Score WithLastJobLate(Orders orders, Score least)
    {
        long Mildest(Score weights) =>
            Enumerable.Range(0, orders.Due.Length).Min(job => orders.CostOf(job, least.Makespan, weights));
        return least.Makespan <= orders.Past.Makespan ? least : least with
        {
            Tardiness = Math.Max(least.Tardiness, Mildest(new Score { Tardiness = 1 })),
            MaxTardiness = Math.Max(least.MaxTardiness, least.Makespan - orders.Due.Max()),
            LateJobs = Math.Max(least.LateJobs, Mildest(new Score { LateJobs = 1 })),
        };
    }

    /// <summary>
    /// The busiest machine has at least the work that only it can do, and the idlest at most all that it can.
    /// </summary>
    private static long LeastImbalance(Problem problem, long leastMaxWorkload)
    {
        long[] least = [.. problem.BaseLoad], most = [.. problem.BaseLoad];
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            int first = problem.AlternativeStart[operation], end = problem.AlternativeStart[operation + 1];
            least[problem.MachineOf[first]] += end - first == 1 ? problem.LoadOf[first] : 0;
            for (int alternative = first; alternative < end; alternative++)
            {
                most[problem.MachineOf[alternative]] += problem.LongestDurationOf(alternative);
            }
        }

        long idlest = most.Where((_, machine) => !problem.IsUnlimited[machine]).DefaultIfEmpty().Min();
        return Math.Max(0, Math.Max(leastMaxWorkload, least.Max()) - idlest);
    }

    /// <summary>By machine: the least head and the least tail of the operations that it can run.</summary>
    public static Edges[] LeastEdges(Problem problem)
    {
        Edges[] edges = [.. Enumerable.Repeat(new Edges(problem.Horizon, problem.Horizon), problem.MachineCount)];
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            for (int alternative = problem.AlternativeStart[operation]; alternative < problem.AlternativeStart[operation + 1]; alternative++)
            {
                ref var edge = ref edges[problem.MachineOf[alternative]];
                int head = problem.HeadOf(operation, alternative);
                edge = new(Math.Min(edge.Head, head), Math.Min(edge.Tail, problem.WorkAfter[operation]));
            }
        }

        return edges;
    }

    /// <summary>
    /// By machine: a number such that <c>makespan >= load + overhead</c>, whether the machine is used or not.
    /// </summary>
    private static long[] Overheads(Problem problem, Edges[] edges, long leastMakespan)
    {
        // An unused machine has no head or tail, but it has no load either, so a known bound is safe.
        var window = new MachineWindow(problem, leastMakespan);
        return [.. edges.Select(
            (edge, machine) => Math.Min(leastMakespan, window.Overhead(machine, edge.Head, edge.Tail)))];
    }

    private long RaiseByOneMachine(Problem problem, List<Bottleneck> bottlenecks, long makespan)
    {
        for (int round = 0; round < MostMakespanRounds && bottlenecks.Count > 0; round++)
        {
            var window = new MachineWindow(problem, makespan);
            long BoundOf(Bottleneck each) => window.Overhead(each.Machine, each.Edges.Head, each.Edges.Tail) + each.Work;
            var worst = bottlenecks.MaxBy(BoundOf);
            long bound = BoundOf(worst);
            if (bound <= makespan)
            {
                break;
            }

            weighings.Add(new LoadWeights([new LoadWeight(worst.Machine, worst.Edges, Makespan: 1)]));
            makespan = bound;
        }

        return makespan;
    }
}
