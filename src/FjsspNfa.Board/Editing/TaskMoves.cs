using FjsspNfa.Board.Keeping;
using FjsspNfa.Model;
using FjsspNfa.Reports;

namespace FjsspNfa.Board.Editing;

/// <summary>Pins a maintenance task by narrowing its window to one end, and frees it by giving the window back.</summary>
/// <remarks>
/// The occurrences of a task share their window. So one that is pinned becomes a task of its own, and since a shop can
/// only say that the first so many are done, the open ones before it do too.
/// </remarks>
internal sealed class TaskMoves(CheckedPlan plan, Origin origin, Repairer repairer)
{
    private readonly TimeText times = plan.Times;

    public Change Pin(MoveTask move)
    {
        var machine = MachineNamed(move.Machine);
        var bars = plan.Ask(report => report.Chart.Bars).Where(bar =>
            bar.Task is not null && bar.Position == move.Task && plan.Shop.Machines[bar.Machine].Id == machine.Id).ToList();
        var moved = bars.Find(bar => bar.Occurrence == move.Occurrence)
            ?? throw new RefusalException($"{machine.Id} has no such maintenance.");
        var earlierPin = origin.PinOf(machine.Id, move.Task);
        var (task, name) = (earlierPin?.Freed(moved.Task!) ?? moved.Task!, NameOf(moved.Task!, machine));
        decimal start = plan.Shop.TimeOf(move.Start), end = start + task.Duration;
        RequireWithinWindow(task, start, name, move);

        var (singled, schedule, position) = move.Occurrence is null
            ? (machine, plan.Schedule, move.Task)
            : SingledOut(machine, [.. bars.Where(bar => bar.Occurrence <= move.Occurrence).OrderBy(bar => bar.Occurrence)]);
        var pinned = task with { EarliestEnd = end, LatestEnd = end };
        schedule = schedule with
        {
            Maintenance = [.. schedule.Maintenance.Select(entry =>
                (entry.Machine, entry.Task) == (machine.Id, position) ? entry with { Start = start, End = end } : entry)],
        };
        var (shop, result) = repairer.Repair(
            plan.Shop.With(singled with { Maintenance = singled.Maintenance.Replacing(position, pinned) }), schedule);
        var placed = result.Schedule!.Maintenance.First(entry => (entry.Machine, entry.Task) == (machine.Id, position));
        if (Repairer.NewBreaches(plan, result) is [_, ..] || (placed.Start, placed.End) != (start, end))
        {
            throw new RefusalException(
                $"No plan was found with {name} from {times.Span(start, end)}. Its crew is away or busy then, or other"
                + " maintenance, a pin or work that has begun needs the time.");
        }

        var pins = earlierPin is null
            ? origin.TaskPins.Add(new(machine.Id, position, task.EarliestEnd, task.LatestEnd))
            : origin.TaskPins;
        return new($"Pinned {name} at {times.Point(start)}", shop, result, origin with { TaskPins = pins });
    }

    public Change Unpin(UnpinTask unpin)
    {
        var machine = MachineNamed(unpin.Machine);
        var pin = origin.PinOf(machine.Id, unpin.Task) ?? throw new RefusalException("That maintenance is not pinned.");
        var task = pin.Freed(machine.Maintenance[pin.Task - 1]);
        var (shop, result) = repairer.Repair(
            plan.Shop.With(machine with { Maintenance = machine.Maintenance.Replacing(pin.Task, task) }), plan.Schedule);
        var freed = origin with { TaskPins = origin.TaskPins.Remove(pin) };
        return new($"Unpinned {NameOf(task, machine)}", shop, result, freed);
    }

    private static string NameOf(MaintenanceTask task, Machine machine) =>
        task.Name is { } name ? $"\"{name}\" on {machine.Id}" : $"the maintenance of {machine.Id}";

    private Machine MachineNamed(string id) => plan.Shop.Machines.FirstOrDefault(machine => machine.Id == id)
        ?? throw new RefusalException($"The shop has no machine {id}.");

    private void RequireWithinWindow(MaintenanceTask task, decimal start, string name, MoveTask move)
    {
        var (first, last) = (Math.Max(plan.Now, task.EarliestEnd - task.Duration), task.LatestEnd - task.Duration);
        if (task.Fixed is not null || first > last)
        {
            throw new RefusalException($"It is too late to move {name}: it has begun, or its window is over.");
        }

        if (Math.Clamp(start, first, last) is var nearest && nearest != start)
        {
            throw new RefusalException($"The window lets {name} start only from {times.Span(first, last)}.")
            {
                Instead = new($"Start at {times.Point(nearest)}", move with { Start = nearest.Text() }),
            };
        }
    }

    /// <summary>With some first occurrences as tasks of their own. The position is that of the last.</summary>
    private (Machine Machine, Schedule Schedule, int Position) SingledOut(Machine machine, List<ChartBar> occurrences)
    {
        var (position, count) = (occurrences[0].Position, machine.Maintenance.Count);
        var rest = machine.Maintenance[position - 1] with { Done = occurrences[^1].Occurrence!.Value };
        var singles = occurrences.Select(bar => bar.Task! with { EarliestEnd = Math.Max(0, bar.Task.EarliestEnd) });
        ScheduledMaintenance Renumbered(ScheduledMaintenance entry) => (entry.Machine, entry.Task) == (machine.Id, position)
            && occurrences.FindIndex(bar => bar.Occurrence == entry.Occurrence) is >= 0 and var index
                ? entry with { Task = count + index + 1, Occurrence = null }
                : entry;
        return (
            machine with { Maintenance = [.. machine.Maintenance.Replacing(position, rest), .. singles] },
            plan.Schedule with { Maintenance = [.. plan.Schedule.Maintenance.Select(Renumbered)] },
            count + occurrences.Count);
    }
}
