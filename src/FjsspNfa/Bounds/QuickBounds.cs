using FjsspNfa.Compiled;

namespace FjsspNfa.Bounds;

/// <summary>The bounds that need no CP-SAT and work at any size.</summary>
internal sealed class QuickBounds
{
    private const int MostMakespanRounds = 4;

    public QuickBounds(Problem problem, Goal goal, CancellationToken stop)
    {
        var simple = Simple(problem, stop);
        LongestJob = goal.CostOf(simple);

        // A higher makespan forces more maintenance inside it, which raises the makespan again.
        var least = simple;
        var prices = new MachinePrices(problem, stop);
        double[] makespanPrices = [];
        for (int round = 0; round < MostMakespanRounds; round++)
        {
            long before = least.Makespan;
            long[] overheads = Overheads(problem, before);
            (long makespan, makespanPrices) = prices.Maximise(new Score { Makespan = 1 }, overheads, least);
            least = least with { Makespan = Math.Max(before, makespan) };
            if (Overheads(problem, least.Makespan).SequenceEqual(overheads))
            {
                break;
            }
        }

        Least = least;
        (long joint, Prices) = goal.WeighsWorkload
            ? prices.Maximise(goal.Weights, Overheads(problem, least.Makespan), least)
            : (0, makespanPrices);
        MachineLoad = Math.Max(joint, goal.CostOf(least));
    }

    /// <summary>The cost if every operation could have its best machine and never wait for another job.</summary>
    public long LongestJob { get; }

    /// <summary>The cost if operations could be split between machines, in any order.</summary>
    public long MachineLoad { get; }

    /// <summary>A bound on each criterion by itself.</summary>
    public Score Least { get; }

    /// <summary>By machine: the cost of one more tick of work there, in the best split.</summary>
    public double[] Prices { get; }

    public static Score Simple(Problem problem, CancellationToken stop)
    {
        long maxWorkload = problem.MaintenanceLoad.Max();
        long totalWorkload = problem.MaintenanceLoad.Sum();
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            int duration = problem.ShortestDuration(operation);
            maxWorkload = Math.Max(maxWorkload, duration);
            totalWorkload += duration;
        }

        return new Score
        {
            Makespan = new LongestJob(problem).Measure(stop),
            MaxWorkload = Math.Max(maxWorkload, (totalWorkload + problem.MachineCount - 1) / problem.MachineCount),
            TotalWorkload = totalWorkload,
        };
    }

    /// <summary>By machine: a number such that <c>makespan >= load + overhead</c>, whether the machine is used or not.</summary>
    private static long[] Overheads(Problem problem, long leastMakespan)
    {
        int[] heads = [.. Enumerable.Repeat(problem.Horizon, problem.MachineCount)];
        int[] tails = [.. heads];
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            for (int alternative = problem.AlternativeStart[operation]; alternative < problem.AlternativeStart[operation + 1]; alternative++)
            {
                int machine = problem.MachineOf[alternative];
                heads[machine] = Math.Min(heads[machine], problem.Release[operation]);
                tails[machine] = Math.Min(tails[machine], problem.WorkAfter[operation]);
            }
        }

        // An unused machine has no head or tail, but it has no load either, so a known bound is safe.
        var window = new MachineWindow(problem, leastMakespan);
        return [.. heads.Select((head, machine) => Math.Min(leastMakespan, window.Overhead(machine, head, tails[machine])))];
    }
}
