using System.Text.RegularExpressions;

namespace FjsspNfa.Formats.Headers;

/// <summary>Knows the headers of rules that the solver does not have, for which any role would be a wrong one.</summary>
internal static partial class UnplannedRules
{
    /// <summary>A sentence that names the rule. Null if the header is of none.</summary>
    public static string? In(string header, Phrase phrase)
    {
        bool Says(Term term) => Word().Matches(header).Any(word => Vocabulary.Means(word.Value, term));
        bool isLimit = Says(Term.Maximum) || phrase.Has(Concept.Latest);
        return isLimit && phrase.Has(Concept.Wait) ? "A maximum wait is not planned, so a plan may wait longer."
            : Says(Term.Transport) ? "Transport between machines is not planned."
            : Says(Term.Stock) ? "Stock is not planned."
            : Says(Term.Load) && (isLimit || phrase.Has(Concept.Lot) || !phrase.IsKnown)
                && !phrase.Has(Concept.Length | Concept.Date)
                ? "A load of several orders at once, as in an oven, is not planned."
            : Says(Term.Material) && phrase.Has(Concept.Date | Concept.Release | Concept.Delivery | Concept.Due)
                ? "The date of a step's material is not planned, so the step may start before it."
            : null;
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Word();
}
