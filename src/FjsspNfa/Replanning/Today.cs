using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>Brings a shop to the present: its breakdowns, its "now", and work that is fixed.</summary>
internal static class Today
{
    /// <summary>Reported work that is still running is held up by a breakdown too.</summary>
    public static Instance WithBreakdowns(Instance shop, IReadOnlyList<Breakdown> down, decimal now)
    {
        var ids = shop.Machines.Select(machine => machine.Id).ToList();
        if (down.FirstOrDefault(each => !ids.Contains(each.Machine)) is { } unknown)
        {
            throw new InputException(
                "The breakdown",
                    $"{Words.Quote(unknown.Machine)} is not one of the machines.{Words.Suggestion(unknown.Machine, ids)}");
        }

        var spans = down.ToLookup(each => each.Machine, each => each.Span);
        var broken = shop with
        {
            Now = now,
            Machines = [.. shop.Machines.Select(
                machine => machine with { Closed = [.. machine.Closed.Union(spans[machine.Id])] })],
        };
        InstanceRules.Enforce(broken);
        var (before, after) = (new PastHours(shop, 0), new PastHours(broken, 0));
        Operation HeldUp(Operation operation)
        {
            if (operation.Fixed is not { } work
                || !spans[work.Machine].Any(span => span.Start < work.End && span.End > work.Start)
                || work.End <= now)
            {
                return operation;
            }

            decimal from = Math.Max(0, work.Start), left = before.OpenBetween(work.Machine, from, work.End);
            return operation with { Fixed = work with { End = Math.Max(work.End, after.After(work.Machine, from, left)) } };
        }

        return down.Count == 0 ? broken
            : broken with { Jobs = [.. shop.Jobs.Select(job => job with { Operations = [.. job.Operations.Select(HeldUp)] })] };
    }

    /// <summary>
    /// An earlier replanning may have fixed work whose setup had begun, and the earlier plan then has it too.
    /// </summary>
    public static void RequireNoFutureReports(Instance shop, Matching matching, decimal now)
    {
        bool IsForeseen(Work work) => shop.Now <= now && work.Earlier?.Start == work.Reported!.Start;
        if (Array.Find(matching.All, work => work.Reported?.Start > now && !IsForeseen(work)) is { } early)
        {
            var times = new TimeText(shop.Clock);
            string what = early.Task is null
                ? $"operation {early.Index + 1} of {Words.Quote(shop.Jobs[early.Owner].Id)}"
                : $"maintenance task {early.Index + 1} of {Words.Quote(shop.Machines[early.Owner].Id)}";
            throw new InputException(
                $"Now is {times.Point(now)}, but {what} is reported as begun at {times.Point(early.Reported!.Start)}."
                + " Give a later time, or correct the report.");
        }
    }

    public static Instance WithFixed(Instance shop, Matching matching, IReadOnlyDictionary<Work, Placement> places)
    {
        Operation Fixed(Operation operation, Work work) =>
            places.TryGetValue(work, out var place)
                ? operation with { Fixed = new(place.Machine, place.Start, place.End) }
                : operation;
        MaintenanceTask FixedTask(MaintenanceTask task, Work work) =>
            places.TryGetValue(work, out var place) ? task with { Fixed = new(place.Start, place.End) } : task;
        return shop with
        {
            Jobs = [.. shop.Jobs.Zip(
                matching.Operations, (job, works) => job with { Operations = [.. job.Operations.Zip(works, Fixed)] })],
            Machines = [.. shop.Machines.Zip(
                matching.Tasks, (machine, works) =>
                    machine with { Maintenance = [.. machine.Maintenance.Zip(works, FixedTask)] })],
        };
    }
}
