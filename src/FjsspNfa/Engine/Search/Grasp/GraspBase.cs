using System.Collections.Concurrent;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Grasp;

/// <summary>Spreads a GRASP's iterations over threads. Each iteration has its own random stream.</summary>
/// <typeparam name="TWorker">What a thread needs for an iteration; kept for reuse.</typeparam>
internal abstract class GraspBase<TWorker>(int seed) : IGrasp
{
    private readonly ConcurrentStack<TWorker> idle = [];
    private long iterations;

    public long Iterations => Interlocked.Read(ref iterations);

    public void Run(long mostIterations, CancellationToken stop)
    {
        while (Iterations < mostIterations && !stop.IsCancellationRequested)
        {
            Conclude(Iterate(Interlocked.Increment(ref iterations), isRepeatable: false, stop));
        }
    }

    public void RunRepeatably(long iterations, int threads, CancellationToken stop)
    {
        // In a round the threads only read what they share; their plans are taken in afterwards, in a fixed order.
        while (Iterations < iterations && !stop.IsCancellationRequested)
        {
            var plans = new Plan?[Math.Min(threads, iterations - Iterations)];
            long first = Interlocked.Add(ref this.iterations, plans.Length) - plans.Length + 1;
            Threads.Run(plans.Length, index => plans[index] = Iterate(first + index, isRepeatable: true, stop));
            Array.ForEach(plans, Conclude);
        }
    }

    protected abstract TWorker NewWorker();

    /// <summary>Builds and improves one plan; null if stopped before there was one.</summary>
    protected abstract Plan? Iterate(TWorker worker, Iteration iteration, CancellationToken stop);

    protected abstract void TakeIn(Plan plan);

    private Plan? Iterate(long iteration, bool isRepeatable, CancellationToken stop)
    {
        var worker = idle.TryPop(out var reused) ? reused : NewWorker();
        var plan = Iterate(worker, new Iteration(iteration, new Rng(seed, iteration), isRepeatable), stop);
        idle.Push(worker);
        return plan;
    }

    private void Conclude(Plan? plan)
    {
        if (plan is not null)
        {
            TakeIn(plan);
        }
    }

    /// <summary>Iterations count from 1. A repeatable one must not depend on the clock or on the other threads' timing.</summary>
    protected readonly record struct Iteration(long Number, Rng Random, bool IsRepeatable);
}
