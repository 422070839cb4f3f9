using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;

namespace FjsspNfa.Formats.Guessing.Evidence;

/// <summary>
/// Settles the columns that got no role: those that only describe are labels, and the rest get a warning.
/// </summary>
internal static class Leftovers
{
    private const Concept Describing = Concept.Name | Concept.Description;

    /// <summary>Beside these, a word like customer or material is part of a rule.</summary>
    private const Concept Ruling = Concept.Length | Concept.Date | Concept.Due | Concept.Release | Concept.Priority
        | Concept.Weight | Concept.Quantity | Concept.Setup | Concept.Eligible | Concept.Start | Concept.End | Concept.Units
        | Concept.Family;

    public static void Settle(Draft draft)
    {
        var heading = draft.Heading;
        var allowed = TableForms.RolesOf(draft.Kind, draft.Rule.Layout);
        foreach (int column in Enumerable.Range(0, heading.Width).Where(draft.IsFree).ToList())
        {
            var (header, flag) = (heading.Row[column].Text, heading.FlagOf(column));
            if (header.Length == 0 && heading.Body.TrueForAll(row => row[column].IsBlank))
            {
                continue;
            }

            if (flag != Role.Ignore && heading.ReasonToLeave(column) is null && LabelIn(draft, column) is var (role, name)
                && Array.Find([role, Role.Label, Role.JobLabel], allowed.Contains) is not Role.Ignore and var fitting)
            {
                draft.Use(column, fitting);
                draft.Edit(column, rule => rule with { Name = name });
                continue;
            }

            // A holiday's name has nowhere to go, but it is no rule either.
            bool isNote = flag is Role.Note or Role.Label
                || (flag is null && heading.ReasonToLeave(column) is null && Describes(heading, column));
            string? warning = isNote || flag == Role.Ignore ? null : ColumnAdvice.For(draft, column);
            draft.Use(column, isNote ? Role.Note : Role.Ignore);
            draft.Edit(column, rule => rule with { Warning = warning });
        }
    }

    /// <summary>Whether its header says that it only describes, and its cells do not gainsay that.</summary>
    public static bool Describes(Heading heading, int column)
    {
        var (phrase, values) = (heading[column], heading.Values(column));
        bool isNamed = phrase.Says(Term.Describes) || (phrase.Has(Describing) && !phrase.Says(Term.Operator)
            && !phrase.Says(Term.Tool) && !phrase.Says(Term.Skill));
        bool mayBeCode = phrase.Has(Concept.Id) || phrase.Without(Term.Describes) is { Words: [] };
        return heading.UsesVocabulary && isNamed && !phrase.Has(Ruling) && UnplannedRules.In(phrase) is null
            && (values.IsEmpty || values.AreNames || (mayBeCode && !values.AreDates));
    }

    private static (Role Role, string? Name)? LabelIn(Draft draft, int column)
    {
        var heading = draft.Heading;
        string header = heading.Row[column].Text;
        string? After(string prefix) =>
            header.StartsWith(prefix, StringComparison.Ordinal) ? header[prefix.Length..] : null;
        return heading.FlagOf(column) is Role.Label or Role.JobLabel ? (heading.FlagOf(column)!.Value, null)
            : After(ExactHeaders.LabelPrefix) is { } own ? (Role.Label, own)
            : After(ExactHeaders.JobLabelPrefix) is { } ofJob ? (Role.JobLabel, ofJob)
            : Describes(heading, column) ? (IsOfJob(draft, column) ? Role.JobLabel : Role.Label, null)
            : null;
    }

    /// <summary>A text that each job's first row has, and that never changes within a job, is the job's.</summary>
    private static bool IsOfJob(Draft draft, int column)
    {
        int key = draft[draft.Kind == TableKind.Routings ? Role.Product : Role.Job];
        if (!draft.Rule.HoldsSteps || key < 0)
        {
            return false;
        }

        Dictionary<string, string> firsts = [];
        string job = "";
        return draft.Heading.Body.TrueForAll(row =>
            firsts.TryAdd(job = row[key].IsBlank ? job : row[key].Text, row[column].Text)
            || firsts[job] == row[column].Text || (row[column].IsBlank && row[key].IsBlank));
    }
}
