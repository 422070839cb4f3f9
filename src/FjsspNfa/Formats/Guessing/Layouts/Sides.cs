using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>Tells a table that has a column for each job, and a row for each machine.</summary>
internal static class Sides
{
    private const Concept OfJobs = Concept.Job | Concept.Product | Concept.Order;
    private const Concept OfStages =
        Concept.Machine | Concept.Centre | Concept.Step | Concept.Operation | Concept.Processing;

    public static Heading Upright(Heading heading)
    {
        var upright = !heading.Table.IsTurned && LiesOnItsSide(heading) ? heading.Turned() : heading;

        // The corner names the rows, which are now the columns.
        if (upright.Table.IsTurned && !upright.Names(Role.Job))
        {
            upright.Show(0, Role.Job);
        }

        return upright;
    }

    public static bool LiesOnItsSide(Heading heading)
    {
        if (heading.Names(Role.Duration) || heading[0].Label is not null || heading.FlagOf(0) is not null
            || heading.Columns.Skip(1).Where(column => !heading.Row[column].IsBlank).ToList() is not [_, _, ..] others)
        {
            return false;
        }

        bool AreOnlyTimes() => others.TrueForAll(column =>
            !heading[column].Has(OfStages) && heading.ValuesIn(column).All(CellNumbers.LooksLikeNumber));
        bool areJobs = others.TrueForAll(column => heading[column] is { Label: not null } phrase && phrase.Has(OfJobs));
        bool areRowsMachines = heading.Body.Count > 1 && heading.Body.TrueForAll(row =>
            new Phrase(row[0].Text) is { Label: not null } name && name.IsOnly(Concept.Machine));
        bool isAsked = heading[0].IsOnly(Concept.Machine) && heading.Options.Layout == TableLayout.Flow;
        bool IsSquare() => others.TrueForAll(column => heading.Values(0).Texts.Contains(heading.Row[column].Text));
        return (areJobs && !heading.Names(Role.Job) && !IsSquare())
            || ((areRowsMachines || isAsked) && others.TrueForAll(column => !heading[column].IsKnown) && AreOnlyTimes()
                && (isAsked || others.TrueForAll(column => heading[column].Label is not null)));
    }

    /// <summary>Rows of stages under a series of names look just like jobs under their stages.</summary>
    public static void AskWhetherTurned(Signs table)
    {
        static bool IsSeries(IEnumerable<string> names) =>
            names.Select(name => name.TrimEnd("0123456789".ToCharArray()) is var stem && stem != name ? stem : name[..^1])
                .Distinct().ToList() is [{ Length: > 0 }];
        var heading = table.Heading;
        if (table.Key is not (>= 0 and var key) || heading.Table.IsTurned || heading.FlagOf(key) is not null
            || heading.Index < 0
            || heading.Names(Role.Job) || Array.Exists(table.Stages, column => heading[column].Has(OfStages)))
        {
            return;
        }

        bool namesStages = heading[key].Has(OfStages) || heading[key].Says(Term.Operator);
        bool namesJobs = IsSeries(table.Stages.Select(column => heading.Row[column].Text)) && heading.Values(key).AreNames
            && !IsSeries(heading.Values(key).Texts) && !heading.Row[key].IsBlank;
        if (namesStages || namesJobs)
        {
            throw heading.Unsound(
                $"the jobs could be the columns, such as {heading.Quoted(table.Stages[0])}, or the rows under"
                    + $" {heading.Quoted(key)}.",
                new Answer("Each column is a job, and each row a stage", "--turn", heading.Table.Title),
                new Answer("Each row is a job", heading.FlagFor(Role.Job, key)));
        }
    }
}
