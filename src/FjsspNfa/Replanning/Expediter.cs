using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Replanning;

/// <summary>
/// Brings an order forward: its work pushes other work out, which goes into gaps, or pushes in its turn if its own
/// order would suffer. Everything else stays where it is. One thread owns it.
/// </summary>
internal sealed class Expediter(Refit refit, Goal goal, Rng random)
{
    /// <summary>Of the work that is pushed out in one trial, so much may push too.</summary>
    private const int MostRelays = 8;

    private const double PushChance = 0.7;

    private readonly Slate slate = refit.Slate;
    private readonly Problem problem = refit.Slate.Problem;
    private int relaysLeft;

    /// <summary>By job: a trial in which it would end later is given up.</summary>
    public required int[] Limits { get; init; }

    /// <summary>By job: its work pushes rather than let it end later.</summary>
    public required int[] Wishes { get; init; }

    /// <summary>Whether the work never waits for a gap.</summary>
    public bool IsRuthless { get; init; }

    /// <summary>What the jobs' completions cost.</summary>
    public long Cost => Enumerable.Range(0, problem.JobCount).Sum(job => CostOf(job, EndOf(job)))
        + (goal.Weights.Makespan * Enumerable.Range(0, problem.JobCount).Max(EndOf));

    /// <summary>
    /// Tries so often to save the orders that a repair has made later, the more often the more they cost.
    /// </summary>
    /// <param name="refit">The repair.</param>
    /// <param name="earlier">The plan before it.</param>
    /// <param name="goal">The objective.</param>
    /// <param name="trials">How often.</param>
    /// <param name="isFavoured">Which jobs are brought forward though they are no later than they were.</param>
    public static void Rescue(Refit refit, EarlierPlan earlier, Goal goal, int trials, Predicate<int>? isFavoured = null)
    {
        var (problem, random) = (refit.Slate.Problem, new Rng(0));
        int[] jobs = [.. Enumerable.Range(0, problem.JobCount)];
        int PlannedEnd(int job) => isFavoured?.Invoke(job) == true ? 0 : earlier.Ends[problem.LastOperationOf(job)];
        int WishOf(int job) => (int)Math.Max(PlannedEnd(job), problem.Orders.Due[job]);
        var expediter = new Expediter(refit, goal, random)
        {
            Limits = Array.ConvertAll(jobs, job => problem.Promises.Deadline[problem.LastOperationOf(job)]),
            Wishes = Array.ConvertAll(jobs, WishOf),
        };
        double Harm(int job) =>
            Math.Max(0, expediter.CostOf(job, expediter.EndOf(job)) - expediter.CostOf(job, WishOf(job)));
        for (long cost = expediter.Cost; trials > 0 && jobs.Sum(Harm) is > 0 and var harm; trials--)
        {
            double drawn = random.NextDouble() * harm;
            int job = jobs.FirstOrDefault(each => (drawn -= Harm(each)) < 0);
            int[] work = [.. problem.OperationsOf(job)];
            if (expediter.Try(work[random.Skewed(work.Length)..], expediter.EndOf(job) - 1) && expediter.Cost < cost)
            {
                cost = expediter.Cost;
                refit.Keep();
            }

            refit.Undo();
        }
    }

    public int EndOf(int job) => slate[problem.LastOperationOf(job)]!.Value.End;

    /// <summary>One trial, which the caller keeps or undoes.</summary>
    /// <param name="work">Operations, each after its predecessors.</param>
    /// <param name="limit">By when the last must end.</param>
    /// <returns>Whether it does, and all jobs are within their limits.</returns>
    public bool Try(int[] work, int limit)
    {
        Array.ForEach(work, refit.Evict);
        foreach (int node in work)
        {
            var gap = refit.BestBerth(node);
            bool waits = !(gap?.Arrival <= slate.ReadyOf(node)) && problem.Promises.Pin[node] == Promises.NoPin;
            bool isPlaced = waits && (IsRuthless || random.NextDouble() < PushChance)
                ? Push(node, Math.Min(limit, gap?.Begin ?? limit))
                : refit.PutIfFound(node, gap);
            if (!isPlaced || slate[node]!.Value.End > limit - problem.WorkAfter[node] + problem.WorkAfter[work[^1]])
            {
                return false;
            }
        }

        relaysLeft = MostRelays;
        return refit.Settle(Resettle) && slate[work[^1]]!.Value.End <= limit;
    }

    private long CostOf(int job, int end) => problem.Orders.CostOf(job, end, goal.Weights);

    /// <summary>On any of its machines, and more often early than shortly before a time.</summary>
    private bool Push(int node, int before)
    {
        int ways = problem.AlternativeStart[node + 1] - problem.AlternativeStart[node], ready = slate.ReadyOf(node);
        int from = IsRuthless || random.Next(2) == 0 ? ready : ready + random.Skewed(Math.Max(1, before - ready));
        return refit.Push(node, problem.AlternativeStart[node] + random.Skewed(ways), from, random);
    }

    private bool Resettle(int node)
    {
        var (job, berth) = (problem.JobOf[node], refit.AtHome(node) ?? refit.BestBerth(node));
        int after = problem.WorkAfter[node] - problem.WorkAfter[problem.LastOperationOf(job)];
        int wished = Wishes[job] - after, pin = problem.Promises.Pin[node];

        // Work that would upset its successor pushes only now and then, since that may find a gap of its own.
        foreach (int next in random.Next(2) == 0 ? problem.Links.After(node) : [])
        {
            wished = Math.Min(wished, slate[next]?.Arrival - problem.Precedences.Wait[node] ?? wished);
        }

        bool isPlaced = !(berth?.End <= wished) && pin == Promises.NoPin && --relaysLeft >= 0
            ? Push(node, wished - problem.ShortestDuration(node))
            : refit.PutIfFound(node, berth);
        return isPlaced && slate[node] is { } placed && (long)placed.End + after <= Limits[job]
            && (pin == Promises.NoPin || placed.Booking.Run.Start == pin);
    }
}
