using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Headers;

/// <summary>Says which flag would use an ignored column.</summary>
internal static class ColumnAdvice
{
    private static readonly (Concept Sign, Role Role)[] Likely =
    [
        (Concept.Due | Concept.Delivery | Concept.End, Role.Due), (Concept.Release | Concept.Start, Role.Release),
        (Concept.Date, Role.Due), (Concept.Weight, Role.Weight), (Concept.Setup, Role.Setup), (Concept.Wait, Role.Wait),
        (Concept.Family, Role.Family), (Concept.Quantity, Role.Quantity), (Concept.Each, Role.PerPiece),
    ];

    public static string Flag(Role role, string header) => $"--column {role.Keyword()}={Argument(header)}";

    public static string Argument(string header) =>
        header.All(letter => char.IsLetterOrDigit(letter) || letter == '_') ? header : Words.Quote(header);

    /// <summary>A sentence with a space before it, or nothing for a table that takes no flags.</summary>
    public static string For(HeadedTable table, int column)
    {
        var (phrase, header) = (table.Heading[column], table.Header[column].Text);
        if (!table.Heading.TakesFlags || header.Length == 0)
        {
            return "";
        }

        if (table.Heading.ReasonToLeave(column) is { } reason)
        {
            return $" {reason}";
        }

        bool isOfJobs = table.Has(Role.Job) || table.Has(Role.Product);
        return isOfJobs && phrase.Has(Concept.Priority)
                ? $" A priority is not a weight, since 1 may be the highest or the lowest. If more is more urgent, give {Flag(Role.Weight, header)}."
            : isOfJobs && Array.Find(Likely, each => phrase.Has(each.Sign) && !table.Has(each.Role)) is { Sign: not 0 } likely
                ? $" {Flag(likely.Role, header)} would use it."
            : Enumerable.Range(0, table.Width).Any(other => table.RoleOf(other) == Role.Stage)
                && table.ValuesIn(column).Any(field => CellNumbers.LooksLikeNumber(field.Cell))
                ? $" If it has a machine's times, give {Flag(Role.Stage, header)}."
            : $" To use it, give --column ROLE={Argument(header)}.";
    }
}
