using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>An instance as the tables that <see cref="InstanceSheets"/> reads.</summary>
internal static class InstanceTables
{
    public static Sheet Operations(Instance instance)
    {
        int width = instance.Operations.Any(operation => operation.Name is not null) ? 5 : 4;
        Cell[] header = ["Job", "Operation", "Machine", "Duration", "Operation name"];
        var rows =
            from job in instance.Jobs
            from operation in job.Operations.Index()
            from alternative in operation.Item.Durations
            select new Cell[] { job.Id, operation.Index + 1m, alternative.Key, alternative.Value, operation.Item.Name };
        return new Sheet("Operations", rows.Prepend(header).Select(row => row[..width]));
    }

    public static Sheet Maintenance(Instance instance) => new(
        "Maintenance",
        [
            ["Machine", "Duration", "Earliest end", "Latest end", "Name"],
            .. from machine in instance.Machines
               from task in machine.Maintenance
               select new Cell[] { machine.Id, task.Duration, task.EarliestEnd, task.LatestEnd, task.Name },
        ]);

    public static IEnumerable<Sheet> Workbook(Instance instance)
    {
        yield return Operations(instance);
        yield return Maintenance(instance);
        if (instance.Weights is { } weights)
        {
            var rows = weights.Stated.Select(criterion => new Cell[] { criterion.InWords(), weights[criterion] });
            yield return new Sheet("Weights", [["Criterion", "Weight"], .. rows]);
        }

        // The operations alone would lose a machine that none of them uses, and an order other than the natural one.
        var ids = instance.Machines.Select(machine => machine.Id).ToList();
        if (!ids.SequenceEqual(LookAlikes.InNaturalOrder(instance.Operations.SelectMany(operation => operation.Durations.Keys).Distinct())))
        {
            yield return new Sheet("Machines", [["All machines"], .. ids.Select(id => new Cell[] { id })]);
        }
    }
}
