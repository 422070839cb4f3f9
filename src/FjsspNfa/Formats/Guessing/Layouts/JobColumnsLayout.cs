using FjsspNfa.Formats.Guessing.Evidence;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>A column of machines and one of times for each job, whose name stands above them.</summary>
internal sealed class JobColumnsLayout : ILayoutRecogniser
{
    public IEnumerable<LayoutFit> FindIn(IReadOnlyList<Signs> tables) =>
        from table in tables
        where table is { Wanted: null or TableLayout.JobColumns, Pairs.Count: > 1, Heading.Index: > 0 }
        where table.Wanted is not null || !table.Heading.HasJob()
        let above = table.Heading.Table.Rows[table.Heading.Index - 1]
        let names = table.Pairs.ConvertAll(pair => above[above[pair.Machine].IsBlank ? pair.Time : pair.Machine])
        where names.TrueForAll(name => !name.IsBlank) && names.Distinct().Count() == names.Count
        select new LayoutFit(Strength.WholeRows, [table], () => [Propose(table)]);

    private static Draft Propose(Signs table)
    {
        var draft = new Draft(table.Heading, TableKind.Operations, TableLayout.JobColumns);
        ColumnPairs.Use(draft, table.Pairs);
        return draft;
    }
}
