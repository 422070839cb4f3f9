using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Construction;

/// <summary>
/// Places operations one by one, each in the first gap that it fits, so that none delays one placed before it.
/// </summary>
/// <remarks>
/// Its times only serve to find an order, which the kernel then times. Maintenance stands still, at its earliest.
/// </remarks>
internal sealed class GapFiller
{
    private readonly Problem problem;
    private readonly Kernel kernel;
    private readonly int[][] tasks;
    private readonly Gaps[] gaps;
    private readonly long[] order;
    private readonly int[] ready;

    public GapFiller(SearchSpace space)
    {
        (problem, kernel, tasks) = (space.Problem, Kernel.For(space), space.Maintenance.Tasks);
        gaps = Array.ConvertAll(tasks, _ => new Gaps());
        (order, ready) = (new long[problem.OperationCount], new int[problem.JobCount]);
        (Choice, Start, Keys) =
            (problem.AlternativeStart[..^1], new int[problem.NodeCount], new int[problem.OperationCount]);
        foreach (int[] sequence in tasks)
        {
            int free = 0;
            foreach (int task in sequence)
            {
                free = (Start[task] = Math.Max(free, problem.Release[task])) + problem.ShortestDuration(task);
            }
        }
    }

    /// <summary>By operation: lower keys are placed first. They must not fall along a job.</summary>
    public int[] Keys { get; }

    /// <summary>By node.</summary>
    public int[] Choice { get; }

    /// <summary>By node.</summary>
    public int[] Start { get; }

    /// <summary>By job, after <see cref="Forward"/>.</summary>
    public ReadOnlySpan<int> Completions => ready;

    public Plan ToPlan() => kernel.InOrder([.. Choice], Plan.NodesInOrder(problem, Choice, Start));

    /// <summary>Starts each operation as early as it can.</summary>
    /// <param name="thrift">
    /// What a tick of work counts for against a tick of delay in choosing a machine. Null keeps the machines.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(double? thrift)
    {
        Prepare(isMirrored: false);
        problem.Orders.Ready.CopyTo(ready, 0);
        foreach (long keyAndOperation in order)
        {
            int operation = (int)keyAndOperation, job = problem.JobOf[operation];
            Choice[operation] = thrift is { } price ? BestAlternative(operation, ready[job], price) : Choice[operation];
            ready[job] = Place(operation, ready[job]);
            Start[operation] = ready[job] - problem.DurationOf[Choice[operation]];
            ready[job] += WaitAfter(operation);
        }
    }

    /// <summary>Ends each operation as late as it can, from the highest key down. The starts become the keys.</summary>
    /// <param name="deadlines">By job.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(ReadOnlySpan<int> deadlines)
    {
        Prepare(isMirrored: true);
        for (int job = 0; job < ready.Length; job++)
        {
            ready[job] = -deadlines[job];
        }

        for (int rank = order.Length - 1; rank >= 0; rank--)
        {
            int operation = (int)order[rank], job = problem.JobOf[operation];
            Keys[operation] = -(ready[job] = Place(operation, ready[job] + WaitAfter(operation)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepare(bool isMirrored)
    {
        for (int operation = 0; operation < order.Length; operation++)
        {
            order[operation] = ((long)Keys[operation] << 32) + operation;
        }

        Array.Sort(order);
        for (int machine = 0; machine < gaps.Length; machine++)
        {
            gaps[machine].Clear(isMirrored ? -Gaps.Far : problem.MachineReady[machine]);
            for (int index = 0; index < tasks[machine].Length; index++)
            {
                int task = tasks[machine][isMirrored ? ^(index + 1) : index], duration = problem.ShortestDuration(task);
                gaps[machine].Take(
                    gaps[machine].Find(isMirrored ? -Start[task] - duration : Start[task], duration), duration);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WaitAfter(int operation) =>
        problem.Precedences.HasWaits && problem.FollowsInJob(operation + 1) ? problem.Precedences.Wait[operation] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Place(int operation, int readyAt)
    {
        var (machine, duration) = (gaps[problem.MachineOf[Choice[operation]]], problem.DurationOf[Choice[operation]]);
        var place = machine.Find(readyAt, duration);
        machine.Take(place, duration);
        return place.Start + duration;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestAlternative(int operation, int readyAt, double thrift)
    {
        int best = problem.AlternativeStart[operation], end = problem.AlternativeStart[operation + 1];
        double least = double.PositiveInfinity;
        for (int alternative = best; alternative < end && end - problem.AlternativeStart[operation] > 1; alternative++)
        {
            int duration = problem.DurationOf[alternative];
            double work = (1 + thrift) * duration;
            if (readyAt + work >= least)
            {
                break;
            }

            double value = gaps[problem.MachineOf[alternative]].Find(readyAt, duration).Start + work;
            (least, best) = value < least ? (value, alternative) : (least, best);
        }

        return best;
    }
}
