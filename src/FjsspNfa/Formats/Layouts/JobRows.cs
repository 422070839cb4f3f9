using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Reads the layouts with a row for each job: flow and pairs.</summary>
internal sealed class JobRows(Routes routes, HeadedTable table)
{
    /// <summary>Without a column that lists each job's stages, they go from left to right.</summary>
    public void ReadFlow()
    {
        var machines = Stages.MachinesOf(table, table.All(Role.Stage));
        routes.ColumnMachines.AddRange(machines.Select(Routes.Numbered));
        bool skipsZeros = table.Rule.Zero == ZeroMeaning.Ineligible;
        ForEachJob((route, row) =>
        {
            var visited = Array.FindAll(machines, machine =>
                Stages.IsTime(row[machine.Column]) && !(skipsZeros && Stages.IsZero(row[machine.Column])));
            foreach (var machine in table.Has(Role.Route) ? InListedOrder(table.At(row, Role.Route), visited) : visited)
            {
                var time = table.At(row, machine.Column);
                routes.AddNumbered(route.Append(time), machine, time);
            }
        });
    }

    public void ReadPairs()
    {
        if (Alternatives.PairsOf(table) is [_, ..] pairs)
        {
            ForEachJob((route, row) => pairs.ForEach(pair =>
                routes.AddStep(route, table.At(row, pair.Machine), table.At(row, pair.Time))));
        }
        else
        {
            int[] cells = table.All(Role.Route);
            ForEachJob(table.HasAny(ShopRoles.Times) ? ReadLists : (route, row) => ReadCells(route, row, cells));
        }
    }

    private static Field[] InListedOrder(Field list, Field[] visited)
    {
        var listed = Array.ConvertAll(
            CellLists.StepsIn(list.RequiredText("route")),
            name => Array.Find(visited, machine => Stages.IsNamed(machine.Cell.Text, name)));
        return listed.OrderBy(machine => machine.Column).SequenceEqual(visited)
            ? listed
            : throw list.Error($"{list.Quoted} must name each machine that has a time in this row, and each once.");
    }

    /// <summary>
    /// In a column for each step, a cell's pairs are alternatives. In one column for the route, they are steps.
    /// </summary>
    private void ReadCells(Route route, Row row, int[] columns)
    {
        foreach (var cell in columns.Select(column => table.At(row, column)).Where(field => field.HasValue))
        {
            foreach (var (index, pair) in RouteCells.PairsIn(cell).Index())
            {
                bool isNewStep = index == 0 || (cell.Rule!.Position is null && !pair.IsAlternative);
                routes.AddNumbered(isNewStep ? route.Append(cell) : route.Steps[^1], pair.Machine, pair.Time);
            }
        }
    }

    /// <summary>One cell has the route's machines, and another their times.</summary>
    private void ReadLists(Route route, Row row)
    {
        var machines = table.At(row, Array.Find([Role.Route, .. ShopRoles.Places], table.Has));
        var time = Alternatives.TimeIn(machines);
        string[] names = CellLists.StepsIn(machines.RequiredText("route"));
        string[] times = names.Length == 1 && !CellLists.IsBracketed(time.Cell.Text)
            ? [time.Cell.Text]
            : CellLists.StepsIn(time.Cell.Text);
        if (names.Length != times.Length)
        {
            throw time.Error(
                $"{time.Quoted} has {Words.Count(times.Length, "time")} for {Words.Count(names.Length, "step")}.");
        }

        foreach (var (name, each) in names.Zip(times))
        {
            routes.AddStep(route, machines.Part(name), time.Part(each));
        }
    }

    private void ForEachJob(Action<Route, Row> read) =>
        table.Rows.ForEach(row => read(routes.EnterOnce(table.At(row, Role.Job)), row));
}
