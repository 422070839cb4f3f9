using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Construction;

/// <summary>The shop as a single machine, on which a good order of the jobs is quick to find.</summary>
/// <param name="problem">The shop.</param>
/// <param name="energy">What each completion costs.</param>
/// <param name="sizes">By job: how long it holds up those behind it.</param>
/// <param name="lags">By job: how long after that it is completed.</param>
internal sealed class JobQueue(Problem problem, Energy energy, long[] sizes, long[] lags)
{
    private const int MostPasses = 4;
    private const int MostStepsAPass = 500_000;

    private readonly int[] jobs = [.. Enumerable.Range(0, sizes.Length).OrderBy(job =>
        (Math.Min(problem.Orders.Due[job], problem.Horizon) - lags[job], (double)sizes[job] / problem.Orders.Weight[job]))];

    /// <summary>By job: when it is completed in an order that no move of one job improves much.</summary>
    public long[] Completions(CancellationToken stop)
    {
        for (int pass = 0; pass < MostPasses && !stop.IsCancellationRequested && ImproveOnce(); pass++)
        {
        }

        var completions = new long[jobs.Length];
        long end = 0;
        foreach (int job in jobs)
        {
            completions[job] = CompletionOf(job, end += sizes[job]);
        }

        return completions;
    }

    private long CompletionOf(int job, long end) => Math.Max(end, problem.Orders.Release[job] + sizes[job]) + lags[job];

    private double CostOf(int job, long end) => energy.OfJob(job, CompletionOf(job, end));

    private bool ImproveOnce()
    {
        bool hasMoved = false;
        long start = 0;
        for (int place = 0; place < jobs.Length; start += sizes[jobs[place++]])
        {
            var (later, earlier) = (BestPlace(place, start, +1), BestPlace(place, start, -1));
            int to = later.Change < earlier.Change ? later.Place : earlier.Place, job = jobs[place];
            start += to < place ? sizes[job] - sizes[jobs[place - 1]] : 0;
            Array.Copy(jobs, to < place ? to : place + 1, jobs, to < place ? to + 1 : place, Math.Abs(to - place));
            jobs[to] = job;
            hasMoved |= to != place;
        }

        return hasMoved;
    }

    /// <summary>Passes the job by its neighbours in one direction, adding up what each pass changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Change, int Place) BestPlace(int place, long start, int step)
    {
        int job = jobs[place], reach = MostStepsAPass / jobs.Length;
        long end = start + sizes[job];
        double others = -CostOf(job, end);
        (double Change, int Place) best = (0, place);
        for (int to = place + step; to >= 0 && to < jobs.Length && reach-- > 0; to += step)
        {
            int passed = jobs[to];
            long passedEnd = step > 0 ? end + sizes[passed] : end - sizes[job];
            others += CostOf(passed, passedEnd - (step * sizes[job])) - CostOf(passed, passedEnd);
            end += step * sizes[passed];
            best = others + CostOf(job, end) is var change && change < best.Change ? (change, to) : best;
        }

        return best;
    }
}
