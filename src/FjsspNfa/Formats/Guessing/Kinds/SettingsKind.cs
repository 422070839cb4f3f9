using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>The clock: in rows of a name and a value, or in one row under headers.</summary>
internal sealed class SettingsKind : IKindRecogniser
{
    private const int MostRows = 50;
    private const Concept Beside = Concept.Plan | Concept.Date | Concept.Time | Concept.Filler;

    private static readonly (Concept Word, Role Role)[] Settings =
        [(Concept.Start, Role.PlanStart), (Concept.Unit, Role.Unit), (Concept.Zone, Role.TimeZone),
            (Concept.Now, Role.Now)];

    public TableKind Kind => TableKind.Settings;

    /// <summary>"Start" and "Unit" may be any table's words, so they need the table's name or a surer setting.</summary>
    public Fit Judge(Heading heading, Known known)
    {
        var table = heading.Table;
        bool IsSure(Phrase name) => SettingOf(name) is { } setting && (heading.Title.Has(Concept.Settings)
            || (setting == Role.PlanStart && name.Has(Concept.Plan)
                && (IsAcross(table) || table.Rows.All(row => row.FilledCount <= 3))));
        return table.Rows.Count <= MostRows && NamesIn(table).Any(name => IsSure(new Phrase(name.Text)))
            ? Fit.Certain : Fit.None;
    }

    public Draft Propose(Heading heading, Known known)
    {
        var table = heading.Table;
        bool isAcross = IsAcross(table);
        heading = isAcross ? new(table, table.Rows.Count - 2, heading.Options)
            : table.IsTurned ? heading
            : new Heading(table, 0, heading.Options).Turned();
        var draft = new Draft(heading, Kind);
        var values = heading.Table.Rows.ElementAtOrDefault(heading.Index + 1) ?? new Row(0, []);
        foreach (int column in heading.Columns)
        {
            var role = heading.FlagOf(column) ?? SettingOf(heading[column]);
            if (role is { } setting && draft[setting] is var earlier && earlier >= 0 && !values[column].IsBlank
                && values[earlier] != values[column])
            {
                throw heading.Error(
                    column, $"{heading.Quoted(column)} is set already, in {heading.Table.NameOf(earlier)}.");
            }

            bool isHeader = !isAcross && !Settings.Any(each => draft.Has(each.Role)) && (values[column].IsBlank
                || heading[column].Has(Concept.Settings | Concept.Name | Concept.Id)
                || new Phrase(values[column].Text).Has(Concept.Other));
            string? warning = role is not null || isHeader ? null
                : $"{heading.Quoted(column)} is not Plan start, Unit, Time zone or Now.";
            draft.Use(column, role is { } free && !draft.Has(free) ? free : Role.Ignore);
            draft.Edit(column, rule => rule with { Warning = warning });
        }

        return draft;
    }

    private static bool IsAcross(Table table) => table.Rows is [.., var names, var last] && table.Rows.Count <= 3
        && names.Cells.Count(cell => SettingOf(new Phrase(cell.Text)) is not null) >= Math.Max(1, names.FilledCount - 1)
        && !Array.Exists(last.Cells, cell => SettingOf(new Phrase(cell.Text)) is not null)
        && !Array.Exists(names.Cells, cell => CellDates.LooksLikeDate(cell) || Phrase.UnitNamed(cell.Text) is not null);

    private static IEnumerable<Cell> NamesIn(Table table) =>
        IsAcross(table) ? table.Rows[^2].Cells : table.Rows.Select(row => Array.Find(row.Cells, cell => !cell.IsBlank));

    private static Role? SettingOf(Phrase name) =>
        Array.Find(Settings, each =>
            name.Has(each.Word) && name.IsOnly(each.Word | Beside)).Role is not Role.Ignore and var role
            ? role
            : null;
}
