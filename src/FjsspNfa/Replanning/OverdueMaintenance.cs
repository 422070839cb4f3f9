using FjsspNfa.Compiled;
using FjsspNfa.Maintenance;
using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>Fixes the maintenance that can no longer meet its window, so that a plant always gets a plan.</summary>
internal static class OverdueMaintenance
{
    /// <summary>Each such task is fixed as soon as its machine is free.</summary>
    public static Instance Settle(Instance shop, List<string> warnings, CancellationToken stop)
    {
        var times = new TimeText(shop.Clock);
        while (NextMisfit(shop, stop) is var (machine, position, free))
        {
            MaintenanceTask[] tasks = [.. machine.Maintenance];
            var span = new Period(free, free + tasks[position].Duration);
            tasks[position] = tasks[position] with { Fixed = span };
            var settled = machine with { Maintenance = tasks };
            shop = shop with { Machines = [.. shop.Machines.Select(each => each.Id == machine.Id ? settled : each)] };
            warnings.Add(
                $"The maintenance of {Words.Quote(machine.Id)} no longer fits its windows. Task {position + 1}, which"
                + $" had to end by {times.Point(tasks[position].LatestEnd)}, is fixed from"
                + $" {times.Span(span.Start, span.End)}.");
        }

        return shop;
    }

    private static (Machine Machine, int Position, decimal Free)? NextMisfit(Instance shop, CancellationToken stop)
    {
        var machines = new Backlog(shop).Machines;
        var overdue =
            from open in machines
            from position in open.Tasks
            let task = open.Machine.Maintenance[position]
            where open.Ready + task.Duration > task.LatestEnd
            orderby task.LatestEnd
            select ((Machine, int, decimal)?)(open.Machine, position, open.Ready);
        return overdue.FirstOrDefault()
            ?? (Array.Exists(machines, open => open.Tasks.Length > 0) ? Clashing(shop, machines, stop) : null);
    }

    private static (Machine, int, decimal)? Clashing(Instance shop, OpenMachine[] machines, CancellationToken stop)
    {
        var problem = new Problem(shop);
        try
        {
            if (MaintenanceOrder.Find(problem, stop).Clash is not [_, ..] clash)
            {
                return null;
            }

            int node = clash.MinBy(task => problem.LatestEnd[task]), machine = problem.FastestMachine(node);
            return (machines[machine].Machine, machines[machine].Tasks[node - problem.TaskStart[machine]],
                machines[machine].Ready);
        }
        catch (OperationCanceledException)
        {
            // The search will say that it is not known whether the maintenance fits.
            return null;
        }
    }
}
