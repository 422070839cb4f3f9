using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>
/// A shop in which the occurrences and the services of an earlier plan are single tasks, after its own.
/// </summary>
/// <remarks>Replanning follows them as it does any task. <see cref="Folding"/> then takes them out again.</remarks>
internal sealed class Unrolling
{
    private readonly decimal now;
    private readonly Dates? dates;

    /// <param name="shop">With today's present.</param>
    /// <param name="since">The present that it was given with, as of which its counters were read.</param>
    /// <param name="earlier">The earlier plan.</param>
    public Unrolling(Instance shop, decimal since, Schedule earlier)
    {
        (now, dates, Since) = (shop.Now!.Value, Dates.Of(shop.Clock), since);
        var occurrences =
            earlier.Maintenance.Where(entry => entry.Occurrence is not null).Concat(earlier.PastMaintenance)
            .ToLookup(entry => (entry.Machine, entry.Task - 1));
        var services = earlier.Services.Concat(earlier.PastServices).ToLookup(entry => entry.Machine);
        Added = [.. shop.Machines.Select(machine => machine.Maintenance
            .SelectMany((task, position) =>
                task.Every is null ? [] : Occurrences(task, position, occurrences[(machine.Id, position)]))
            .Concat(Services(machine, services[machine.Id])).ToArray())];
        Shop = Array.TrueForAll(Added, added => added.Length == 0) ? shop : shop with
        {
            Machines = [.. shop.Machines.Zip(Added, (machine, added) =>
                machine with { Maintenance = [.. machine.Maintenance, .. added.Select(each => each.Task)] })],
        };

        // What was running at the last replanning is in its plan twice: as past, and as a task of that day's shop.
        var unrolled = Added.SelectMany(added => added).Select(each => each.Earlier).ToHashSet();
        Earlier = earlier with
        {
            Maintenance =
                [.. earlier.Maintenance.Where(entry => entry.Occurrence is null && !unrolled.Contains(entry.Place))],
        };
        PastMaintenance = [.. earlier.PastMaintenance.Where(entry => !unrolled.Contains(entry.Place))];
        PastServices = [.. earlier.PastServices.Where(entry => !unrolled.Contains(entry.Place))];
    }

    public Instance Shop { get; }

    public decimal Since { get; }

    /// <summary>With its single tasks alone.</summary>
    public Schedule Earlier { get; }

    /// <summary>By machine.</summary>
    public Unrolled[][] Added { get; }

    /// <summary>Of the earlier plan's past, what the shop has taken in already.</summary>
    public List<ScheduledMaintenance> PastMaintenance { get; }

    public List<ScheduledService> PastServices { get; }

    /// <summary>Those of the earlier plan, the last that was missed since, and the next.</summary>
    private IEnumerable<Unrolled> Occurrences(
        MaintenanceTask task, int position, IEnumerable<ScheduledMaintenance> entries)
    {
        var recurrence = new Recurrence(task, dates);

        // An export may have moved the first window on, so an entry is known by its window before its number.
        int? NumberOf(ScheduledMaintenance entry) =>
            entry.Occurrence is > 0 and < int.MaxValue and var stated && entry.End >= recurrence[stated].EarliestEnd
                ? stated
            : recurrence.FirstEndingFrom(entry.End) is var found && entry.End >= recurrence[found].EarliestEnd ? found
            : null;
        var planned =
            entries.Select(entry => (Number: NumberOf(entry), entry.Place)).Where(each => each.Number > task.Done)
            .DistinctBy(each => each.Number).ToDictionary(each => each.Number!.Value, each => each.Place);
        int first = Math.Max(planned.Keys.Append(0).Max() + 1, recurrence.FirstOpenAt(Math.Min(Since, now)));
        int next = Math.Max(first, recurrence.FirstOpenAt(now));
        return planned.Keys.Concat(next > first ? [next - 1, next] : [next]).Order()
            .Select(number => new Unrolled(recurrence[number], position, number, planned.GetValueOrDefault(number)));
    }

    private IEnumerable<Unrolled> Services(Machine machine, IEnumerable<ScheduledService> entries) =>
        from entry in entries.OrderBy(entry => entry.Start)
        let service = machine.Services.ElementAtOrDefault(entry.Service - 1)
        where service is not null && (entry.Start >= Since || entry.End > Since)
            && !machine.Maintenance.Any(task => task.Fixed?.Start == entry.Start && task.Name == NameOf(service, entry))
        select new Unrolled(
            new MaintenanceTask
            {
                Name = NameOf(service, entry),
                Duration = service.Duration,
                EarliestEnd = 0,
                LatestEnd = Math.Max(0, entry.End),
                Needs = service.Needs,
                Pausable = service.Pausable,
            },
            entry.Service - 1,
            Occurrence: null,
            entry.Place);

    private static string NameOf(Service service, ScheduledService entry) =>
        service.Name ?? $"Service {entry.Service.Text()}";
}

/// <summary>An occurrence, or one time that a service is done, as a single task.</summary>
/// <param name="Task">That task.</param>
/// <param name="Position">The index of the recurring task, or of the service, on its machine.</param>
/// <param name="Occurrence">Null for a service.</param>
/// <param name="Earlier">Where the earlier plan had it.</param>
internal sealed record Unrolled(MaintenanceTask Task, int Position, int? Occurrence, Placement? Earlier);
