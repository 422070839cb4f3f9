using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>Offers the usual readings of tables that hold nothing but numbers.</summary>
internal static class Headless
{
    private const int MostTables = 10;

    /// <summary>Whether numbers stand where its headers should, and the user has not said where those are.</summary>
    public static bool Is(Heading heading) =>
        heading is { Index: >= 0, Row.Cells: { Length: > 1 } cells }
        && heading.Options.Edits.HeaderRowOf(heading.Table.Title) is null
        && 2 * cells.Count(cell => cell.IsBlank || CellNumbers.LooksLikeNumber(cell)) >= cells.Length
        && NoteRows.CountHeaders(heading.Row) == 0;

    /// <summary>Whether every other column has machines, which no row names twice.</summary>
    public static bool HasPairs(Heading heading) => heading.Width is > 2 and var width && width % 2 == 0
        && heading.Body.TrueForAll(row => row.FilledCount == width
            && row.Cells.Where((_, column) => column % 2 == 0).Distinct().Count() == width / 2)
        && Enumerable.Range(0, width / 2).SelectMany(step => heading.Values(2 * step).Texts).Distinct()
            .Count() == width / 2;

    /// <param name="heading">The table that is likeliest to hold the operations.</param>
    /// <param name="all">All that have no headers.</param>
    public static InputException Ask(Heading heading, List<Heading> all)
    {
        string name = heading.Table.Title;
        Answer[] matrices = all is [var first, var second]
            && (first.Width, first.Body.Count) == (second.Width, second.Body.Count)
            ? [new("There are no headers. Each row is a job, with its machines in one table and its times in the other",
                [.. all.SelectMany(ByRows)])]
            : [];
        var pairs = all.Where(HasPairs).Take(MostTables).Select(table => new Answer(
            $"Each row of {Words.Quote(table.Table.Title)} is a job, with a machine and a time for each step",
            [.. ByRows(table), .. table.Table.FlagFor(TableKind.Operations), "--layout", "pairs"]));
        return heading.Unsound(
            $"the row has numbers where headers should be. {OperationsGuess.Usual}",
            [
                .. matrices, .. pairs, new("There are no headers", "--header-row", $"0={name}"),
                new("There are no headers, and each row has a job's times from stage to stage",
                    [.. ByRows(heading), "--layout", "flow"]),
            ]);
    }

    /// <summary>
    /// A first row that only counts the columns is a header after all, unless it is a route like the others.
    /// </summary>
    private static string[] ByRows(Heading heading)
    {
        string[] cells = Array.ConvertAll(heading.Row.Cells, cell => cell.Text);
        bool counts = cells[0] is "0" or "1"
            && cells.Index().All(each => each.Item == (each.Index + (cells[0][0] - '0')).Text())
            && !heading.Body.TrueForAll(row => row.Cells.All(cell => cells.Contains(cell.Text)));
        string name = heading.Table.Title;
        return ["--header-row", $"{(counts ? heading.RowNumber : 0)}={name}", "--by-position", name];
    }
}
