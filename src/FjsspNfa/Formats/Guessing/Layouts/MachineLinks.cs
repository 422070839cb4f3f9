using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>Finds the operations' column of machines by its values, and whether its cells are lists.</summary>
internal static class MachineLinks
{
    /// <summary>
    /// Marks the column in which a table of jobs and times names machines, where its headers would mislead.
    /// </summary>
    public static void Show(Heading heading, IReadOnlyList<Heading> all)
    {
        if (!heading.UsesVocabulary || !heading.HasTime() || heading.PrefersExact)
        {
            return;
        }

        int? named = heading.Best(ShopRoles.Places);
        if (named is { } column && (heading.FlagOf(column) is not null || !heading.Values(column).IsConstant))
        {
            return;
        }

        var lists = all.Where(other => other != heading && !other.HasJob() && !(other.HasStep() && other.HasTime())
            && (other.HasMachine() || other.IsNamedMachines()));
        int?[] keys = [heading.Best(Role.Job), heading.Best(Role.Operation), named];
        bool IsListed(int own) => lists.Any(other => other.Columns.Any(key => heading.LinksTo(own, other, key)));
        bool IsNamed(int own) => named is not null && heading[own].Has(Concept.Machine | Concept.Centre)
            && !heading[own].Has(Concept.Length | Concept.Cost | Concept.Name | Concept.Description)
            && !heading.Values(own).IsConstant;
        int found = heading.Columns.FirstOrDefault(
            own => !keys.Contains(own) && heading.FlagOf(own) is null && !heading.Values(own).IsEmpty
                && !heading[own].Has(Concept.Length | Concept.Quantity | Concept.Family | Concept.Product)
                && (IsNamed(own) || (named is null && IsListed(own))),
            -1);
        if (found < 0)
        {
            return;
        }

        heading.Show(found, Role.Machine);
        if (named is { } constant)
        {
            heading.Leave(constant, $"It is the same in every row, so {heading.Quoted(found)} is taken for the machine.");
        }
    }

    /// <summary>A name may have a comma or a slash too, so a column is split only where something shows lists.</summary>
    public static void SettleLists(Draft draft, Draft? times, HashSet<string> listed)
    {
        var heading = draft.Heading;
        int column = draft.Has(Role.Machine) ? draft[Role.Machine] : draft[Role.WorkCentre];
        if (column < 0 || draft.RuleOf(column)!.Position is not null || !heading.UsesVocabulary
            || heading.Options.RoleOf(heading.Table.Title, heading.Row[column].Text, column) == Role.Machine)
        {
            return;
        }

        List<string> doubtful =
            [.. heading.Values(column).Texts.Where(text => !listed.Contains(text) && CellLists.MayBeList(text))];
        var lists = SureLists(draft, column, times == draft, doubtful, listed).ToList();
        string signs = string.Concat(lists.Select(CellLists.SeparatorOf).Distinct().Order())
            + (lists.Exists(CellLists.IsBracketed) ? ColumnRule.Brackets : "");
        draft.Edit(column, rule => rule with { Lists = signs });
        if (!heading.PrefersExact && doubtful.Find(text => !MachineLists.Splits(text, signs)) is { } kept)
        {
            heading.Warn(
                heading.Body.Find(row => row[column].Text == kept)!,
                $"{Words.Quote(kept)} is read as one machine. If it lists several, give"
                + $" {Answer.Spell(heading.FlagFor(Role.Eligible, column))}.");
        }
    }

    private static IEnumerable<string> SureLists(
        Draft draft, int column, bool hasTimes, List<string> texts, HashSet<string> listed)
    {
        var heading = draft.Heading;
        if (texts.Count == 0 || heading.FlagOf(column) == Role.Eligible
            || (!heading.PrefersExact && heading[column].Has(Concept.Eligible)))
        {
            return texts;
        }

        int[] times = hasTimes ? [.. draft.All(ShopRoles.Times)] : [];
        var mentions = texts.SelectMany(text => CellLists.Split(text).Distinct()).CountBy(name => name).ToDictionary();
        var besideLists = heading.Body
            .Where(row => Array.Exists(times, time =>
                !CellNumbers.LooksLikeNumber(row[time]) && CellLists.MayBeList(row[time].Text)))
            .Select(row => row[column].Text).ToHashSet();
        bool HasKnownPart(string[] names) => Array.Exists(names, name =>
            listed.Contains(name) || heading.Values(column).Texts.Contains(name) || mentions[name] > 1);
        bool IsSeries(string[] names) =>
            names.Length > 1 && names.DistinctBy(name => string.Concat(name.Where(char.IsLetter))).Count() == 1;
        bool IsNoName(string text) => CellLists.IsBracketed(text) || CellLists.SeparatorOf(text) is '|' or ';' or '、';
        return texts.Where(text => besideLists.Contains(text) || (!heading.PrefersExact && IsNoName(text))
            || HasKnownPart(CellLists.Split(text)) || IsSeries(CellLists.Split(text)));
    }
}
