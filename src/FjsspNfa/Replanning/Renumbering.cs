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
        var begun = earlier.PastMaintenance.Select(entry => entry.Place).ToHashSet();
        ScheduledMaintenance Found(ScheduledMaintenance entry) =>
            !machines.TryGetValue(entry.Machine, out var machine) ? entry
            : entry.Occurrence is not null ? In(machine, entry, dates, mayBeSingle: !singles.Contains(entry.Place))
            : begun.Contains(entry.Place) ? entry
            : AsOccurrence(machine, entry, dates);
        var past = earlier.PastMaintenance.Select(Found).ToLookup(entry => entry.Occurrence is null);
        return earlier with
        {
            Maintenance = [.. earlier.Maintenance.Select(Found), .. past[true]],
            PastMaintenance = [.. past[false]],
        };
    }

    /// <summary>A task that the shop lacks may be an occurrence that was made a task of its own, to pin it.</summary>
    private static ScheduledMaintenance AsOccurrence(Machine machine, ScheduledMaintenance entry, Dates? dates)
    {
        var named = machine.Maintenance.Index().Where(each => entry.Name?.Trim() == each.Item.Name?.Trim()).ToList();
        bool IsItself(MaintenanceTask task) => task.Every is null && entry.End >= task.EarliestEnd
            && (task.Fixed?.Start == entry.Start || entry.End <= task.LatestEnd);
        bool isAdded = entry.Task > machine.Maintenance.Count && !named.Exists(each => IsItself(each.Item));
        var owners =
            from each in named
            where isAdded && each.Item.Every is not null
            let all = new Recurrence(each.Item, dates)
            let number = all.FirstEndingFrom(entry.End)
            where all[number].EarliestEnd <= entry.End && number > each.Item.Done
            select entry with { Task = each.Index + 1, Occurrence = number };
        return owners.FirstOrDefault(entry);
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
