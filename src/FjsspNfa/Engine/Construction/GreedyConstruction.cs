using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Construction;

/// <summary>The randomised greedy construction. Jobs wait in a heap, so it takes O(log jobs) an operation.</summary>
internal sealed class GreedyConstruction(SearchSpace space)
{
    /// <summary>The most that a tick of work may count for, against a tick of waiting.</summary>
    private const double MostThrift = 8;

    /// <summary>The part of the makespan over which jobs enter, if they do so one by one.</summary>
    private const double LeastSpread = 0.2, MostSpread = 0.85;

    private readonly Problem problem = space.Problem;
    private readonly Lazy<JohnsonOrder> johnson = new(() => new(space.Problem));

    /// <summary>Repeatedly takes an urgent job and gives its next operation the machine that best trades an early end against work.</summary>
    /// <param name="random">Draws this plan's greediness and perturbs each choice.</param>
    /// <param name="routing">Machines to keep, if they are chosen already.</param>
    public Plan Build(Rng random, int[]? routing = null) => Dispatch(random, routing, isStaggered: false);

    /// <summary>The same, or with the jobs entering one by one if that is better with the same draws.</summary>
    public Plan BuildEitherWay(Rng random)
    {
        int seed = random.Next(int.MaxValue);
        return space.Goal.Better(
            Dispatch(new Rng(seed), routing: null, isStaggered: false),
            Dispatch(new Rng(seed), routing: null, isStaggered: true));
    }

    private Plan Dispatch(Rng random, int[]? routing, bool isStaggered)
    {
        double noise = random.NextDouble() * Enumerable.Range(0, problem.OperationCount).Average(problem.ShortestDuration);
        double thrift = Math.Pow(MostThrift, random.NextDouble());
        double lookAhead = isStaggered ? 0 : random.NextDouble();
        double[] entries = isStaggered ? StaggeredEntries(random) : new double[problem.JobCount];
        double[] prices = [.. space.Bounds.Prices.Select(price => thrift * (0.1 + (price * problem.MachineCount / Math.Max(1e-3, space.Goal.Weights.Makespan))))];

        var kernel = Kernel.For(space);
        List<Slot> slots = new(problem.OperationCount);
        var waiting = new PriorityQueue<(int Job, int Operation), double>(problem.JobCount);
        void Enqueue(int job, int operation, int ready) => waiting.Enqueue(
            (job, operation),
            Math.Max(ready, entries[job]) - (lookAhead * problem.WorkAfter[operation]) + (noise * random.NextDouble()));

        for (int job = 0; job < problem.JobCount; job++)
        {
            Enqueue(job, problem.JobStart[job], problem.Orders.Ready[job]);
        }

        while (waiting.TryDequeue(out var next, out _))
        {
            int alternative = routing?[next.Operation] ?? ChooseMachine(kernel, next.Operation, prices);
            slots.Add(Slot.Of(problem, next.Operation, alternative));
            int end = kernel.Place(slots[^1]).Ready;
            if (next.Operation + 1 < problem.JobStart[next.Job + 1])
            {
                Enqueue(next.Job, next.Operation + 1, end);
            }
        }

        return kernel.ToPlan([.. slots]);
    }

    /// <summary>By job: until when it gives way to all others.</summary>
    private double[] StaggeredEntries(Rng random)
    {
        double spread = LeastSpread + ((MostSpread - LeastSpread) * random.NextDouble());
        return Array.ConvertAll(johnson.Value.Places(random), place => place * spread * space.Bounds.Least.Makespan);
    }

    private int ChooseMachine(Kernel kernel, int operation, double[] prices)
    {
        var slot = Slot.Of(problem, operation, problem.AlternativeStart[operation]);
        (double Value, int Alternative) best = (double.PositiveInfinity, -1);
        for (int alternative = problem.AlternativeStart[operation]; alternative < problem.AlternativeStart[operation + 1]; alternative++)
        {
            double value = kernel.Try(slot.On(problem, alternative)).End
                + (prices[problem.MachineOf[alternative]] * problem.DurationOf[alternative]);
            best = value < best.Value ? (value, alternative) : best;
        }

        return best.Alternative;
    }
}
