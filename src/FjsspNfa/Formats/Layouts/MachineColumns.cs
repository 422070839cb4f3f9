using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Layouts;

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
        Role.Duration, Role.PerPiece, Role.Rate,
    ];

    /// <summary>A column whose times cannot be read is a machine too, so that it is refused and not dropped.</summary>
    public static int[] WithTimes(Heading heading, int key)
    {
        bool HasTimes(int column) => !heading.ValuesIn(column).Any() || heading.ValuesIn(column).Any(cell =>
            CellNumbers.LooksLikeNumber(cell) || cell.Kind == CellKind.Broken || CellLengths.LooksLikeLength(cell));

        int[] candidates = [.. Candidates(heading, key)];
        var certain = candidates.Where(HasTimes).ToHashSet();
        var families = certain.Select(column => Family(heading.Row[column].Text)).ToHashSet();
        return Array.FindAll(candidates, column => certain.Contains(column)
            || (families.Contains(Family(heading.Row[column].Text))
                && heading.ValuesIn(column).Any(cell => cell.Text.Any(char.IsDigit))));
    }

    /// <summary>Columns that only say whether a machine can do the operation, beside one column of times.</summary>
    public static int[] WithTicks(Heading heading, int key)
    {
        int[] columns = [.. Candidates(heading, key).Where(column => heading.ValuesIn(column).Any()
            && heading.ValuesIn(column).DistinctBy(cell => cell.Text)
                .All(cell => IsTick(cell) || Vocabulary.Means(cell.Text, Term.No)))];
        return heading.Names(Role.Duration, Role.PerPiece) && columns.Length > 1 ? columns : [];
    }

    public static bool IsTick(Cell cell) => !cell.IsBlank && Vocabulary.Means(cell.Text, Term.Yes);

    /// <summary>Whether they are numbered, as M1 and M2 are. Under other headers, numbers might be anything.</summary>
    public static bool AreOneFamily(Heading heading, int[] columns) =>
        columns.DistinctBy(column => Family(heading.Row[column].Text)).Count() == 1
        && Array.TrueForAll(columns, column => heading.Row[column].Text.Any(char.IsDigit));

    public static bool HaveGaps(IEnumerable<Row> rows, int[] columns) =>
        rows.Any(row => Array.Exists(columns, column => !IsTime(row[column])));

    /// <summary>Among a machine's times, a cross or an endless time is one more way to say "not here".</summary>
    public static bool IsTime(Cell cell) =>
        !NoteRows.IsEmpty(cell) && cell.Text is not ("x" or "X" or "×" or "∞" or "inf" or "Inf" or "INF");

    public static bool IsZero(Cell cell) => cell.Text is ['0', ..] && !cell.Text.AsSpan().ContainsAnyExcept("0.,:");

    /// <summary>Claims the columns, and returns each one's machine.</summary>
    public static Field[] Take(HeadedTable table, int[] columns)
    {
        Limits.Machines.Enforce(columns.Length, table.Table.PlaceOf(table.Header));
        Array.ForEach(columns, column => table.Use(column, Role.Stage));
        var machines = Array.ConvertAll(columns, column => WithoutUnit(table.At(table.Header, column)));
        if (machines.GroupBy(machine => machine.Cell.Kind == CellKind.Broken ? machine.Text : machine.Cell.Text)
            .FirstOrDefault(group => group.Count() > 1) is { } twice)
        {
            throw twice.Last().Error($"the machine {twice.Last().Quoted} has two columns.");
        }

        if (!AreOneFamily(table.Heading, columns))
        {
            string names = Words.ListSome(Array.ConvertAll(machines, machine => machine.Cell.Text), MostNamed);
            table.Warn(table.Header, $"these columns are read as machines: {names}.");
        }

        return machines;
    }

    /// <summary>
    /// Whether 0 stands for "not on this machine". If the table has one, the user is told how it is read.
    /// </summary>
    public static bool ZeroIsIneligible(HeadedTable table, IReadOnlyList<Row> rows, int[] columns)
    {
        bool isIneligible = table.Options.Zero is { } stated ? stated == ZeroMeaning.Ineligible : !HaveGaps(rows, columns);
        if (table.Options.Zero is null
            && rows.FirstOrDefault(row => Array.Exists(columns, column => IsZero(row[column]))) is { } first)
        {
            table.Warn(first, isIneligible
                ? "no cell is blank, so 0 is read as \"not on this machine\". If it is a duration, give --zero duration."
                : "0 is read as a duration of 0. If it means \"not on this machine\", give --zero ineligible.");
        }

        return isIneligible;
    }

    private static IEnumerable<int> Candidates(Heading heading, int key) =>
        heading.Columns.Where(column => column != key && !heading.Row[column].IsBlank && MayBeMachine(heading, column));

    private static bool MayBeMachine(Heading heading, int column)
    {
        if (heading.FlagOf(column) is { } flag)
        {
            return flag == Role.Stage
                || (flag is Role.PerPiece or Role.Rate && !heading.Names(Role.Machine)
                    && heading.Candidates(flag).Count > 1);
        }

        // Without a start beside it, "Finish" is a stage.
        var phrase = heading[column];
        if (!heading.PrefersExact && phrase.Has(Concept.Stage) && phrase.IsOnly(Concept.Stage | Concept.Units)
            && !heading.Names(Role.Start) && !heading.Names(Role.Machine))
        {
            return true;
        }

        bool HasRole() => Array.Exists(OtherRoles, role => RoleRules.Rank(phrase, role) is not null)
            && !phrase.IsOnly(Concept.Delivery | Concept.Processing);
        bool IsOther() =>
            phrase.Label is not null ? phrase.Has(Concept.Cost | Concept.Quantity | Concept.Date | Concept.Setup)
            : phrase.Has(phrase.IsKnown ? NoMachine : NoTimes)
                || (phrase.Words is [.., var last] && last.HasFlag(Concept.Type)) || HasRole();
        return !ExactHeaders.IsNotAMachine(heading.Row[column].Text) && !(heading.UsesVocabulary && IsOther());
    }

    /// <summary>Version 1 kept a unit as part of the name, and so do the tables that it read.</summary>
    private static Field WithoutUnit(Field header) =>
        !header.Table.Heading.PrefersExact && header.Table.UnitOf(header.Column) is not null
        && header.Cell.Text.AsSpan().IndexOfAny('(', '[') is > 0 and var bracket
            ? header.Part(header.Cell.Text[..bracket])
            : header;

    /// <summary>What M1 and M2 have in common.</summary>
    private static string Family(string name) => string.Concat(name.Where(char.IsLetter));
}
