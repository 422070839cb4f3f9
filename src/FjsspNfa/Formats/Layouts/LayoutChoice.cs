using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Finds the table or the two tables that give the operations, and reads them.</summary>
internal static class LayoutChoice
{
    private const int MostCouples = 400;
    private const string Needed = "The usual table has the columns Job, Operation, Machine and Duration.";

    /// <param name="candidates">The tables of no other kind. Those that are read are removed.</param>
    /// <param name="isListed">Whether a name stands in a table of machines.</param>
    /// <param name="source">The file or folder, for a message.</param>
    public static Routes Read(List<Heading> candidates, Func<string, bool> isListed, string source)
    {
        if (candidates.Count == 0)
        {
            throw new InputException(source, $"no table has operations. {Needed}");
        }

        var wanted = candidates[0].Options.Layout;
        var couples = (from one in candidates from other in candidates select (one, other)).Take(MostCouples).ToList();
        var shapes = candidates.ConvertAll(heading => new Shape(Upright(heading)));
        var best = shapes.Where(shape => shape.Layout is not null).GroupBy(Rank).MinBy(group => group.Key)?.ToList() ?? [];
        bool isWhole =
            best is [{ Layout: TableLayout.Long or TableLayout.Pairs, JoinedColumn: null, Heading: var first }, ..]
            && (first.PrefersExact || KeyColumns.Assign(first).Count == 2);

        Routes routes;
        if (!isWhole && couples.Select(each => LinkedRows.Of(each.one, each.other))
            .FirstOrDefault(link => link is not null) is { } linked)
        {
            linked.Read(routes = new Routes(TableLayout.Long), isListed);
        }
        else if (!isWhole && wanted is null or TableLayout.Matrices
            && couples.Select(each => Matrices.Of(each.one, each.other))
                .FirstOrDefault(both => both is not null) is { } matrices)
        {
            matrices.Read(routes = new Routes(TableLayout.Matrices));
        }
        else
        {
            var shape = best is [var only] ? only : throw (best.Count == 0 ? NoneOf(shapes, wanted) : best[1].Heading.Error(
                $"{best[0].Heading.Table.Source} has operations too. Keep them in one table, or leave one out with"
                + $" {ColumnAdvice.Flag(Role.Ignore, best[1].Heading.Table.Title)}."));
            shape.Read(routes = new Routes(shape.Layout!.Value), isListed);
        }

        candidates.RemoveAll(heading => routes.Tables.Exists(table => table.Table.Source == heading.Table.Source));
        routes.DropEmpty();
        return routes;
    }

    /// <summary>Whether a table has a column for each job, and a row for each machine.</summary>
    public static bool LiesOnItsSide(Heading heading) =>
        !heading.Names(Role.Job, Role.Duration) && heading[0].Label is null
        && heading.Columns.Skip(1).Where(column => !heading.Row[column].IsBlank).ToList() is [_, _, ..] others
        && (others.TrueForAll(column =>
            heading[column] is { Label: not null } phrase && phrase.Has(Concept.Job | Concept.Product | Concept.Order))
            || (heading[0].IsOnly(Concept.Machine) && others.TrueForAll(column => !heading[column].IsKnown
                && heading.ValuesIn(column).All(CellNumbers.LooksLikeNumber))
                && heading.Options.Layout == TableLayout.Flow));

    private static Heading Upright(Heading heading)
    {
        if (!LiesOnItsSide(heading))
        {
            return heading;
        }

        // The corner names the rows, which are now the columns.
        var turned = heading.Table.Turned(heading.Index);
        turned.Rows[0].Cells[0] = default;
        return new Heading(turned, 0, heading.Options);
    }

    /// <summary>Lower is surer. A list of orders may look like a flow shop, or like a wide table.</summary>
    private static int Rank(Shape shape) =>
        shape.Heading.PrefersExact
            && (shape.Layout == TableLayout.Long || !shape.Heading.Names(Role.Quantity, Role.Due)) ? 0
        : shape.Layout is TableLayout.Long or TableLayout.Pairs ? 1 + shape.Guesses.Count
        : shape.Heading.Names(Role.Quantity, Role.Due) ? 7
        : shape.Layout == TableLayout.Wide ? 5 : 6;

    private static InputException NoneOf(List<Shape> shapes, TableLayout? wanted)
    {
        Role[] roles = [Role.Job, Role.Operation, Role.Machine, Role.Duration];
        var likeliest = shapes.MaxBy(shape => roles.Count(role => shape.Heading.Names(role)))!;
        var heading = likeliest.Heading;
        string missing = likeliest.Missing.Keyword();
        return new InputException(
            heading.Table.PlaceOf(heading.Row),
            wanted is { } layout
                ? $"the headers {heading.Listed} do not make the layout {layout.Keyword()}. Leave out --layout."
            : !Array.Exists(roles, role => heading.Names(role)) && heading.Row.Cells.Length < 2
                ? $"{heading.Listed} is not a table's header, and the file is not JSON, FJS or a job shop either."
            : $"there is no {missing} column among {heading.Listed}. If one of them is that, give --column"
                + $" {missing}=HEADER. {Needed}")
        {
            Culprit = likeliest,
        };
    }
}
