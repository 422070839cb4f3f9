using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Reads the layouts with a row for each job: flow and pairs.</summary>
internal sealed class JobRows(Routes routes)
{
    private static readonly string[] Arrows = ["->", "=>", "→", ">"];

    public static HeadedTable Open(Heading heading, int key, params Role[] more) =>
        new(heading, heading.Assign([.. more, .. Terms.OfJob, .. Terms.OfLinks, Role.Family], new() { [Role.Job] = key }));

    /// <summary>The steps in a cell like "Saw > Mill > Drill" or "2, 1, 3".</summary>
    public static string[] StepsIn(string text) =>
        HasArrows(text) ? text.Split(Arrows, StringSplitOptions.TrimEntries)
        : CellLists.SeparatorOf(text) is not (null or '/') || CellLists.IsBracketed(text) ? CellLists.Split(text)
        : text.Split(text.Contains('-') ? '-' : text.Split(' ').All(word => word.Any(char.IsDigit))
            ? ' '
            : '\n', StringSplitOptions.TrimEntries);

    public static bool HasArrows(string text) => Array.Exists(Arrows, text.Contains);

    /// <summary>The stage that a route names, by its header or its number; -1 if there is none.</summary>
    public static int StageNamed(string name, Heading heading, int[] stages) => stages.FirstOrDefault(
        stage => Cell.AreAlike(heading.Row[stage].Text, name) || heading[stage].Label == name, -1);

    /// <param name="heading">The table.</param>
    /// <param name="key">Its column of jobs.</param>
    /// <param name="stages">Its columns of times.</param>
    /// <param name="order">A column that lists each job's stages. Without one, they go from left to right.</param>
    public void ReadFlow(Heading heading, int key, int[] stages, int? order)
    {
        var table = routes.Take(Open(heading, key));
        var machines = MachineColumns.Take(table, stages);
        routes.ColumnMachines.AddRange(machines);
        bool skipsZeros = MachineColumns.ZeroIsIneligible(table, table.Rows, stages);
        if (order is { } column)
        {
            table.Use(column, Role.Route);
        }

        ForEachJob(table, (route, row) =>
        {
            int[] visited = Array.FindAll(
                stages, stage => MachineColumns.IsTime(row[stage]) && !(skipsZeros && MachineColumns.IsZero(row[stage])));
            foreach (int stage in order is { } listing ? InListedOrder(table.At(row, listing), stages, visited) : visited)
            {
                var time = table.At(row, stage);
                routes.AddNumbered(route.Append(time), machines[Array.BinarySearch(stages, stage)], time);
            }
        });
    }

    public void ReadColumnPairs(Heading heading, int key, List<(int Machine, int Time)> pairs)
    {
        var table = routes.Take(Open(heading, key));
        Alternatives.Claim(table, pairs);
        ForEachJob(table, (route, row) =>
            pairs.ForEach(pair => AddStep(route, table.At(row, pair.Machine), table.At(row, pair.Time))));
    }

    /// <summary>
    /// In a column for each step, a cell's pairs are alternatives. In one column for the route, they are steps.
    /// </summary>
    public void ReadCells(Heading heading, int key, int[] columns)
    {
        var table = routes.Take(Open(heading, key));
        Array.ForEach(columns, column => table.Use(column, Role.Route));
        bool hasMachineFirst = RouteCells.HaveMachineFirst([.. columns.SelectMany(table.ValuesIn)]);
        bool isWholeRoute = columns is [var only] && heading[only].Label is null;
        ForEachJob(table, (route, row) =>
        {
            foreach (var cell in columns.Select(column => table.At(row, column)).Where(field => field.HasValue))
            {
                foreach (var (index, pair) in RouteCells.PairsIn(cell, hasMachineFirst).Index())
                {
                    bool isNewStep = index == 0 || (isWholeRoute && !pair.IsAlternative);
                    routes.AddNumbered(isNewStep ? route.Append(cell) : route.Steps[^1], pair.Machine, pair.Time);
                }
            }
        });
    }

    /// <summary>One cell has the route's machines, and another their times.</summary>
    public void ReadLists(Heading heading, int key)
    {
        var table = routes.Take(Open(heading, key, Role.Route, Role.Machine, Role.PerPiece, Role.Duration));
        ForEachJob(table, (route, row) =>
        {
            var machines = table.At(row, table.Has(Role.Route) ? Role.Route : Role.Machine);
            var time = Alternatives.TimeIn(machines);
            string[] names = StepsIn(machines.RequiredText("route"));
            string[] times = names.Length == 1 && !CellLists.IsBracketed(time.Cell.Text)
                ? [time.Cell.Text]
                : StepsIn(time.Cell.Text);
            if (names.Length != times.Length)
            {
                throw time.Error(
                    $"{time.Quoted} has {Words.Count(times.Length, "time")} for {Words.Count(names.Length, "step")}.");
            }

            foreach (var (name, each) in names.Zip(times))
            {
                AddStep(route, machines.Part(name), time.Part(each));
            }
        });
    }

    /// <summary>A short job leaves its last steps blank, or gives them no machine and no time.</summary>
    public void AddStep(Route route, Field machine, Field time)
    {
        if (!machine.HasValue && (!time.HasValue || MachineColumns.IsZero(time.Cell)))
        {
            return;
        }

        var step = route.Append(time);
        string text = machine.HasValue ? machine.Text! : throw machine.Error("the machine is missing.");
        bool isList = text.Contains('|') || CellLists.IsBracketed(text);
        string[] names = isList ? CellLists.Split(text) : [text];
        string[]? times = isList ? MachineLists.TimesIn(time, names.Length) : null;
        foreach (var (index, name) in names.Index())
        {
            routes.AddNumbered(step, machine.Part(name), times is null ? time : time.Part(times[index]));
        }
    }

    private static int[] InListedOrder(Field list, int[] stages, int[] visited)
    {
        int[] listed = Array.ConvertAll(
            StepsIn(list.RequiredText("route")), name => StageNamed(name, list.Table.Heading, stages));
        return listed.Order().SequenceEqual(visited)
            ? listed
            : throw list.Error($"{list.Quoted} must name each machine that has a time in this row, and each once.");
    }

    private void ForEachJob(HeadedTable table, Action<Route, Row> read)
    {
        SplitDecimals.Refuse(table);
        table.Rows.ForEach(row => read(routes.EnterOnce(table.At(row, Role.Job)), row));
    }
}
