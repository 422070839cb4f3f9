using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>Writes what has happened into a shop.</summary>
internal static class Today
{
    /// <summary>Fixes what is reported, and the standing work that is chosen. All else is set free.</summary>
    public static Instance WithFixed(
        Instance shop, Matching matching, Func<Work, bool> isChosen, Func<Work, bool>? statesHolds = null)
    {
        (Placement? Place, Assumption Assumed) FixingOf(Work work) =>
            work.Reported is not null ? (work.Reported, work.Assumed)
            : !isChosen(work) ? (null, Assumption.None)
            : work.IsDone ? (work.Standing, Assumption.Times)
            : work.Standing == work.Fixed && work.Fixed!.Start <= shop.Now ? (work.Fixed, work.Assumed)
            : (work.Standing, Assumption.All);
        List<(string, int, Period)>? HoldsOf(Work work) => statesHolds?.Invoke(work) == true && work.Holds.Count > 0
            ? [.. work.Holds.Select(hold => (hold.Resource, hold.Amount, new Period(hold.From, hold.Until)))]
            : null;
        Operation OperationOf(Work work) => FixingOf(work) is var (place, assumed)
            && (place is not null || work.Operation!.Fixed is not null)
            ? work.Operation! with
            {
                Fixed = place is null
                    ? null
                    : new(place.Machine, place.Start, place.End) { Chosen = place.Chosen, Holds = HoldsOf(work) },
                Assumed = assumed,
                Progress = null,
            }
            : work.Operation!.Progress is null ? work.Operation : work.Operation with { Progress = null };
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
