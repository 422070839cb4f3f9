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
        var matching = new Matching(broken, earlier);
        List<string> warnings = [.. matching.Warnings];
        decimal first = matching.All.Min(work => Math.Min(work.Fixed?.Start ?? 0, work.Earlier?.Start ?? 0));
        var hours = new PastHours(broken, first);
        new Reports(instance, broken, matching, hours).Mark(warnings);
        var staff = broken.Resources.Count > 0 ? new StandingHolds(broken, matching, now + options.Freeze) : null;
        var outlook = new Outlook(new Walk(broken, matching, hours), matching, hours, staff, now);

        var time = options.Search.Validated().AllowedTime;
        using var stop = new Countdown(time == TimeSpan.MaxValue ? time : time * MaintenanceShare, cancellation);
        var overdue = OverdueMaintenance.Settle(matching, outlook.IsCommitted, now, stop.Token);
        bool IsFixed(Work work) => outlook.IsCommitted(work) || overdue.Contains(work);
        bool IsFrozen(Work work) => work.Standing?.Start < now + options.Freeze && !IsFixed(work);
        var today = Today.WithFixed(broken, matching, IsFixed);
        warnings.AddRange(OverdueMaintenance.Warnings(today, matching, overdue));

        bool hasFrozen = Array.Exists(matching.All, IsFrozen);
        var outcome = new Outcome(today, matching, hasFrozen ? now + options.Freeze : null, warnings);
        var searched = hasFrozen
            ? Today.WithFixed(broken, matching, work => IsFixed(work)
                || IsFrozen(work), statesHolds: work => !IsFixed(work))
            : today;
        var shop = new PreparedShop(searched, options.Search, new CpSatEngine(), clock, cancellation);
        return new Replan(today, shop.IsFeasible
            ? new ReplanSearch(shop, matching, outcome, options.Tolerance, progress).Run(cancellation)
            : outcome.Of(Results.WithoutSearch(shop)));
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
