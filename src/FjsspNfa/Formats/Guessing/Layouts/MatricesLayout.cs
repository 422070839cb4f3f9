using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>A table of machines by job and step, with a table of times by job and either step or machine.</summary>
internal sealed class MatricesLayout : ILayoutRecogniser
{
    private const Concept OfMachines = Concept.Machine | Concept.Route | Concept.Step | Concept.Order | Concept.Centre;
    private const Concept OfTimes = Concept.Length | Concept.Units;

    public IEnumerable<LayoutFit> FindIn(IReadOnlyList<Signs> tables)
    {
        List<Signs> matrices = [.. tables.Where(table => tables.Count > 1
            && table is { Wanted: null or TableLayout.Matrices, Key: not null, IsNamedOtherwise: false }
            && !table.Heading.Names(Role.Machine, Role.Duration) && CellsOf(table).Length > 1)];
        return
            from first in matrices
            from second in matrices.SkipWhile(table => table != first).Skip(1)
            where HaveSameJobs(first, second) && !(IsNamedTimes(first) && IsNamedTimes(second))
                && ((HasSeries(first) && HasSeries(second))
                || (NamesMachines(first) && HasSeries(first)) || (NamesMachines(second) && HasSeries(second)))
            select new LayoutFit(Strength.Matrices, [first, second], () =>
                HasMachines(first, second) ? Propose(first, second) : Propose(second, first));
    }

    private static bool IsNamedTimes(Signs table) => table.Heading.Title.Has(OfTimes) && !NamesMachines(table);

    private static bool HaveSameJobs(Signs first, Signs second) => first.Key < 0 || second.Key < 0
        ? first.Key == second.Key && first.Heading.Body.Count == second.Heading.Body.Count
        : first.Heading.Values(first.Key!.Value).Texts is { Count: > 0 } jobs
            && jobs.SetEquals(second.Heading.Values(second.Key!.Value).Texts);

    private static int[] CellsOf(Signs table) => table.Heading is var heading && HasSeries(table) && heading.Index >= 0
        ? heading.InOrder(heading.Columns.Where(column => column != table.Key && heading[column].Label is not null))
        : MachineColumns.WithTimes(heading, table.Key);

    private static bool HasSeries(Signs table) =>
        table.Heading.Index < 0 || table.Heading.Columns.Count(column => table.Heading[column].Label is not null) > 1;

    private static bool NamesMachines(Signs table) => CellsOf(table).SelectMany(table.Heading.ValuesIn)
        .All(cell => !CellNumbers.LooksLikeNumber(cell) && !CellLengths.LooksLikeLength(cell));

    /// <summary>Whether the one has the machines and the other the times: by their cells, else by their names.</summary>
    private static bool HasMachines(Signs one, Signs other)
    {
        static bool IsFlagged(Signs table) => table.Heading.Options.Edits.KindOf(table.Heading.Table.Title) is not null;
        static bool SaysTimes(Signs table) =>
            table.Heading.Title.Has(OfTimes) || CellsOf(table).All(column => table.Heading[column].Has(OfTimes));
        static bool SaysMachines(Signs table) => table.Heading.Title.Has(OfMachines) && !SaysTimes(table);
        static bool IsPermutations(Signs table) => CellsOf(table) is var columns && table.Heading.Body
            .Select(row =>
                string.Join(' ', columns.Select(column => row[column].Text).Order(StringComparer.Ordinal).Distinct()))
            .Distinct().ToList() is [var only] && only.Split(' ').Length == columns.Length;
        static Answer Having(Signs table) => new(
            $"{Words.Quote(table.Heading.Table.Title)} has the machines",
            table.Heading.Table.FlagFor(TableKind.Operations));
        Func<Signs, bool>[] signs = [NamesMachines, table => !SaysTimes(table), SaysMachines, IsPermutations, IsFlagged];
        return Array.Find(signs, sign => sign(one) != sign(other))?.Invoke(one) ?? throw one.Heading.Error(
            $"either this table or {other.Heading.Table.Source} could have the machines, and the other the times.",
            Having(one), Having(other));
    }

    private static Draft[] Propose(Signs ofMachines, Signs ofTimes)
    {
        var machines = ofMachines.Begin(TableLayout.Matrices, hasSteps: false);
        var times = ofTimes.Begin(TableLayout.Matrices, hasSteps: false);
        var names = NamesOfColumns(ofMachines, ofTimes);
        foreach (var (index, column) in CellsOf(ofMachines).Index())
        {
            machines.Use(column, Role.Machine, index + 1);
        }

        foreach (var (index, column) in CellsOf(ofTimes).Index())
        {
            times.Use(column, names is null ? Role.Duration : Role.Stage, names is null ? index + 1 : null);
            times.Edit(column, rule =>
                rule with { Name = names?.GetValueOrDefault(column) is { } name && name != rule.Header ? name : null });
        }

        return [machines.AssignOrder(), times.AssignOrder()];
    }

    /// <summary>What the other table calls each column of times, if those are machines and not steps.</summary>
    private static Dictionary<int, string?>? NamesOfColumns(Signs ofMachines, Signs ofTimes)
    {
        static bool AreMachines(Signs table) => CellsOf(table).All(column => table.Heading[column].Has(Concept.Machine));
        var times = ofTimes.Heading;
        if (AreMachines(ofTimes) && AreMachines(ofMachines) && ofTimes.Wanted is null)
        {
            throw times.Error(
                "both tables have machines for headers, so a column could be a step or a machine. If the times are by"
                + " machine, head the other table's columns Step 1, Step 2 and so on.",
                new Answer("Each column is a step", "--layout", "matrices"));
        }

        bool IsOf(int column, string machine) => Cell.AreAlike(times.Row[column].Text, machine)
            || (times[column] is { Label: { } label } phrase && phrase.Has(Concept.Machine)
                && new Phrase(machine).Label == label);
        var used = CellsOf(ofMachines).SelectMany(column => ofMachines.Heading.Values(column).Texts).Distinct().ToList();
        var names = CellsOf(ofTimes).ToDictionary(column => column, column => used.Find(machine => IsOf(column, machine)));
        bool isByMachine = !AreMachines(ofMachines)
            && (AreMachines(ofTimes) || (NamesMachines(ofMachines) && names.Values.Any(name => name is not null)));
        return isByMachine ? names : null;
    }
}
