using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>Gives an earlier plan's occurrences the tasks that they belong to in today's shop.</summary>
/// <remarks>
/// Tables whose plan starts within a window have that occurrence as a task of its own, ahead of the recurring one. So
/// an export with a later start has other positions, and work that is done would be planned again.
/// </remarks>
internal static class Renumbering
{
    public static Schedule Of(Instance shop, Schedule earlier)
    {
        if (!shop.HasRecurringTasks)
        {
            return earlier;
        }

        var (machines, dates) = (shop.Machines.ToDictionary(machine => machine.Id), Dates.Of(shop.Clock));
        var singles = earlier.Maintenance.Where(entry => entry.Occurrence is null).Select(entry => entry.Place)
            .ToHashSet();
        ScheduledMaintenance Found(ScheduledMaintenance entry) =>
            entry.Occurrence is not null && machines.TryGetValue(entry.Machine, out var machine)
                ? In(machine, entry, dates, mayBeSingle: !singles.Contains(entry.Place))
                : entry;
        var past = earlier.PastMaintenance.Select(Found).ToLookup(entry => entry.Occurrence is null);
        return earlier with
        {
            Maintenance = [.. earlier.Maintenance.Select(Found), .. past[true]],
            PastMaintenance = [.. past[false]],
        };
    }

    private static ScheduledMaintenance In(Machine machine, ScheduledMaintenance entry, Dates? dates, bool mayBeSingle)
    {
        var named = machine.Maintenance.Index().Where(each => Matching.MayBeNamed(entry.Name, each.Item.Name))
            .OrderBy(each => each.Index + 1 != entry.Task).ToList();
        var recurring = named.FindAll(each => each.Item.Every is not null);
        bool HasWindowFor(MaintenanceTask task) =>
            new Recurrence(task, dates) is var all && all[all.FirstEndingFrom(entry.End)].EarliestEnd <= entry.End;
        if (recurring.FindIndex(each => HasWindowFor(each.Item)) is >= 0 and var fitting)
        {
            return entry with { Task = recurring[fitting].Index + 1 };
        }

        bool WasCutOff((int Index, MaintenanceTask Task) single) =>
            single.Task is { Every: null, Fixed: null, EarliestEnd: 0 } && entry.End <= single.Task.LatestEnd
            && machine.Maintenance.ElementAtOrDefault(single.Index + 1) is { Every: { } every } next
            && entry.End >= next.EarliestEnd - every;
        return mayBeSingle && named.FindIndex(WasCutOff) is >= 0 and var first
            ? entry with { Task = named[first].Index + 1, Occurrence = null }
            : recurring is [var (index, _), ..] ? entry with { Task = index + 1 }
            : entry;
    }
}
