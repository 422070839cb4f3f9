using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>Finds columns like "Machine 1, Time 1, Machine 2, Time 2", or "Machine, Alternative machine, Time".</summary>
internal static class ColumnPairs
{
    private const Concept Counting = Concept.Operation | Concept.Step | Concept.Task | Concept.Eligible | Concept.Id;

    /// <summary>Empty unless there are several machine columns. They may all share one column of times.</summary>
    public static List<(int Machine, int Time)> In(Heading heading)
    {
        if (heading.Options.Layout == TableLayout.Pairs
            && Array.TrueForAll(heading.Row.Cells, cell => CellNumbers.IsDigits(cell))
            && Headless.HasPairs(heading))
        {
            return [.. Enumerable.Range(0, heading.Width / 2).Select(step => (2 * step, (2 * step) + 1))];
        }

        var machines = Numbered(heading, Role.Machine, Role.WorkCentre);
        var times = Numbered(heading, Role.Duration, Role.PerPiece);
        if (machines.Count == 0 && !heading.Names(Role.Operation))
        {
            // Beside "Step 1 time", "Step 1" is where that step runs.
            machines = [.. heading.InOrder(
                heading.Columns.Where(column => heading[column].Label is not null && heading[column].IsOnly(Counting)))];
        }

        if (machines.Count < 2 || times.Count == 0)
        {
            return [];
        }

        bool namesMachines = machines.Exists(column => heading.ValuesIn(column).Any(cell =>
            !CellNumbers.LooksLikeNumber(cell) && !CellLengths.LooksLikeLength(cell) && !Stages.IsTick(cell)
            && !Vocabulary.Means(cell.Text, Term.No)));

        // M1, M2, P1 and P2 may be four machines.
        bool isSure = namesMachines || !heading.Names(Role.Operation)
            || times.TrueForAll(column => !heading[column].IsAbbreviated);
        bool areAlternatives = machines.Skip(1).All(column => heading[column].Has(Concept.Machine | Concept.Centre)
            && (heading[column].Has(Concept.Eligible) || heading[machines[0]].Label is not null));
        return times.Count == machines.Count && isSure ? [.. machines.Zip(times)]
            : times is [var only] && namesMachines && areAlternatives && heading.Names(Role.Operation)
                ? machines.ConvertAll(machine => (machine, only))
            : [];
    }

    /// <summary>Gives each pair its position. A time that all share has none.</summary>
    public static void Use(Draft draft, List<(int Machine, int Time)> pairs)
    {
        var heading = draft.Heading;
        foreach (var (index, (machine, time)) in pairs.Index())
        {
            bool isCentre = heading[machine].Has(Concept.Centre) && draft.Rule.Layout != TableLayout.JobColumns;
            draft.Use(machine, isCentre ? Role.WorkCentre : Role.Machine, index + 1);
            draft.Use(
                time, heading[time].Has(Concept.Each) ? Role.PerPiece : Role.Duration,
                pairs[0].Time == pairs[^1].Time ? null : index + 1);
        }
    }

    /// <summary>The columns of the roles, if all but the first are numbered, repeated or called alternatives.</summary>
    private static List<int> Numbered(Heading heading, Role role, Role other)
    {
        List<int> columns = [.. heading.Columns.Where(column => heading.UsesVocabulary && heading.FlagOf(column) is null
            && (RoleRules.Rank(heading[column], role, Counting)
                ?? RoleRules.Rank(heading[column], other, Counting)) is not null)];
        bool IsFurther(int column) => heading[column].Label is not null || heading[column].Has(Concept.Eligible)
            || heading.Row[column] == heading.Row[columns[0]];
        return [.. heading.InOrder(
            columns.Skip(1).All(IsFurther) ? columns : columns.Where(column => heading[column].Label is not null))];
    }
}
