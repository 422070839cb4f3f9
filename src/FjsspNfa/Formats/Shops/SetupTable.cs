using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads changeovers: a list of From, To and Duration, or a matrix of families.</summary>
/// <remarks>A row that names a machine outranks one for its work centre, and that one a row for every machine.</remarks>
internal sealed class SetupTable(ShopTimes times, MachinePark park, ShopTables tables)
{
    private const int OfStep = 3;

    private readonly OrderedDictionary<(MachineDraft Machine, string? From, string To),
        (decimal Duration, int Closeness, Field Field)> entries = [];

    public void Read(HeadedTable table)
    {
        foreach (var (machine, from, to, time) in EntriesIn(table))
        {
            string? source = from.HasValue && !from.Means(Term.Any) ? from.Meant.Text : null;
            var (target, duration) = (to.Meant.RequiredText("family"), times.RoundedLength(time));
            foreach (var (draft, closeness) in park.Named(machine, "setups"))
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

    /// <summary>Each setup's cells: of the machine, the two families and the duration.</summary>
    private static IEnumerable<(Field Machine, Field From, Field To, Field Time)> EntriesIn(HeadedTable table)
    {
        int[] matrix = table.All(Role.SetupTo, Role.SetupFrom);
        Field? above = null;
        foreach (var row in table.Rows.Select(row => table.At(row, -1)))
        {
            var machine = MachinePark.FieldIn(row);
            if (matrix.Length == 0)
            {
                yield return (machine, row[Role.From], row[Role.To],
                    row[table.Has(Role.Setup) ? Role.Setup : Role.Duration]);
            }

            // Each machine's matrix may name it only once.
            above = machine = machine.IsBlank ? above ?? machine : machine;
            foreach (var time in matrix.Select(column => table.At(row.Row, column)).Where(time => time.HasValue))
            {
                yield return time.Rule!.Role == Role.SetupTo
                    ? (machine, row[Role.From], table.NameOf(time.Column), time)
                    : (machine, table.NameOf(time.Column), row[Role.To], time);
            }
        }
    }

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
                + $" {known.Duration.Text()} in {known.Field.Place}. Make them agree.",
                entry.Closeness == OfStep ? WithoutFamilies() : []);
        }
    }

    private Answer[] WithoutFamilies() =>
        tables.All.Where(table => table.Rule.Kind != TableKind.Machines && table[Role.Family] >= 0).ToList() is [var only]
        && tables[TableKind.Setups].Count == 0
            ? [new("Each setup is part of its own step", only.At(only.Header, Role.Family).FlagFor(Role.Label))]
            : [];
}
