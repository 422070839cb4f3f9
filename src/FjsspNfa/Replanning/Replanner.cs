using System.Diagnostics;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>
/// Plans a shop again after something has gone wrong, and changes as little of the earlier plan as it can.
/// </summary>
public static class Replanner
{
    private const decimal MostTolerance = 100;

    /// <summary>The most of the time limit that finding out which maintenance no longer fits may take.</summary>
    private const double MaintenanceShare = 0.25;

    /// <summary>
    /// Assumes what the earlier plan began before now. Among the plans within the tolerance of the best objective found,
    /// it returns one with the fewest changes that it can find: first of machine or people, then of order.
    /// If it finds none that keeps all deadlines, pins and windows, it gives one with breaches.
    /// </summary>
    /// <param name="instance">The shop as it is today. The work that it reports outranks the earlier plan.</param>
    /// <param name="earlier">The earlier plan, in the times of today's shop. It need not be valid any more.</param>
    /// <param name="options">Null for the defaults, which need the instance to have a present.</param>
    /// <param name="progress">Told of each better objective, on the calling thread.</param>
    /// <param name="cancellation">Ends the search early. It then returns the best so far and does not throw.</param>
    /// <exception cref="InputException">
    /// The instance or an option is malformed, the plan is of another shop, or now is before reported work.
    /// </exception>
    public static Replan Replan(
        Instance instance, Schedule earlier, ReplanOptions? options = null, IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(earlier);
        options ??= new();
        var clock = Stopwatch.StartNew();
        decimal now = NowOf(instance, options);
        var broken = Today.WithBreakdowns(instance, options.Down, now);
        InstanceRules.EnforceForm(broken, "The instance", impliesSteps: true);
        Matching.RequireWellFormed(earlier);
        var unrolling = new Unrolling(broken, since: instance.Now ?? 0, earlier);
        var (unrolled, matching) = (unrolling.Shop, new Matching(unrolling));
        List<string> warnings = [.. matching.Warnings];
        decimal first = matching.All.Min(work => Math.Min(work.Fixed?.Start ?? 0, work.Earlier?.Start ?? 0));
        var hours = new PastHours(broken, first);
        new Reports(instance, broken, matching, hours).Mark(warnings);
        var staff = broken.Resources.Count > 0 ? new StandingHolds(broken, matching, now + options.Freeze) : null;
        var outlook = new Outlook(new Walk(unrolled, matching, hours), matching, hours, staff, unrolling.Since, now);
        var time = options.Search.Validated().AllowedTime;
        using var stop = new Countdown(time == TimeSpan.MaxValue ? time : time * MaintenanceShare, cancellation);
        var overdue = new OverdueMaintenance(matching, hours, now);
        overdue.Settle(outlook.IsCommitted, stop.Token);
        bool IsFixed(Work work) => outlook.IsCommitted(work) || overdue.Tasks.Contains(work);
        bool IsFrozen(Work work) => work.Standing?.Start < now + options.Freeze && !IsFixed(work);
        var folding = new Folding(unrolling, matching, IsFixed, IsFrozen);
        var withFixed = Today.WithFixed(unrolled, matching, IsFixed);
        var today = folding.Fold(withFixed, isFrozen: false);
        warnings.AddRange(overdue.Warnings(withFixed));
        bool hasFrozen = Array.Exists(matching.All, IsFrozen);
        var searched = !hasFrozen ? today : folding.Fold(
            Today.WithFixed(
                unrolled, matching, work => IsFixed(work) || IsFrozen(work), statesHolds: work => !IsFixed(work)),
            isFrozen: true);
        var outcome = new Outcome(today, matching, folding, hasFrozen ? now + options.Freeze : null, warnings);
        var shop =
            new PreparedShop(searched, options.Search with { Soft = true }, new CpSatEngine(), clock, cancellation);
        shop = Loosened(shop, matching, folding, outcome, cancellation);
        return new Replan(today, shop.IsFeasible
            ? new ReplanSearch(shop, matching, folding, outcome, options.Tolerance, progress).Run(cancellation)
            : outcome.Of(Results.WithoutSearch(shop)));
    }

    /// <summary>
    /// Where repairs leave breaches: the shop with a start that has none, and loosened if it must be.
    /// </summary>
    private static PreparedShop Loosened(
        PreparedShop shop, Matching matching, Folding folding, Outcome outcome, CancellationToken cancellation)
    {
        if (!shop.Problem.MayLackPlan || !shop.CanBeSoftened || outcome.Unchanged() is not null)
        {
            return shop;
        }

        var repaired = new EarlierPlan(shop, matching, folding).Repaired(shop.SpaceFor(shop.Goal));
        if (repaired.Breach == 0 || Softening.Find(shop, repaired, cancellation) is not var (loosened, start))
        {
            return shop;
        }

        outcome.IsLoosened = !ReferenceEquals(loosened, shop.Instance);
        return new PreparedShop(loosened, shop.Options with { Start = start }, shop.Engine, shop.Clock, cancellation);
    }

    private static decimal NowOf(Instance instance, ReplanOptions options)
    {
        decimal now = options.Now ?? instance.Now
            ?? throw new InputException("Replanning needs the present. Give --now, or put Now in the shop's settings.");
        string? fault = now < 0 ? "Now is before the plan's start."
            : InstanceRules.TimeFault(now) is { } ofNow ? $"Now: {ofNow}"
            : InstanceRules.TimeFault(options.Freeze) is { } ofFreeze ? $"The freeze: {ofFreeze}"
            : options.Tolerance is < 0 or > MostTolerance ? "The tolerance must be a fraction from 0, such as 0.01 for 1%."
            : options.Search.Start is not null ? "Replanning starts from the earlier plan, and takes no other start."
            : null;
        return fault is null ? now : throw new InputException(fault);
    }
}
