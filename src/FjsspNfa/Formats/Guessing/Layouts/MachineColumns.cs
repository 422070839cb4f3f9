using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>Decides which columns of a wide or a flow table are machines, and says so wherever that is a guess.</summary>
internal static class MachineColumns
{
    private const int MostNamed = 30;

    /// <summary>Even among unknown words, these tell a column of numbers that are no times.</summary>
    private const Concept NoTimes =
        Concept.Cost | Concept.Quantity | Concept.Date | Concept.Due | Concept.Priority | Concept.Total;

    private const Concept NoMachine =
        NoTimes | Concept.Type | Concept.Other | Concept.Id | Concept.Name | Concept.Description | Concept.Count;

    private static readonly Role[] OtherRoles =
    [
        Role.Job, Role.Operation, Role.Machine, Role.Quantity, Role.Release, Role.Due, Role.Weight, Role.Family,
        Role.Setup, Role.Wait, Role.Pausable, Role.Predecessor, Role.After, Role.Start, Role.End, Role.Unit,
        Role.MaterialDate, Role.PinnedStart, Role.PinnedMachine, .. ShopRoles.Times,
    ];

    /// <summary>A column whose times cannot be read is a machine too, so that it is refused and not dropped.</summary>
    public static int[] WithTimes(Heading heading, params int?[] keys)
    {
        bool HasTimes(int column) => heading.Values(column).IsEmpty || heading.ValuesIn(column).Any(cell =>
            CellNumbers.LooksLikeNumber(cell) || cell.Kind == CellKind.Broken || CellLengths.LooksLikeLength(cell));

        int[] candidates = [.. Candidates(heading, keys)];
        var certain = candidates.Where(HasTimes).ToHashSet();
        var families = certain.Select(column => Family(heading.Row[column].Text)).ToHashSet();
        return Array.FindAll(candidates, column => certain.Contains(column)
            || (families.Contains(Family(heading.Row[column].Text))
                && heading.ValuesIn(column).Any(cell => cell.Text.Any(char.IsDigit))));
    }

    /// <summary>Columns that only say whether a machine can do the operation.</summary>
    public static int[] WithTicks(Heading heading, params int?[] keys) =>
        Candidates(heading, keys).Where(column => heading.Values(column).Most(cell => cell.Text.Length < 6)
            && heading.Values(column).All(text => Stages.IsTick(text) || Vocabulary.Means(text, Term.No)))
            .ToArray() is [_, _, ..] columns ? columns : [];

    /// <summary>Whether they are numbered, as M1 and M2 are. Under other headers, numbers might be anything.</summary>
    public static bool AreOneFamily(Heading heading, int[] columns) =>
        columns.DistinctBy(column => Family(heading.Row[column].Text)).Count() == 1
        && Array.TrueForAll(columns, column => heading.Index < 0 || heading.Row[column].Text.Any(char.IsDigit));

    public static bool HaveGaps(IEnumerable<Row> rows, int[] columns) =>
        rows.Any(row => Array.Exists(columns, column => !Stages.IsTime(row[column])));

    /// <summary>Gives each column the role, and its machine's name.</summary>
    public static void Use(Draft draft, int[] columns, Role role)
    {
        var heading = draft.Heading;
        foreach (var (index, column) in columns.Index())
        {
            draft.Use(column, role);
            draft.Edit(column, rule =>
                rule with { Name = rule.Header.Length == 0 ? $"M{index + 1}" : WithoutUnit(draft, column) });
        }

        if (!AreOneFamily(heading, columns))
        {
            string names = Words.ListSome(Array.ConvertAll(columns, column => draft.RuleOf(column)!.Title), MostNamed);
            heading.Warn($"these columns are read as machines: {names}.");
        }
    }

    /// <summary>Settles whether 0 stands for "not on this machine". If the rows have one, the user is told.</summary>
    public static void SettleZero(Draft draft, List<Row> rows, int[] columns)
    {
        var stated = draft.Heading.Options.Zero;
        var meaning = stated ?? (HaveGaps(rows, columns) ? ZeroMeaning.Duration : ZeroMeaning.Ineligible);
        draft.Rule = draft.Rule with { Zero = meaning };
        if (stated is null && rows.Find(row => Array.Exists(columns, column => Stages.IsZero(row[column]))) is { } first)
        {
            draft.Heading.Warn(first, meaning == ZeroMeaning.Ineligible
                ? "no cell is blank, so 0 is read as \"not on this machine\". If it is a duration, give --zero duration."
                : "0 is read as a duration of 0. If it means \"not on this machine\", give --zero ineligible.");
        }
    }

    private static IEnumerable<int> Candidates(Heading heading, int?[] keys) => heading.Columns.Where(column =>
        !keys.Contains(column) && (heading.Index < 0 || !heading.Row[column].IsBlank) && MayBeMachine(heading, column));

    private static bool MayBeMachine(Heading heading, int column)
    {
        if (heading.FlagOf(column) is { } flag)
        {
            return flag is Role.Stage or Role.Tick
                || (flag is Role.PerPiece or Role.Rate && !heading.Names(Role.Machine)
                    && heading.Candidates(flag).Count > 1);
        }

        // Without a start beside it, "Finish" is a stage.
        var (phrase, header) = (heading[column], heading.Row[column].Text);
        if (!heading.PrefersExact && phrase.Has(Concept.Stage) && phrase.IsOnly(Concept.Stage | Concept.Units)
            && !heading.Names(Role.Start) && !heading.Names(Role.Machine))
        {
            return true;
        }

        bool HasRole() => Array.Exists(OtherRoles, role => RoleRules.Rank(phrase, role) is not null)
            && !phrase.IsOnly(Concept.Delivery | Concept.Processing);
        bool IsOther() =>
            phrase.Label is not null ? phrase.Has(Concept.Cost | Concept.Quantity | Concept.Date | Concept.Setup)
            : phrase.Has(phrase.IsKnown ? NoMachine : NoTimes) || ExactHeaders.IsLabel(header)
                || (phrase.Words is [.., var last] && last.HasFlag(Concept.Type)) || HasRole();
        return !ExactHeaders.IsNotAMachine(header) && !(heading.UsesVocabulary && IsOther());
    }

    /// <summary>Null if the header is the name. Under exact headers it always is, as it was in version 1.</summary>
    private static string? WithoutUnit(Draft draft, int column) =>
        !draft.Heading.PrefersExact && draft.UnitOf(column) is not null
        && draft.Heading.Row[column].Text is var header && header.AsSpan().IndexOfAny('(', '[') is > 0 and var bracket
            ? header[..bracket].Trim()
            : null;

    /// <summary>What M1 and M2 have in common.</summary>
    private static string Family(string name) => string.Concat(name.Where(char.IsLetter));
}
