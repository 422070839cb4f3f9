using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Reads the tables of operations or routings, each by its layout.</summary>
internal static class RouteReader
{
    /// <param name="tables">At least one.</param>
    /// <param name="isListed">Whether a name stands in a table of machines, and so is no list.</param>
    public static Routes Read(List<HeadedTable> tables, Func<string, bool> isListed)
    {
        var routes = new Routes(tables);
        var links = tables.Where(table => table.Rule.Columns.Any(column => column.Link is not null))
            .Select(table => new Lookup(table, tables)).ToList();
        if (tables.FindAll(table => table.Rule.Layout == TableLayout.Matrices) is [_, ..] matrices)
        {
            Matrices.Read(routes, matrices);
        }

        foreach (var table in tables.Except(links.Select(link => link.Table)))
        {
            switch (table.Rule.Layout)
            {
                case TableLayout.Long or TableLayout.Wide when links.Find(link => link.Owner == table) is { } link:
                    links.Remove(link);
                    LinkedRows.Read(routes, link, isListed);
                    break;
                case TableLayout.Long or TableLayout.Wide: new StepRows(routes).Read(table, isListed); break;
                case TableLayout.Flow: new JobRows(routes, table).ReadFlow(); break;
                case TableLayout.Pairs: new JobRows(routes, table).ReadPairs(); break;
                case TableLayout.JobColumns: JobColumns.Read(routes, table); break;
            }
        }

        return links is [var idle, ..]
            ? throw idle.Table.HeaderError("only one table may link to operations, which must be long or wide.")
            : routes.WithoutEmpty();
    }
}
