using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>Pushes one order into a plan again and again, and keeps each trial that finishes it sooner.</summary>
/// <param name="earlier">The plan of the other orders.</param>
/// <param name="shop">The shop.</param>
/// <param name="work">The order's operations, each after its predecessors.</param>
/// <param name="limits">By job: the latest completion that does no harm.</param>
/// <param name="first">A plan that keeps them.</param>
internal sealed class OrderPush(EarlierPlan earlier, PreparedShop shop, int[] work, int[] limits, Plan first)
{
    /// <summary>Where no clock ends it.</summary>
    private const int TrialsPerIteration = 1_000;

    /// <summary>After so many trials without a gain, a thread begins again from the plan as it was.</summary>
    private const int MostIdleTrials = 1_500;

    /// <summary>They differ only in the machines and in who is pushed out.</summary>
    private const int RuthlessTrials = 150;

    private readonly Problem problem = shop.Problem;
    private readonly Lock gate = new();
    private volatile Plan best = first;

    public Plan Best => best;

    /// <summary>It cannot end sooner.</summary>
    public required int Bound { get; init; }

    private bool IsCounted => shop.Options.AllowedTime == TimeSpan.MaxValue;

    private long MostTrials =>
        IsCounted ? Math.Min(int.MaxValue, shop.Options.Iterations!.Value) * TrialsPerIteration : long.MaxValue;

    public void WithoutHarm(CancellationToken stop) => Threads.Run(IsCounted ? 1 : shop.Options.Threads, thread =>
    {
        var random = new Rng(shop.Options.Seed, thread);
        for (long left = MostTrials; left > 0 && EndIn(best) > Bound && !stop.IsCancellationRequested;)
        {
            left -= Descend(new(earlier, problem), random, left, stop);
        }
    });

    /// <summary>The order at the head of every queue. Null if that leaves no plan that keeps deadlines and pins.</summary>
    public Plan? AtOthersCost()
    {
        int[] deadlines = [.. limits.Select((_, job) => problem.Promises.Deadline[problem.LastOperationOf(job)])];
        var (refit, soonest) = (new Refit(earlier, problem), default(Plan));
        var expediter = new Expediter(refit, shop.Goal, new Rng(shop.Options.Seed))
        {
            Limits = deadlines,
            Wishes = deadlines,
            IsRuthless = true,
        };
        (int End, long Cost) record = (int.MaxValue, long.MaxValue);
        for (int trial = 0; trial < RuthlessTrials && (soonest is null || !shop.IsOutOfTime); trial++, refit.Undo())
        {
            if (expediter.Try(work, record.End) && (refit.Slate[work[^1]]!.Value.End, expediter.Cost) is var outcome
                && outcome.CompareTo(record) < 0 && refit.ToPlan() is { Breach: 0 } plan)
            {
                (soonest, record) = (plan, outcome);
            }
        }

        return soonest;
    }

    private bool DoesNoHarm(Plan plan) =>
        plan.Breach == 0 && limits.Index().All(job => plan.CompletionOf(job.Index) <= job.Item);

    private int EndIn(Plan plan) => plan.EndOf(work[^1]);

    private void Offer(Plan plan)
    {
        lock (gate)
        {
            best = (EndIn(plan), earlier.ChangesOf(plan)).CompareTo((EndIn(best), earlier.ChangesOf(best))) < 0
                ? plan : best;
        }
    }

    /// <summary>Gives how many trials it has taken.</summary>
    private long Descend(Refit refit, Rng random, long most, CancellationToken stop)
    {
        var expediter = new Expediter(refit, shop.Goal, random) { Limits = limits, Wishes = limits };
        int EndOf(int index) => refit.Slate[work[index]]!.Value.End;
        long trials = 0;
        for (int idle = 0; idle < MostIdleTrials && trials < most && EndOf(work.Length - 1) > Bound
            && !stop.IsCancellationRequested; idle++, trials++)
        {
            // A step that comes sooner is worth keeping even if the order does not, since its next may follow.
            int from = random.Next(work.Length),
            last = random.Next(2) == 0 ? work.Length - 1 : random.Between(from, work.Length - 1);
            var (end, orderEnd) = (EndOf(last), EndOf(work.Length - 1));
            if (expediter.Try(work[from..(last + 1)], end - 1) && EndOf(work.Length - 1) <= orderEnd
                && refit.ToPlan() is var plan && DoesNoHarm(plan))
            {
                refit.Keep();
                Offer(plan);
                idle = 0;
            }

            refit.Undo();
        }

        return Math.Max(1, trials);
    }
}
