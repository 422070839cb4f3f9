using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads weekly hours: of whom a row names, or of a pattern to which machines and people refer.</summary>
internal sealed class ShiftTable(ShopTimes times, MachinePark park, Workforce workforce)
{
    private readonly Dictionary<string, List<Shift>> patterns = [];

    public void Read(HeadedTable table)
    {
        // Patterns that no machine refers to are the hours of the whole plant.
        bool machinesChoose = park.All.Any(machine => machine.Rows.Exists(row => row.Table.Has(Role.Pattern)));
        foreach (var row in table.Rows.Select(row => table.At(row, Role.Pattern)))
        {
            if (ShiftIn(row) is not { } shift)
            {
                table.Warn(row.Row, "the row has no times and is ignored.");
                continue;
            }

            if (row.Text is { } pattern)
            {
                patterns.TryAdd(pattern, []);
                patterns[pattern].Add(shift);
            }

            bool isOnlyPattern =
                !row.IsBlank && machinesChoose && MachinePark.FieldIn(row).IsBlank && row[Role.Operator].IsBlank;
            foreach (var owner in isOnlyPattern ? [] : workforce.KeepersIn(row, "shifts", withPeople: false))
            {
                owner.Add(shift, row);
            }
        }
    }

    /// <summary>Gives machines and people the hours that stand in their own rows.</summary>
    public void Finish()
    {
        foreach (var owner in park.All.Concat<HoursDraft>(workforce.All))
        {
            var named = owner.Rows.Select(row => row[Role.Pattern]).Where(cell => cell.HasValue)
                .SelectMany(cell => CellLists.Split(cell.Text!, patterns.ContainsKey).Select(cell.Part))
                .DistinctBy(name => name.Cell.Text);
            foreach (var name in named)
            {
                PatternNamed(name).ForEach(shift => owner.Add(shift, name));
            }

            foreach (var row in owner.Rows.DistinctBy(row =>
                (row[Role.Days].Cell, row[Role.Start].Cell, row[Role.End].Cell)))
            {
                if (ShiftIn(row) is { } shift)
                {
                    owner.Add(shift, row);
                }
            }
        }
    }

    private Shift? ShiftIn(Field row)
    {
        if (!row[Role.Start].HasValue && !row[Role.End].HasValue)
        {
            return null;
        }

        times.DatesFor(row[Role.Days]);
        return CellWeeks.ShiftIn(row);
    }

    private List<Shift> PatternNamed(Field name) => patterns.GetValueOrDefault(name.Cell.Text) ?? throw name.Error(
        $"no table of shifts has the pattern {name.Quoted}.{Words.Suggestion(name.Cell.Text, patterns.Keys)}");
}
