using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Evidence;

/// <summary>Says what an ignored column may hold, and which flag would use it.</summary>
internal static class ColumnAdvice
{
    private static readonly (Concept Sign, Role Role)[] Likely =
    [
        (Concept.Due | Concept.Delivery | Concept.End, Role.Due), (Concept.Release | Concept.Start, Role.Release),
        (Concept.Weight, Role.Weight), (Concept.Setup, Role.Setup), (Concept.Wait, Role.Wait),
        (Concept.Family, Role.Family), (Concept.Each, Role.PerPiece),
    ];

    /// <summary>A sentence, or nothing.</summary>
    public static string For(Draft draft, int column)
    {
        var heading = draft.Heading;
        var (phrase, values) = (heading[column], heading.Values(column));
        string Flag(Role role) => Answer.Spell(heading.FlagFor(role, column));
        if (heading.Row[column].IsBlank)
        {
            return heading.ReasonToLeave(column) ?? "";
        }

        if ((heading.ReasonToLeave(column) ?? UnplannedRules.In(phrase)) is { } reason)
        {
            return reason;
        }

        bool IsFree(Role role) => draft.Has(Role.Job, Role.Product, Role.JobAndOperation) && draft.Wants(role);
        string reference = heading.Table.ReferenceTo(heading.Row, column);
        if (phrase.Has(Concept.Priority) && IsFree(Role.Weight) && values.AreNumbers)
        {
            return "A priority is not a weight, since 1 may be the highest or the lowest. If more is more urgent, give"
                + $" {Flag(Role.Weight)}.";
        }

        if (phrase.Says(Term.Status) && (IsFree(Role.Due) || draft.Has(Role.Due))
            && values.Texts.FirstOrDefault(text => Vocabulary.Means(text, Term.Finished)) is { } finished)
        {
            return $"Rows with {Words.Quote(finished)} are planned too, unless you give"
                + $" {Answer.Spell("--leave-out", $"{reference}={finished}")}.";
        }

        if (phrase.Says(Term.Tool) && IsFree(Role.Tool) && values.AreNames)
        {
            return $"No table says how many there are of each. If there is one, give {Flag(Role.Tool)}.";
        }

        bool MayBe(Role role) => draft.Wants(role) && heading.Best(role) == column && values.AreNumbers;
        if (MayBe(Role.Speed))
        {
            return $"If the operations' times are still to be divided by it, give {Flag(Role.Speed)}.";
        }

        if (Array.Find([Role.AvailableFrom, Role.AvailableUntil], MayBe) is not Role.Ignore and var edge)
        {
            return $"If it counts from the start of the plan, give {Flag(edge)}.";
        }

        // A word like kg or operator makes it another thing than its role, and any date may be one of many.
        bool mayBeTerm = !phrase.Has(Concept.Actual) && !phrase.Words.Contains(Concept.Other);
        var signs = phrase.Has(Concept.Date) && phrase.Has(Concept.Plan) && !phrase.Has(Concept.Release | Concept.Start)
            ? phrase.Meanings | Concept.Due
            : phrase.Meanings;
        var likely = Array.Find(Likely, each => mayBeTerm && (signs & each.Sign) != 0 && IsFree(each.Role));
        return likely.Sign != Concept.None ? $"{Flag(likely.Role)} would use it."
            : draft.Has(Role.Stage) && values.Sample.Count > 0 ? $"If it has a machine's times, give {Flag(Role.Stage)}."
            : $"To use it, give {Answer.Spell("--column", $"ROLE={reference}")}.";
    }
}
