using System.Diagnostics;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>
/// What a promise must keep: the latest completion of every other order, and a plan that shows that they can.
/// </summary>
internal sealed class PromiseTerms
{
    /// <summary>Of the time limit: for replanning without the order, where today's news calls for that.</summary>
    private const double BaselineShare = 0.35;

    /// <summary>By job of the instance. Null for one that cannot be harmed.</summary>
    private decimal?[] limits;

    public PromiseTerms(
        Instance given, Schedule earlier, string job, ReplanOptions options, Stopwatch clock,
        CancellationToken cancellation)
    {
        (Situation, Options) = (new Situation(given, earlier, options, cancellation), options);
        var searched = Situation.Searched;
        Job = IndexOf(searched, job);
        Order = OrderOf(searched);
        limits = LimitsBy(Situation.Matching.EarlierCompletions);

        // The question is when it can be done, so its own deadline only judges the answer.
        Situation.Outcome.IsLoosened = searched.Jobs[Job].Deadline is not null;
        searched =
            searched with { Jobs = [.. searched.Jobs.Select(each => each.Id == job ? each with { Deadline = null } : each)] };
        Shop = Situation.Prepare(searched, options.Search, clock, cancellation);
        Earlier = Shop.CanBeSoftened ? EarlierPlan.Of(Shop, Situation.Matching, Situation.Folding) : null;
        if (!FitsGaps() && Baseline(given, earlier, clock, cancellation) is { Schedule: { } schedule } baseline)
        {
            var ends = baseline.Jobs.ToDictionary(each => each.Job, each => (decimal?)each.Completion);
            limits = LimitsBy(
                [.. searched.Jobs.Zip(limits, (each, known) => new[] { known, ends.GetValueOrDefault(each.Id) }.Max())]);
            if (baseline.Breaches.Count > 0)
            {
                Situation.Outcome.IsLoosened = true;
                Shop = Situation.Prepare(
                    Softening.Loosened(searched, schedule, [.. baseline.Breaches]), options.Search, clock, cancellation);
            }

            Earlier = Shop.CanBeSoftened ? EarlierPlan.Of(Shop, schedule) : null;
            FitsGaps();
        }
    }

    public Situation Situation { get; }

    public ReplanOptions Options { get; }

    /// <summary>Today's, with whatever breaches the other orders cannot do without.</summary>
    public PreparedShop Shop { get; }

    /// <summary>The order's index in the instance.</summary>
    public int Job { get; }

    /// <summary>The same with those of the new parts that only it needs.</summary>
    public HashSet<int> Order { get; }

    /// <summary>The plan of the other orders.</summary>
    public EarlierPlan? Earlier { get; }

    /// <summary>That plan with the order in its gaps. Null if it finds no room there.</summary>
    public Plan? InGaps { get; private set; }

    /// <summary>The limits by job of the problem, in ticks, and no later than any deadline.</summary>
    public int[] LimitsInTicks()
    {
        var problem = Shop.Problem;
        int LimitOf(int last) => Math.Min(
            problem.Promises.Deadline[last],
            limits[Shop.Converter.IndicesOf(last).Job] is { } limit
                ? (int)Math.Clamp(decimal.Floor(limit / problem.Tick), -1, Promises.NoLimit)
                : Promises.NoLimit);
        return [.. Enumerable.Range(0, problem.JobCount).Select(job => LimitOf(problem.LastOperationOf(job)))];
    }

    /// <summary>The orders that end after their limits, the worst first.</summary>
    public List<(string Job, decimal By)> HarmedIn(Result result) =>
        [.. result.Jobs.Zip(limits, (job, limit) => (job.Job, By: job.Completion - limit ?? 0)).Where(each => each.By > 0)
            .OrderByDescending(each => each.By)];

    /// <summary>The shop with more deadlines, ready for a search.</summary>
    /// <param name="sparesOthers">Whether the limits are among them.</param>
    /// <param name="completion">The order's own. Without one, its completion is all that counts.</param>
    /// <param name="options">For the search.</param>
    /// <param name="cancellation">Of that.</param>
    public PreparedShop Narrowed(
        bool sparesOthers, decimal? completion, SolverOptions options, CancellationToken cancellation)
    {
        Job Narrowed(Job job, int index) => job with
        {
            Deadline = index == Job ? completion : new[] { job.Deadline, sparesOthers ? limits[index] : null }.Min(),
            Weight = completion is not null ? job.Weight : index == Job ? 1 : 0,
        };
        return new(
            Shop.Instance with { Jobs = [.. Shop.Instance.Jobs.Select(Narrowed)] },
            options with { Weights = completion is null ? new() { FlowTime = 1 } : Shop.Goal.Source, Soft = false },
            new CpSatEngine(), Shop.Clock, cancellation);
    }

    private static int IndexOf(Instance shop, string id)
    {
        const string Place = "The order to promise";
        var (index, job) = shop.Jobs.Index().FirstOrDefault(each => each.Item.Id == id);
        return job is null
            ? throw new InputException(
                Place, $"{Words.Quote(id)} is no job.{Words.Suggestion(id, shop.Jobs.Select(each => each.Id))}")
            : job.Operations[^1].Fixed is { } last
                ? throw new InputException(
                    Place,
                    $"all of {Words.Quote(id)} has begun or is frozen. It ends at"
                        + $" {new TimeText(shop.Clock).Point(last.End)}.")
            : index;
    }

    private bool IsNew(Instance shop, int job) =>
        Situation.Matching.EarlierCompletions[job] is null && shop.Jobs[job].Operations[0].Fixed is null;

    private HashSet<int> OrderOf(Instance shop)
    {
        int[][] parts = Assemblies.PartsOf(shop);
        var wholes = parts.Index().SelectMany(each => each.Item, (whole, part) => (Whole: whole.Index, part))
            .ToLookup(each => each.part, each => each.Whole);
        HashSet<int> order = [Job];
        foreach (int job in Enumerable.Reverse(Assemblies.InOrder(shop, parts)))
        {
            if (IsNew(shop, job) && wholes.Contains(job) && wholes[job].All(order.Contains))
            {
                order.Add(job);
            }
        }

        return order;
    }

    private decimal?[] LimitsBy(decimal?[] completions) =>
    [
        .. Situation.Searched.Jobs.Select((job, index) =>
            job is { Due: { } due, Operations: [.., { Fixed: null }] } && !Order.Contains(index)
                ? Math.Max(due, completions[index] ?? due)
                : (decimal?)null),
    ];

    private bool FitsGaps()
    {
        var plan = Earlier is null || !Shop.IsFeasible ? null : new Refit(Earlier, Shop.Problem).ToPlan();
        InGaps = plan is { Breach: 0 } && LimitsInTicks().Index().All(each => plan.CompletionOf(each.Index) <= each.Item)
            ? plan
            : null;
        return InGaps is not null;
    }

    /// <summary>Today's plan without the order. One that is under way, or that others wait for, stays in.</summary>
    private Result Baseline(Instance given, Schedule earlier, Stopwatch clock, CancellationToken cancellation)
    {
        var ids = Order.Select(job => given.Jobs[job].Id).ToHashSet();
        var others = given.Jobs.Where(job => !ids.Contains(job.Id)).ToList();
        bool canLeave = IsNew(Situation.Shop, Job) && !others.Exists(job => job.After.Any(ids.Contains));
        var options = Options with
        {
            Search = Shop.ForShare(BaselineShare),
            Pins = [.. Options.Pins.Where(pin => !canLeave || !ids.Contains(pin.Job))],
        };
        Situation Without() => new(canLeave ? given with { Jobs = others } : given, earlier, options, cancellation);
        var limitOf = given.Jobs.Zip(limits).ToDictionary(each => each.First.Id, each => each.Second);
        var repaired = Replanner.Repaired(Without(), options, clock, cancellation);
        return repaired is { Schedule: not null, Breaches: [] }
            && !repaired.Jobs.Any(job => job.Completion > limitOf[job.Job])
            ? repaired
            : Replanner.Plan(Without(), options, clock, progress: null, cancellation).Result;
    }
}
