using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Reads a table of machines by job and step, with a table of times by job and either step or machine.</summary>
internal static class Matrices
{
    public static void Read(Routes routes, List<HeadedTable> tables)
    {
        if (tables.OrderBy(table => table.All(Role.Machine).Length).ToList() is not [var times, var machines]
            || machines.All(Role.Machine) is not [_, ..] steps)
        {
            throw tables[0].HeaderError("the layout matrices needs two tables: one of machines, and one of times.");
        }

        var (byStep, byMachine) = (times.All(ShopRoles.Times), times.All(Role.Stage));
        if (byMachine.Length == 0 && steps.Length != byStep.Length)
        {
            throw times.HeaderError($"there are {byStep.Length} columns of times for {steps.Length} of machines.");
        }

        var named = byMachine.ToLookup(column => times.RuleOf(column)!.Title);
        int ColumnOf(Field machine, int step) => byMachine.Length == 0 ? byStep[step]
            : !machine.HasValue ? -1
            : named.Contains(machine.Cell.Text) ? named[machine.Cell.Text].First()
            : throw machine.Error($"{machine.Quoted} has no column in {times.Table.Source}.");
        var timeRows = times.Rows.ToLookup(row => times.At(row, Role.Job).Cell.Text);
        foreach (var key in machines.Rows.Select(row => machines.At(row, Role.Job)))
        {
            var route = routes.EnterOnce(key);
            var timeRow = timeRows[route.Id].ToList() is [var only] ? only
                : throw key.Error($"{key.Quoted} needs exactly one row in {times.Table.Source}.");
            route.Terms.Note(times.At(timeRow, Role.Job), ShopRoles.OfOrder);
            foreach (var (index, machine) in steps.Select(column => machines.At(key.Row, column)).Index())
            {
                routes.AddStep(route, machine, times.At(timeRow, ColumnOf(machine, index)));
            }
        }

        if (timeRows.FirstOrDefault(rows => routes[rows.Key] is null) is { } lone)
        {
            throw times.At(lone.First(), Role.Job).Error($"this job has no row in {machines.Table.Source}.");
        }
    }
}
