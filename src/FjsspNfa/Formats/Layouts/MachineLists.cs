using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Splits cells that list alternative machines, as <c>M1|M2</c> does, and their times.</summary>
/// <remarks>
/// A name may have a comma or a slash too, so a column is split only where something shows that it has lists.
/// </remarks>
internal sealed class MachineLists
{
    private readonly Func<string, bool> isListed;
    private readonly HashSet<char> separators = [];
    private readonly bool hasBrackets;

    /// <param name="table">The table.</param>
    /// <param name="column">Its column of machines.</param>
    /// <param name="isListed">Whether a name stands in a table of machines, and so is one name.</param>
    public MachineLists(HeadedTable table, int column, Func<string, bool> isListed)
    {
        this.isListed = isListed;
        var heading = table.Heading;
        if (heading.FlagOf(column) == Role.Machine || !heading.UsesVocabulary)
        {
            return;
        }

        var whole = table.Rows.Select(row => row[column].Text).ToHashSet();
        List<string> doubtful = [.. whole.Where(text => !isListed(text) && CellLists.MayBeList(text))];
        List<string> lists = [.. SureLists(table, column, doubtful, name => whole.Contains(name) || isListed(name))];
        separators.UnionWith(lists.Select(CellLists.SeparatorOf).OfType<char>());
        hasBrackets = lists.Exists(CellLists.IsBracketed);
        if (!heading.PrefersExact && doubtful.Find(text => !Splits(text)) is { } kept)
        {
            table.Warn(
                table.Rows.Find(row => row[column].Text == kept)!,
                $"{Words.Quote(kept)} is read as one machine. If it lists several, give"
                + $" {ColumnAdvice.Flag(Role.Eligible, heading.Row[column].Text)}.");
        }
    }

    public void Add(Routes routes, Step step, Field machine, Field time)
    {
        if ((separators.Count == 0 && !hasBrackets) || machine.IsBlank || !Splits(machine.Cell.Text))
        {
            AddOne(routes, step, machine, time);
            return;
        }

        string[] names = CellLists.Split(machine.Text!);
        string[]? times = names.Length > 0 ? TimesIn(time, names.Length) : throw machine.Error("the machine is missing.");
        foreach (var (index, name) in names.Index())
        {
            AddOne(routes, step, machine.Part(name), times is null ? time : time.Part(times[index]));
        }
    }

    /// <summary>A time for each of so many machines. Null if the cell has one for all.</summary>
    public static string[]? TimesIn(Field time, int count)
    {
        string text = time.Cell.Text;
        string[] times = time.Cell.Kind == CellKind.Text ? CellLists.Split(text) : [text];
        bool mayBeDecimal = times.Length == 2 && CellLists.SeparatorOf(text) == ',' && !CellLists.IsBracketed(text)
            && !text.Contains(' ');
        if (mayBeDecimal && count == 2 && time.Table.Options.DecimalMark is null
            && time.Table.Table.UsualDecimalMark != '.')
        {
            throw time.Error(
                $"{time.Quoted} could be one time or two. Give --decimal-mark comma for one, or --decimal-mark"
                + " point for two.");
        }

        return mayBeDecimal && (count != 2 || time.Table.Options.DecimalMark == ',') ? null
            : times is [var one] ? (one == text ? null : [.. Enumerable.Repeat(one, count)])
            : times.Length == count && count > 0 ? times
            : throw time.Error(
                $"{time.Quoted} has {Words.Count(times.Length, "time")} for {Words.Count(count, "machine")}.");
    }

    private static IEnumerable<string> SureLists(
        HeadedTable table, int column, List<string> texts, Func<string, bool> isName)
    {
        var heading = table.Heading;
        if (texts.Count == 0 || heading.FlagOf(column) == Role.Eligible
            || (!heading.PrefersExact && heading[column].Has(Concept.Eligible)))
        {
            return texts;
        }

        var mentions = texts.SelectMany(text => CellLists.Split(text).Distinct()).CountBy(name => name).ToDictionary();
        var besideLists = table.ValuesIn(column).Where(machine => Alternatives.TimeIn(machine).Cell is var time
            && !CellNumbers.LooksLikeNumber(time) && CellLists.MayBeList(time.Text))
                .Select(machine => machine.Cell.Text).ToHashSet();
        bool HasKnownPart(string[] names) => Array.Exists(names, name => isName(name) || mentions[name] > 1);
        bool IsSeries(string[] names) =>
            names.Length > 1 && names.DistinctBy(name => string.Concat(name.Where(char.IsLetter))).Count() == 1;
        bool IsNoName(string text) => CellLists.IsBracketed(text) || CellLists.SeparatorOf(text) is '|' or ';' or '、';
        return texts.Where(text => besideLists.Contains(text) || (!heading.PrefersExact && IsNoName(text))
            || HasKnownPart(CellLists.Split(text)) || IsSeries(CellLists.Split(text)));
    }

    private bool Splits(string text) => !isListed(text)
        && ((hasBrackets && CellLists.IsBracketed(text))
            || (CellLists.SeparatorOf(text) is { } separator && separators.Contains(separator)));

    private void AddOne(Routes routes, Step step, Field machine, Field time)
    {
        machine.RequiredText("machine");
        if (hasBrackets)
        {
            routes.AddNumbered(step, machine, time);
        }
        else
        {
            routes.Add(step, machine, time);
        }
    }
}
