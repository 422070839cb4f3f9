using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>Finds weekly hours, in a table of shifts or beside machines or people.</summary>
internal static class WeekColumns
{
    private const int Week = 7;

    public static bool AreWeekdays(ColumnValues values) => values.Most(cell => CellWeeks.DaysIn(cell.Text) is not null);

    /// <summary>For a table in which they are optional, so that the values must show them.</summary>
    public static Draft AssignOwnHours(this Draft draft)
    {
        var heading = draft.Heading;
        bool hasDays = heading.Best(Role.Days) is { } days
            && (AreWeekdays(heading.Values(days)) || AreListsOfNumbers(heading.Values(days)));
        bool areTimes = heading.HasSpan() && !heading.First(Role.Start, CellDates.LooksLikeDate)
            && (hasDays || heading.FlagOf(heading.Best(Role.Start)!.Value) is not null
                || heading.First(Role.Start, CellLengths.IsClock));
        draft.AssignIf(Role.Pattern, _ => false);
        return areTimes ? draft.Assign(Role.Start, Role.End).AssignIf(Role.Days, _ => hasDays).RequireDays() : draft;
    }

    public static Draft RequireDays(this Draft draft)
    {
        var heading = draft.Heading;
        Answer On(string text, string days) => new(text, "--constant", $"{heading.Table.Title}:days={days}");
        if (!draft.Has(Role.Days))
        {
            throw heading.Error(
                $"there are hours, but there is no column Days among {heading.Listed}.",
                On("They hold from Monday to Friday", "Mon-Fri"), On("They hold on every day", "Mon-Sun"),
                On("They hold from Monday to Saturday", "Mon-Sat"));
        }

        if (draft[Role.Days] is >= 0 and var column && heading.Values(column) is var values
            && (AreListsOfNumbers(values) || (values.AreNumbers && values.Texts.Count >= 5 && values.All(IsDayNumber))))
        {
            NameDays(draft, column);
        }

        return draft;
    }

    private static bool IsDayNumber(string text) => text is [>= '0' and <= '7'];

    /// <summary>A lone number may be a count of days.</summary>
    private static bool AreListsOfNumbers(ColumnValues values) =>
        values.All(text => Array.TrueForAll(CellLists.StepsIn(text), IsDayNumber))
            && values.Texts.Any(text => text.Length > 1);

    /// <summary>Days are counted from Monday, as 0 if that occurs and otherwise as 1.</summary>
    private static void NameDays(Draft draft, int column)
    {
        int monday = draft.Heading.Values(column).Texts.Any(text => text.Contains('0')) ? 0 : 1;
        var words = Enumerable.Range(0, Week)
            .ToDictionary(day => (monday + day).Text(), day => ((DayOfWeek)((day + 1) % Week)).ToString()[..3]);
        draft.Edit(column, rule => rule with { Words = words });
        if (!draft.Heading.Options.Edits.Words.Exists(each => IsDayNumber(each.Word)))
        {
            draft.Heading.Warn(
                $"under {draft.Heading.Quoted(column)}, {monday} is read as Monday. --word NUMBER=DAY names another day.");
        }
    }
}
