using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Splits cells that list alternative machines, as <c>M1|M2</c> does, and their times.</summary>
/// <param name="routes">What they are added to.</param>
/// <param name="isListed">Whether a name stands in a table of machines, and so is one name.</param>
internal sealed class MachineLists(Routes routes, Func<string, bool> isListed)
{
    /// <summary>Whether a text is a list, in a column that is split at those signs.</summary>
    public static bool Splits(string text, string signs) =>
        (signs.Contains(ColumnRule.Brackets) && CellLists.IsBracketed(text))
        || (CellLists.SeparatorOf(text) is { } separator && signs.Contains(separator));

    /// <summary>A time for each of so many machines. Null if the cell has one for all.</summary>
    public static string[]? TimesIn(Field time, int count)
    {
        var (text, mark) = (time.Cell.Text, time.Table.Recipe.DecimalMark);
        string[] times = time.Cell.Kind == CellKind.Text ? CellLists.Split(text) : [text];
        bool mayBeDecimal = times.Length == 2 && CellLists.SeparatorOf(text) == ',' && !CellLists.IsBracketed(text)
            && !text.Contains(' ');
        if (mayBeDecimal && count == 2 && mark is null && time.Table.Table.UsualDecimalMark != '.')
        {
            throw time.Error(
                $"{time.Quoted} could be one time or two.",
                new Answer("It is one", "--decimal-mark", "comma"), new Answer("It is two", "--decimal-mark", "point"));
        }

        return mayBeDecimal && (count != 2 || mark == ',') ? null
            : times is [var one] ? (one == text ? null : [.. Enumerable.Repeat(one, count)])
            : times.Length == count && count > 0 ? times
            : throw time.Error(
                $"{time.Quoted} has {Words.Count(times.Length, "time")} for {Words.Count(count, "machine")}.");
    }

    public void Add(Step step, Field machine, Field time)
    {
        var (text, signs) = (machine.RequiredText("machine"), machine.Rule?.Lists ?? "");
        if (signs.Length == 0)
        {
            routes.Add(step, machine, time);
            return;
        }

        bool isList = Splits(text, signs) && !isListed(text);
        string[] names = isList ? CellLists.Split(text) : [text];
        string[]? times = names.Length == 0 ? throw machine.Error("the machine is missing.")
            : isList ? TimesIn(time, names.Length)
            : null;
        foreach (var (index, name) in names.Index())
        {
            bool isNumbered = signs.Contains(ColumnRule.Brackets) && !isListed(name);
            routes.Add(
                step, isNumbered ? Routes.Numbered(machine.Part(name)) : machine.Part(name),
                times is null ? time : time.Part(times[index]));
        }
    }
}
