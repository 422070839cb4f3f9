using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>Brings a shop to the present: its breakdowns, its "now", and work that is fixed.</summary>
internal static class Today
{
    public static Instance WithBreakdowns(Instance shop, IReadOnlyList<Breakdown> down, decimal now)
    {
        var ids = shop.KeepersOfHours.Select(owner => owner.Id).Distinct().ToList();
        if (down.FirstOrDefault(each => !ids.Contains(each.Machine)) is { Machine: var unknown })
        {
            throw new InputException(
                "The breakdown",
                $"{Words.Quote(unknown)} is not one of the machines{(shop.Resources.Count > 0 ? " or resources" : "")}."
                + Words.Suggestion(unknown, ids));
        }

        var spans = down.ToLookup(each => each.Machine, each => each.Span);
        var machines = shop.Machines.Select(machine => machine.Id).ToHashSet();
        return shop with
        {
            Now = now,
            Resources = [.. shop.Resources.Select(resource => machines.Contains(resource.Id)
                ? resource
                : resource with { Closed = [.. resource.Closed.Union(spans[resource.Id])] })],
            Machines = [.. shop.Machines.Select(
                machine => machine with { Closed = [.. machine.Closed.Union(spans[machine.Id])] })],
        };
    }

    /// <summary>Fixes what is reported, and the standing work that is chosen. All else is set free.</summary>
    public static Instance WithFixed(
        Instance shop, Matching matching, Func<Work, bool> isChosen, Func<Work, bool>? statesHolds = null)
    {
        (Placement? Place, Assumption Assumed) FixingOf(Work work) =>
            work.Reported is not null ? (work.Reported, work.Assumed)
            : !isChosen(work) ? (null, Assumption.None)
            : work.Standing == work.Fixed && work.Fixed!.Start <= shop.Now ? (work.Fixed, work.Assumed)
            : (work.Standing, Assumption.All);
        List<(string, int, Period)>? HoldsOf(Work work) => statesHolds?.Invoke(work) == true && work.Holds.Count > 0
            ? [.. work.Holds.Select(hold => (hold.Resource, hold.Amount, new Period(hold.From, hold.Until)))]
            : null;
        Operation OperationOf(Work work) => FixingOf(work) is var (place, assumed) && (place ?? work.Fixed) is not null
            ? work.Operation! with
            {
                Fixed = place is null
                    ? null
                    : new(place.Machine, place.Start, place.End) { Chosen = place.Chosen, Holds = HoldsOf(work) },
                Assumed = assumed,
            }
            : work.Operation!;
        MaintenanceTask TaskOf(Work work)
        {
            var (place, assumed) = FixingOf(work);
            return work.Task! with
            {
                Fixed = place is null ? null : new(place.Start, place.End),
                Assumed = assumed,
                Chosen = place?.Chosen ?? default,
                Holds = HoldsOf(work),
            };
        }

        return shop with
        {
            Jobs = [.. shop.Jobs.Zip(
                matching.Operations, (job, works) => job with { Operations = Array.ConvertAll(works, OperationOf) })],
            Machines = [.. shop.Machines.Zip(
                matching.Tasks, (machine, works) => machine with { Maintenance = Array.ConvertAll(works, TaskOf) })],
        };
    }
}
