using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Reads columns that each stand for one machine.</summary>
internal static class Stages
{
    /// <summary>Among a machine's times, a cross or an endless time is one more way to say "not here".</summary>
    public static bool IsTime(Cell cell) =>
        !NoteRows.IsEmpty(cell) && cell.Text is not ("x" or "X" or "×" or "∞" or "inf" or "Inf" or "INF");

    public static bool IsZero(Cell cell) => cell.Text is ['0', ..] && !cell.Text.AsSpan().ContainsAnyExcept("0.,:");

    public static bool IsTick(Cell cell) => !cell.IsBlank && Vocabulary.Means(cell.Text, Term.Yes);

    public static bool IsTicked(Field field) => field.HasValue && field.IsYes();

    public static Field[] MachinesOf(HeadedTable table, int[] columns)
    {
        Limits.Machines.Enforce(columns.Length, table.Table.PlaceOf(table.Header));
        var machines = Array.ConvertAll(columns, table.NameOf);
        return machines.GroupBy(machine => machine.Cell.Kind == CellKind.Broken ? machine.Text : machine.Cell.Text)
            .FirstOrDefault(group => group.Count() > 1) is { } twice
            ? throw twice.Last().Error($"the machine {twice.Last().Quoted} has two columns.")
            : machines;
    }

    /// <summary>Whether a cell names the column's machine, in full or by the number or letter that it ends in.</summary>
    public static bool IsNamed(string stage, string name) => Cell.AreAlike(stage, name) || new Phrase(stage).Label == name;
}
