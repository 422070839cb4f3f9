using System.Diagnostics;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>Today's shop, as it follows from the shop that is given, an earlier plan and what the planner says.</summary>
internal sealed class Situation
{
    private const decimal MostTolerance = 100;

    /// <summary>The most of the time limit that finding out which maintenance no longer fits may take.</summary>
    private const double MaintenanceShare = 0.25;

    private readonly Amendments amendments;
    private readonly FormerWork former;
    private readonly List<string> warnings = [];

    /// <summary>Whether the plan's reports outrank the shop's, since it was made from them.</summary>
    private readonly bool trustsPlan;

    public Situation(
        Instance instance, Schedule earlier, ReplanOptions options, CancellationToken cancellation,
        bool trustsPlan = false)
    {
        this.trustsPlan = trustsPlan;
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(earlier);
        decimal now = NowOf(instance, options), frozenUntil = now + options.Freeze;
        amendments = new Amendments(instance, earlier, options, now, warnings);
        InstanceRules.EnforceForm(amendments.Shop, "The instance", impliesSteps: true);
        Matching.RequireWellFormed(earlier);
        var unrolling = new Unrolling(amendments.Shop, since: instance.Now ?? 0, Renumbering.Of(amendments.Shop, earlier));
        Matching = new Matching(unrolling);
        former = new FormerWork(instance, earlier, Matching.Gone, now);
        var hours = new PastHours(amendments.Shop, Matching.All.Min(EarliestOf));
        var outlook = FollowEarlierPlan(instance, unrolling, hours, options);

        var time = options.Search.Validated().AllowedTime;
        using var stop = new Countdown(time == TimeSpan.MaxValue ? time : time * MaintenanceShare, cancellation);
        var overdue = new OverdueMaintenance(Matching, hours, now);
        overdue.Settle(outlook.IsCommitted, stop.Token);
        bool IsFixed(Work work) => outlook.IsCommitted(work) || overdue.Tasks.Contains(work);
        bool IsFrozen(Work work) => work.Standing?.Start < frozenUntil && !IsFixed(work);
        Folding = new Folding(unrolling, Matching, IsFixed, IsFrozen);
        var withFixed = Today.WithFixed(unrolling.Shop, Matching, IsFixed);
        warnings.AddRange(overdue.Warnings(withFixed));
        Shop = Folding.Fold(withFixed, former, isFrozen: false);

        bool hasFrozen = Array.Exists(Matching.All, IsFrozen);
        Searched = !hasFrozen ? Shop : Folding.Fold(
            Today.WithFixed(
                unrolling.Shop, Matching, work => IsFixed(work) || IsFrozen(work), statesHolds: work => !IsFixed(work)),
            former,
            isFrozen: true);
        Outcome = new Outcome(Shop, Matching, Folding, hasFrozen ? frozenUntil : null, warnings)
        {
            WithHistory = schedule => WithHistory(schedule, unrolling.Since),
        };
    }

    /// <summary>With its present, its breakdowns, its pins, and its reported and assumed work.</summary>
    public Instance Shop { get; }

    /// <summary>The same with the frozen work fixed too.</summary>
    public Instance Searched { get; }

    public Matching Matching { get; }

    public Folding Folding { get; }

    public Outcome Outcome { get; }

    public static PreparedShop Prepare(
        Instance shop, SolverOptions options, Stopwatch clock, CancellationToken cancellation) =>
        new(shop, options with { Soft = true }, new CpSatEngine(), clock, cancellation);

    public static decimal NowOf(Instance instance, ReplanOptions options)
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

    /// <summary>The times that a reader has made up for a status do not count.</summary>
    private static decimal EarliestOf(Work work) => Math.Min(
        work.Earlier?.Start ?? 0,
        (work.Operation?.Progress is { End: null } report ? report.Start : work.Fixed?.Start) ?? 0);

    /// <summary>Settles what is reported, then what must have happened, and then what still stands ahead.</summary>
    private Outlook FollowEarlierPlan(Instance given, Unrolling unrolling, PastHours hours, ReplanOptions options)
    {
        var (shop, now) = (amendments.Shop, amendments.Shop.Now!.Value);
        var (pins, rests) = (new Pinning(shop, Matching, warnings), new Rests(shop, Matching, hours, former));
        rests.Recall();
        new PartialReports(shop, hours, trustsPlan).Complete(Matching.All, warnings);
        Matching.NamePeople();
        warnings.InsertRange(0, Matching.Warnings);
        new Reports(given, amendments.Known, shop, Matching, hours).Mark(warnings);
        pins.Apply(options.Pins);
        var walk = new Walk(former.WithFamilies(unrolling.Shop), Matching, hours);
        warnings.AddRange(rests.FreeOrName(walk, options.MoveRunning));
        pins.RequireUnbegun();
        var staff = shop.Resources.Count > 0 ? new StandingHolds(shop, Matching, now + options.Freeze) : null;
        Wear WearOf(Machine machine) => new(machine, unrolling.Since, Matching.All, work => work.Place, former);
        return new Outlook(walk, Matching, hours, staff, WearOf, now);
    }

    private Schedule WithHistory(Schedule schedule, decimal since)
    {
        static ScheduledOperation Noted(ScheduledOperation entry, Work work) =>
            work is { OwnPin: null, Rest: null } ? entry : entry with
            {
                Pinned = work.OwnPin?.Pin,
                IsUnpinned = work.OwnPin is { Pin: null },
                Rest = work.Rest is null ? null : work.Operation!.Durations[entry.Machine],
            };
        return schedule with
        {
            Operations = [.. schedule.Operations.Zip(Matching.Operations.SelectMany(job => job), Noted)],
            Now = Shop.Now,
            Down = amendments.Down,
            Overtime = amendments.Overtime,
            PastOperations = former.ToCarry(Shop, since),
        };
    }
}
