using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Reads a table of machines by job and step, with a table of times by job and either step or machine.</summary>
internal sealed record Matrices(Heading First, Heading Second)
{
    private const Concept OfMachines = Concept.Machine | Concept.Route | Concept.Step | Concept.Order | Concept.Centre;
    private const Concept OfTimes = Concept.Length | Concept.Units;

    /// <summary>
    /// Null unless both have a row for each of the same jobs, and several columns that have no other role.
    /// </summary>
    public static Matrices? Of(Heading first, Heading second) =>
        first != second && KeysOf(first) is { Count: > 0 } keys && KeysOf(second) is { } others && keys.SetEquals(others)
        && CellColumns(first).Length > 1 && CellColumns(second).Length > 1
        && (Array.TrueForAll([first, second], HasSeries) || (NamesMachines(first) && HasSeries(first))
            || (NamesMachines(second) && HasSeries(second)))
            ? new(first, second)
            : null;

    public void Read(Routes routes)
    {
        var (ofMachines, ofTimes) = HasMachines(First, Second) ? (First, Second) : (Second, First);
        var machines = routes.Take(JobRows.Open(ofMachines, KeyColumns.OfRows(ofMachines)!.Value));
        var times = routes.Take(JobRows.Open(ofTimes, KeyColumns.OfRows(ofTimes)!.Value));
        var (steps, timeColumns) = (CellColumns(ofMachines), CellColumns(ofTimes));
        Array.ForEach(steps, column => machines.Use(column, Role.Machine));
        Array.ForEach(timeColumns, column => times.Use(column, Role.Duration));
        routes.Tables.ForEach(SplitDecimals.Refuse);

        var byMachine = ColumnsByMachine(machines, steps, times, timeColumns);
        if (byMachine is null && steps.Length != timeColumns.Length)
        {
            throw times.HeaderError($"there are {timeColumns.Length} columns of times for {steps.Length} of machines.");
        }

        var timeRows = times.Rows.ToLookup(row => row[times[Role.Job]].Text);
        foreach (var key in machines.Rows.Select(row => machines.At(row, Role.Job)))
        {
            var route = routes.EnterOnce(key);
            var timeRow = timeRows[route.Id].ToList() is [var only] ? only
                : throw key.Error($"{key.Quoted} needs exactly one row in {ofTimes.Table.Source}.");
            route.Terms.Note(times.At(timeRow, Role.Job), [.. Terms.OfJob, .. Terms.OfLinks, Role.Family]);
            foreach (var (index, machine) in steps.Select(column => machines.At(key.Row, column)).Index())
            {
                int column = byMachine is null ? timeColumns[index] : machine.HasValue ? byMachine[machine.Cell.Text] : -1;
                new JobRows(routes).AddStep(route, machine, times.At(timeRow, column));
            }
        }
    }

    private static HashSet<string>? KeysOf(Heading heading) =>
        KeyColumns.OfRows(heading) is { } key && !heading.Names(Role.Machine, Role.Duration)
            ? [.. heading.ValuesIn(key).Select(cell => cell.Text)]
            : null;

    private static int[] CellColumns(Heading heading) => KeyColumns.OfRows(heading) is var key && HasSeries(heading)
        ? heading.InOrder(heading.Columns.Where(column => column != key && heading[column].Label is not null))
        : MachineColumns.WithTimes(heading, key ?? -1);

    private static bool HasSeries(Heading heading) =>
        heading.Columns.Count(column => heading[column].Label is not null) > 1;

    private static bool NamesMachines(Heading heading) => CellColumns(heading).SelectMany(heading.ValuesIn)
        .All(cell => !CellNumbers.LooksLikeNumber(cell) && !CellLengths.LooksLikeLength(cell));

    /// <summary>Whether the one has the machines and the other the times: by their cells, else by their names.</summary>
    private static bool HasMachines(Heading one, Heading other)
    {
        bool SaysTimes(Heading heading) =>
            heading.Title.Has(OfTimes) || CellColumns(heading).All(column => heading[column].Has(OfTimes));
        bool SaysMachines(Heading heading) => heading.Title.Has(OfMachines) && !SaysTimes(heading);
        bool IsPermutations(Heading heading) => CellColumns(heading) is var columns && heading.Body
            .Select(row =>
                string.Join(' ', columns.Select(column => row[column].Text).Order(StringComparer.Ordinal).Distinct()))
            .Distinct().ToList() is [var only] && only.Split(' ').Length == columns.Length;
        Func<Heading, bool>[] signs = [NamesMachines, heading => !SaysTimes(heading), SaysMachines, IsPermutations];
        return Array.Find(signs, sign => sign(one) != sign(other))?.Invoke(one) ?? throw one.Error(
            $"either this table or {other.Table.Source} could have the machines, and the other the times. Name them"
            + " \"machines\" and \"times\".");
    }

    /// <summary>The column of times for each machine, if those columns are machines and not steps.</summary>
    private static Dictionary<string, int>? ColumnsByMachine(
        HeadedTable machines, int[] steps, HeadedTable times, int[] columns)
    {
        bool AreMachines(HeadedTable table, int[] all) =>
            Array.TrueForAll(all, column => table.Heading[column].Has(Concept.Machine));
        if (AreMachines(times, columns) && AreMachines(machines, steps) && times.Options.Layout is null)
        {
            throw times.HeaderError(
                "both tables have machines for headers, so a column could be a step or a machine. If each is a step, give"
                + " --layout matrices. If the times are by machine, head the other table's columns Step 1, Step 2"
                + " and so on.");
        }

        bool IsOf(int column, string machine) => Cell.AreAlike(times.Header[column].Text, machine)
            || (times.Heading[column] is { Label: { } label } phrase && phrase.Has(Concept.Machine)
                && new Phrase(machine).Label == label);
        var found = steps.SelectMany(machines.ValuesIn).DistinctBy(machine => machine.Cell.Text)
            .Select(machine => (machine, column: columns.FirstOrDefault(column => IsOf(column, machine.Cell.Text), -1)))
            .ToList();
        bool isByMachine = !AreMachines(machines, steps)
            && (AreMachines(times, columns) || (NamesMachines(machines.Heading) && found.Exists(each => each.column >= 0)));
        return !isByMachine
            ? null
            : found.ToDictionary(each => each.machine.Cell.Text, each => each.column >= 0 ? each.column
            : throw each.machine.Error($"{each.machine.Quoted} has no column in {times.Table.Source}."));
    }
}
