namespace FjsspNfa.Formats.Headers;

/// <summary>Knows the headers of rules that the solver does not have, for which any role would be a wrong one.</summary>
internal static class UnplannedRules
{
    public const string Transport = "Transport between machines is not planned.";

    /// <summary>A sentence that names the rule. Null if the header is of none.</summary>
    public static string? In(Phrase phrase)
    {
        bool isLimit = phrase.Says(Term.Maximum) || phrase.Has(Concept.Latest);
        return isLimit && phrase.Has(Concept.Wait) ? "A maximum wait is not planned, so a plan may wait longer."
            : phrase.Says(Term.Transport) ? Transport
            : phrase.Says(Term.Stock) ? "Stock is not planned."
            : phrase.Says(Term.Load) && (isLimit || phrase.Has(Concept.Lot) || !phrase.IsKnown)
                && !phrase.Has(Concept.Length | Concept.Date | Concept.Units)
                ? "A load of several orders at once, as in an oven, is not planned."
            : null;
    }
}
