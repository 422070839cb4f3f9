using FjsspNfa.Checking;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>
/// Gives a plan to a shop for which no valid one was found, by granting what a search could not keep.
/// </summary>
/// <remarks>
/// First an annealing looks for the least breach. The shop is then loosened by just that much, so that every engine can
/// improve the plan as a valid one, and the checker holds the outcome against the shop as it was given.
/// </remarks>
internal static class Softening
{
    /// <summary>Of the time limit: how long a soft solve looks for a valid plan alone.</summary>
    public const double StrictShare = 0.5;

    /// <summary>Of the time that is left then.</summary>
    public const double SearchShare = 0.5;

    /// <summary>
    /// A shop of so many operations gets only a few annealings, and is tried without each pin in turn.
    /// </summary>
    private const int FewOperations = 24, FewIterations = 12, MostPinsTried = 6;

    /// <summary>A loosened shop and a valid schedule of it. Null if even breaches leave no plan.</summary>
    /// <param name="shop">It may be infeasible.</param>
    /// <param name="known">A plan to begin from, with or without breaches.</param>
    /// <param name="cancellation">Ends the search with the best so far.</param>
    public static (Instance Loosened, Schedule Schedule)? Find(
        PreparedShop shop, Plan? known, CancellationToken cancellation)
    {
        if (!shop.CanBeSoftened)
        {
            return null;
        }

        // The kernel never starts pinned work early, or elsewhere. Only a shop without the pin can find that.
        var pins = Commitment.AllOf(shop.Instance).FindAll(each => each.Kind == CommitmentKind.Pin);
        var scarce = shop.Problem.Scarce.Select(shop.Converter.IndicesOf).ToHashSet();
        var doubtful = pins.FindAll(pin => scarce.Contains((pin.Owner, pin.Index)));
        List<List<Commitment>> freed =
        [
            [],
            .. doubtful.Count > 0 ? [doubtful] : (List<Commitment>[])[],
            .. pins.Take(shop.Problem.OperationCount <= FewOperations ? MostPinsTried : 0)
                .Select(pin => doubtful.Union([pin]).ToList()),
            .. shop.Problem.OperationCount <= FewOperations && pins.Count > 1 ? [pins] : (List<Commitment>[])[],
        ];
        var end = shop.ForShare(SearchShare).TimeLimit;
        (Schedule Schedule, List<Breach> Breaches)? best = null;
        bool IsSettled() => best is (_, []) || (best is not null && shop.IsOutOfTime);
        for (int index = 0; index < freed.Count && !IsSettled(); index++)
        {
            var variant = index == 0
                ? shop
                : new(Unpinned(shop.Instance, freed[index]), shop.Options, shop.Engine, shop.Clock, cancellation);
            var until = shop.Clock.Elapsed + ((end - shop.Clock.Elapsed) / (freed.Count - index));
            if (variant.CanBeSoftened
                && Nearest(variant, index == 0 ? known : null, until, cancellation) is { } schedule
                && new Inspection(shop.Instance, schedule).Run().Breaches is var breaches
                && (best is not var (_, least) || SizeOf(breaches).CompareTo(SizeOf(least)) < 0))
            {
                best = (schedule, breaches);
            }
        }

        return best is var (found, granted) ? (Loosened(shop.Instance, found, granted), found) : null;
    }

    /// <summary>A result of a loosened shop, as one of the shop that was given.</summary>
    public static Result Against(Instance instance, Result loose)
    {
        if (loose.Schedule is null)
        {
            return loose;
        }

        var inspection = new Inspection(instance, loose.Schedule);
        var report = inspection.Run();
        var result = loose with
        {
            Status = SolveStatus.Feasible,
            Schedule = inspection.WithSetups(),
            Criteria = report.Measured
                ?? throw new InvalidOperationException(
                    $"A soft plan breaks a hard rule. {report.Violations[0].Message}"),
            Jobs = report.Outcomes,
            Breaches = report.Breaches,
        };

        // Without a breach no pin has moved, so the loosened shop only has more plans, and its bound holds.
        return report.IsValid ? result with { Status = loose.Status } : AsBreached(result);
    }

    /// <summary>Bounds speak of valid plans, so it has none.</summary>
    public static Result AsBreached(Result result) => result with
    {
        Status = SolveStatus.Breached,
        LowerBound = null,
        Trace = [],
        Run = result.Run with { BoundSource = null },
    };

    private static (int Count, decimal By) SizeOf(List<Breach> breaches) =>
        (breaches.Count, breaches.Sum(each => each.By));

    private static Schedule? Nearest(PreparedShop shop, Plan? known, TimeSpan? until, CancellationToken cancellation)
    {
        var options = shop.Options with
        {
            Method = Method.Grasp,
            TimeLimit = until,
            Iterations = shop.Problem.OperationCount <= FewOperations ? FewIterations : shop.Options.Iterations,
            Target = decimal.MaxValue,
        };
        var state = shop.NewSearch(shop.Goal, options).Run(known, watch: null, cancellation);
        return (state.Best ?? state.Nearest) is { } plan ? shop.Converter.ToSchedule(plan).Schedule : null;
    }

    private static Instance Unpinned(Instance shop, List<Commitment> pins) => WithEach(
        shop,
        (job, index, step) =>
            pins.Contains(new(CommitmentKind.Pin, job, index)) ? step with { Pinned = null } : step);

    private static Instance WithEach(Instance shop, Func<int, int, Operation, Operation> change) => shop with
    {
        Jobs = [.. shop.Jobs.Select((job, owner) =>
            job with { Operations = [.. job.Operations.Select((step, index) => change(owner, index, step))] })],
    };

    private static Pin PinAsPlaced(Operation step, ScheduledOperation entry, Instance shop)
    {
        var (pin, needs) = (step.Pinned!, step.NeedsOn(shop.Machines.First(machine => machine.Id == entry.Machine)));
        bool keepsPerson = entry.Machine == pin.Machine && pin.IsKeptBy(entry.Chosen, needs);
        return new(entry.Machine, pin.Start is null ? null : entry.Start) { Person = keepsPerson ? pin.Person : null };
    }

    /// <summary>The shop in which a schedule with breaches is valid.</summary>
    public static Instance Loosened(Instance shop, Schedule schedule, List<Breach> breaches)
    {
        if (breaches.Count == 0)
        {
            return shop;
        }

        var ofJobs = breaches.Where(each => each.Job is not null).ToDictionary(each => (each.Job, each.Operation));
        var places = schedule.Operations.ToDictionary(entry => (entry.Job, entry.Operation));
        var ends = schedule.Maintenance.ToDictionary(
            entry => (entry.Machine, entry.Task, entry.Occurrence), entry => entry.End);
        var ofTasks = breaches.Where(each => each.Machine is not null)
            .ToLookup(
                each => (each.Machine!, each.Task),
                each => (each.Occurrence, End: ends[(each.Machine!, each.Task!.Value, each.Occurrence)]));
        Operation Repinned(int job, int index, Operation step) =>
            (shop.Jobs[job].Id, index + 1) is var key && ofJobs.ContainsKey(key)
                ? step with { Pinned = PinAsPlaced(step, places[key], shop) }
                : step;
        MaintenanceTask Widened(MaintenanceTask task, List<(int? Occurrence, decimal End)> late) =>
            late.Count == 0 ? task
            : task.Every is null ? task with { LatestEnd = late[0].End }
            : task with { Extensions = late.ToDictionary(each => each.Occurrence!.Value, each => each.End) };
        return shop with
        {
            Jobs = [.. WithEach(shop, Repinned).Jobs.Select(job =>
                job with { Deadline = job.Deadline + (ofJobs.GetValueOrDefault((job.Id, null))?.By ?? 0) })],
            Machines = [.. shop.Machines.Select(machine => machine with
            {
                Maintenance = [.. machine.Maintenance.Select(
                    (task, index) => Widened(task, [.. ofTasks[(machine.Id, index + 1)]]))],
            })],
        };
    }
}
