using FjsspNfa.Model;

namespace FjsspNfa.Reports;

/// <summary>Tells work that has changed its turn on a machine from work that has only shifted.</summary>
internal static class Turns
{
    /// <summary>
    /// The fewest operations that have to be picked out to leave each machine's others in their earlier order.
    /// </summary>
    public static HashSet<PlanChange> Lost(Schedule schedule, IReadOnlyList<PlanChange> changes, decimal? now)
    {
        var moved = changes.Where(change => change.To is not null && change.To.Start >= now)
            .ToLookup(change => change.To!.Machine);
        var starts = schedule.Operations.Where(entry => entry.Start >= now)
            .ToLookup(entry => entry.Machine, entry => entry.Start);
        return new(moved.SelectMany(machine => LostOn(machine, starts[machine.Key])),
            ReferenceEqualityComparer.Instance);
    }

    private static IEnumerable<PlanChange> LostOn(IEnumerable<PlanChange> arrivals, IEnumerable<decimal> starts)
    {
        List<PlanChange> changes = [.. arrivals.InOrderOf(change => change.To!.Start, change => change.To!.End)];
        var kept = KeptAmong(starts, changes);

        // Work that has kept its start stays in turn, so whatever has passed it does not.
        int KeptBefore(decimal time) => kept.BinarySearch(time) is var found && found < 0 ? ~found : found;
        var passes = changes.Where(change => change.From?.Machine == change.To!.Machine)
            .ToLookup(change => KeptBefore(change.From!.Start) != KeptBefore(change.To!.Start));
        var inTurn = Sequences.LongestRising([.. passes[false].Select(change => change.From!.Start)]);
        return passes[false].Where((_, index) => !inTurn.Contains(index)).Concat(passes[true]);
    }

    /// <summary>In order: the starts that are not those of the changes, which are in order too.</summary>
    private static List<decimal> KeptAmong(IEnumerable<decimal> starts, List<PlanChange> changes)
    {
        List<decimal> kept = [];
        int next = 0;
        foreach (decimal start in starts.InOrderOf(start => start, _ => 0))
        {
            if (next < changes.Count && changes[next].To!.Start == start)
            {
                next++;
            }
            else
            {
                kept.Add(start);
            }
        }

        return kept;
    }
}
