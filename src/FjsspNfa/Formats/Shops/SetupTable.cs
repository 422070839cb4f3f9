using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads changeovers: a list of From, To and Duration, or a matrix of families.</summary>
/// <remarks>A row that names a machine outranks one for its work centre, and that one a row for every machine.</remarks>
internal sealed class SetupTable(ShopTimes times, MachinePark park)
{
    private const int OfStep = 3;

    private readonly OrderedDictionary<(MachineDraft Machine, string? From, string To),
        (decimal Duration, int Closeness, Field Field)> entries = [];

    /// <summary>The families that the tables name.</summary>
    public IEnumerable<string> Families => entries.Keys.Select(key => key.To).Distinct();

    /// <summary>Whether the names down a column come again across the header.</summary>
    public static bool IsMatrix(Heading heading)
    {
        int from = FromColumnOf(heading) ?? int.MaxValue;
        var across = heading.Columns.Where(column => column > from && !heading.Row[column].IsBlank)
            .Select(column => heading.Row[column].Text).ToHashSet();
        var down = heading.ValuesIn(from).Select(cell => cell.Text)
            .Where(name => across.Contains(name) || !Vocabulary.Means(name, Term.Any));
        return across.Count > 1 && down.All(across.Contains) && across.SetEquals(down)
            && (heading.Title.Has(Concept.Setup) || !across.All(name => CellNumbers.IsDigits(name)));
    }

    public static HeadedTable Open(Heading heading)
    {
        var roles = heading.Assign([Role.Machine, Role.WorkCentre]);
        if (heading.Names(Role.Duration, Role.Setup) && !IsMatrix(heading))
        {
            heading.Assign([Role.From, Role.To, Role.Setup], roles);
            heading.Assign(roles.ContainsKey(Role.Setup) ? [] : [Role.Duration], roles);
            heading.Assign(roles.ContainsKey(Role.To) ? [] : [heading.Names(Role.Family) ? Role.Family : Role.Job], roles);
            return roles.ContainsKey(Role.To) || roles.ContainsKey(Role.Family) || roles.ContainsKey(Role.Job)
                ? new(heading, roles)
                : throw heading.Error(
                    $"there is no column To among {heading.Listed}. Setups have Machine, From, To and Duration.");
        }

        int from = roles[Role.From] = FromColumnOf(heading)
            ?? throw heading.Error("setups have the columns Machine, From, To and Duration, or are a matrix.");
        var table = new HeadedTable(heading, roles);
        table.OtherColumns.Where(column => column > from && !heading.Row[column].IsBlank).ToList()
            .ForEach(column => table.Use(column, Role.To));
        table.AssumeUnit(heading[from].Unit ?? heading.Title.Unit);
        return table;
    }

    /// <summary>Each setup's cells: of the machine, the two families and the duration.</summary>
    public static IEnumerable<(Field Machine, Field From, Field To, Field Time)> EntriesIn(HeadedTable table)
    {
        var rows = table.Rows.Select(row => table.At(row, Role.From));
        if (table.Has(Role.Duration) || table.Has(Role.Setup))
        {
            var to = Array.Find([Role.To, Role.Family, Role.Job], table.Has);
            return rows.Select(
                row => (MachinePark.FieldIn(row), row, row[to], row[table.Has(Role.Setup) ? Role.Setup : Role.Duration]));
        }

        // A corner that says "To \ From" turns the matrix.
        bool isTurned = table.Heading[table[Role.From]].Words is [var first, .., var last] && first.HasFlag(Concept.To)
            && last.HasFlag(Concept.From);
        int[] columns = [.. Enumerable.Range(0, table.Width).Where(column => table.RoleOf(column) == Role.To)];
        var machine = rows.Take(1).Select(MachinePark.FieldIn).FirstOrDefault();
        return
            from row in rows.Select(
                row => (Name: row, Machine: machine = MachinePark.FieldIn(row) is { IsBlank: false } own ? own : machine))
            from column in columns
            let header = table.At(table.Header, column)
            let time = table.At(row.Name.Row, column)
            where time.HasValue
            select (row.Machine, isTurned ? header : row.Name, isTurned ? row.Name : header, time);
    }

    public void Read(HeadedTable table)
    {
        // A sheet for each machine is named after it.
        var titled = table.Has(Role.Machine) || table.Has(Role.WorkCentre) ? null : park.NamedIn(table.Table.Title);
        foreach (var (machine, from, to, time) in EntriesIn(table))
        {
            string? source = from.HasValue && !Vocabulary.Means(from.Cell.Text, Term.Any) ? from.Text : null;
            var (target, duration) = (to.RequiredText("family"), times.RoundedLength(time));
            foreach (var (draft, closeness) in park.Named(titled is null ? machine : machine.Part(titled), "setups"))
            {
                Add((draft, source, target), (duration, closeness, time));
            }
        }
    }

    /// <summary>A setup beside an operation that has a family is the machine's setup to that family.</summary>
    public void AddOfStep(MachineDraft machine, string family, Field setup) =>
        Add((machine, null, family), (times.RoundedLength(setup), OfStep, setup));

    public void Finish()
    {
        foreach (var (key, entry) in entries)
        {
            key.Machine.Setups.Add(new Setup { From = key.From, To = key.To, Duration = entry.Duration });
        }
    }

    private static int? FromColumnOf(Heading heading) => heading.Columns
        .Where(column => heading.ValuesIn(column).Any() && !heading.Candidates(Role.Machine)
        .Concat(heading.Candidates(Role.WorkCentre)).Any(each => each.Column == column))
        .Select(column => (int?)column).FirstOrDefault();

    private void Add(
        (MachineDraft Machine, string? From, string To) key, (decimal Duration, int Closeness, Field Field) entry)
    {
        if (!entries.TryGetValue(key, out var known) || known.Closeness < entry.Closeness)
        {
            entries[key] = entries.Count < Limits.Setups.Most ? entry : throw entry.Field.Error(Limits.Setups.Complaint);
        }
        else if (known.Closeness == entry.Closeness && known.Duration != entry.Duration)
        {
            throw entry.Field.Error(
                $"the setup of {Words.Quote(key.Machine.Id)} to {Words.Quote(key.To)} is {entry.Duration.Text()} here, but"
                + $" {known.Duration.Text()} in {known.Field.Place}. Make them agree.");
        }
    }
}
