using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Headers;

/// <summary>Says which flag would use an ignored column.</summary>
internal static class ColumnAdvice
{
    private static readonly (Concept Sign, Role Role)[] Likely =
    [
        (Concept.Due | Concept.Delivery | Concept.End, Role.Due), (Concept.Release | Concept.Start, Role.Release),
        (Concept.Weight, Role.Weight), (Concept.Setup, Role.Setup), (Concept.Wait, Role.Wait),
        (Concept.Family, Role.Family), (Concept.Each, Role.PerPiece),
    ];

    public static string Flag(Role role, string header) => $"--column {role.Keyword()}={Argument(header)}";

    public static string Argument(string header) =>
        header.All(letter => char.IsLetterOrDigit(letter) || letter == '_') ? header : Words.Quote(header);

    /// <param name="time">A cell of the times that the quantity could multiply, if they are in a table.</param>
    public static string ForQuantity(Field? time)
    {
        const string Reading = "The times are taken as those of the whole job.";
        string others = time?.Table.Has(Role.Duration) == false ? ", and so for each column of times" : "";
        return time is { } first
            ? $"{Reading} If they are for each piece, give {Flag(Role.PerPiece, first.Header)}{others}."
            : Reading;
    }

    /// <summary>A sentence with a space before it, or nothing for a table that takes no flags.</summary>
    public static string For(HeadedTable table, int column)
    {
        var (phrase, header) = (table.Heading[column], table.Header[column].Text);
        if (!table.Heading.TakesFlags || header.Length == 0)
        {
            return "";
        }

        if ((table.Heading.ReasonToLeave(column) ?? UnplannedRules.In(header, phrase)) is { } reason)
        {
            return $" {reason}";
        }

        bool isOfJobs = table.Has(Role.Job) || table.Has(Role.Product);
        bool IsFree(Role role) => isOfJobs && table.Heading.HasSought(role) && !table.Has(role);
        if (phrase.Has(Concept.Priority) && IsFree(Role.Weight))
        {
            return " A priority is not a weight, since 1 may be the highest or the lowest. If more is more urgent, give"
                + $" {Flag(Role.Weight, header)}.";
        }

        // A word like kg or operator makes it another thing than its role, and any date may be one of many.
        bool mayBeTerm = !phrase.Has(Concept.Actual) && !phrase.Words.Contains(Concept.Other);
        var signs = phrase.Has(Concept.Date) && phrase.Has(Concept.Plan) && !phrase.Has(Concept.Release | Concept.Start)
            ? phrase.Meanings | Concept.Due
            : phrase.Meanings;
        var likely = Array.Find(Likely, each => mayBeTerm && (signs & each.Sign) != 0 && IsFree(each.Role));
        bool mayBeStage = Enumerable.Range(0, table.Width).Any(other => table.RoleOf(other) == Role.Stage)
            && table.ValuesIn(column).Any(field => CellNumbers.LooksLikeNumber(field.Cell));
        return likely.Sign != Concept.None ? $" {Flag(likely.Role, header)} would use it."
            : mayBeStage ? $" If it has a machine's times, give {Flag(Role.Stage, header)}."
            : $" To use it, give --column ROLE={Argument(header)}.";
    }
}
