using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>Finds the columns whose cells hold machines with their times, as <c>(2, 5)</c> and <c>M2[5]</c> do.</summary>
internal static class RouteColumns
{
    private const int CellsToSample = 20;

    /// <summary>Whether most of a column's cells are such. The others are then refused, and not dropped.</summary>
    public static bool HoldsPairs(Heading heading, int column) => heading.ValuesIn(column).Take(CellsToSample)
        .Sum(cell => cell.Kind == CellKind.Text && RouteCells.ItemsIn(cell.Text) is not null ? 1 : -1) > 0;

    /// <summary>
    /// "Step 3" goes with "Step 1" whatever its cells, so that a fault in them is refused and not dropped.
    /// </summary>
    public static int[] In(Heading heading, int? key, bool hasSteps)
    {
        int[] sure = [.. heading.Columns.Where(column => column != key && MayBe(heading, column, hasSteps))];
        bool IsInSeries(int column) => heading[column].Label is not null && Array.Exists(sure, other =>
            heading[other].Label is not null && heading[other].Words.SequenceEqual(heading[column].Words));
        return heading.InOrder(heading.Columns.Where(column => sure.Contains(column) || IsInSeries(column)));
    }

    /// <param name="draft">Their table.</param>
    /// <param name="columns">The columns, in order.</param>
    /// <param name="hasPositions">False for one column that holds a job's whole route.</param>
    public static void Use(Draft draft, int[] columns, bool hasPositions)
    {
        bool isTimeFirst = !HasMachineFirst(draft, columns);
        foreach (var (index, column) in columns.Index())
        {
            draft.Use(column, Role.Route, hasPositions ? index + 1 : null);
            draft.Edit(column, rule => rule with { IsTimeFirst = isTimeFirst });
        }
    }

    private static bool MayBe(Heading heading, int column, bool hasSteps)
    {
        const Concept FreeText = Concept.Other | Concept.Description | Concept.Name | Concept.Product;
        const Concept OfAlternatives = Concept.Machine | Concept.Eligible | Concept.Route | Concept.Length;
        var phrase = heading[column];
        bool mayBe = heading.FlagOf(column) is { } flag
            ? flag is Role.Route or Role.Machine or Role.Eligible
            : !phrase.Has(FreeText | Concept.After | Concept.Predecessor) && (!hasSteps || phrase.Has(OfAlternatives));
        return mayBe && heading.UsesVocabulary && (!heading.Row[column].IsBlank || heading.Index < 0)
            && HoldsPairs(heading, column);
    }

    /// <summary>
    /// A name tells, and among numbers the side that counts up without a gap. Failing that, the user must.
    /// </summary>
    private static bool HasMachineFirst(Draft draft, int[] columns)
    {
        static bool CountsUp(List<string> texts) =>
            texts.Distinct().Select(text => int.TryParse(text, out int number) ? number : -1).ToList() is var numbers
            && numbers.Min() is 0 or 1 && numbers.Max() - numbers.Min() == numbers.Count - 1;
        var heading = draft.Heading;
        var items = columns.SelectMany(column => heading.Values(column).Texts)
            .SelectMany(text => RouteCells.ItemsIn(text) ?? [])
            .ToList();
        var (first, second) = (items.ConvertAll(item => item.First), items.ConvertAll(item => item.Second));
        var row = heading.Body.Find(each => !each[columns[0]].IsBlank) ?? heading.Row;
        return !first.TrueForAll(RouteCells.IsTime)
            || (second.TrueForAll(RouteCells.IsTime) && !heading.Options.Edits.IsTimeFirst
            && (heading.Options.Layout is not null || items.Count == 0 || (CountsUp(first), CountsUp(second)) switch
            {
                (true, false) => true,
                (false, true) => false,
                _ => throw new InputException(
                    heading.Table.PlaceOf(row, columns[0]),
                    $"in {Words.Quote(row[columns[0]].Text)}, the machine could be the first number or the second.",
                    new Answer("It is the first", "--layout", draft.Rule.Layout!.Value.Keyword()),
                    new Answer("It is the second", "--first", "time")),
            }));
    }
}
