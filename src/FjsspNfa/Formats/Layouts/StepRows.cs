using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Reads the layouts with a row for each operation, or for each operation and machine.</summary>
internal sealed class StepRows(Routes routes, Func<string, bool> isListed)
{
    private static readonly Role[] LongRoles = [Role.Machine, Role.PerPiece, Role.Rate, Role.Duration, Role.WorkCentre];

    private static readonly Role[] FurtherRoles =
    [
        Role.OperationName, Role.OperationId, Role.Setup, Role.Unit, .. Terms.OfJob, .. Terms.OfStep, .. Terms.OfLinks,
    ];

    /// <summary>Opens a table with its keys, and with the columns that the layout takes machines and times from.</summary>
    public static HeadedTable Open(Heading heading, Dictionary<Role, int> keys, bool isLong)
    {
        var table = new HeadedTable(heading, heading.Assign([.. isLong ? LongRoles : [], .. FurtherRoles], keys));
        if (!table.ValuesIn(table[Role.Unit]).DistinctBy(unit => unit.Cell)
            .All(unit => Phrase.UnitNamed(unit.Cell.Text) is not null))
        {
            table.Drop(Role.Unit);
        }

        if (table.Has(Role.OperationName) && !heading.IsExact(table[Role.OperationName], Role.OperationName)
            && heading.FlagOf(table[Role.OperationName]) is null && !NamesSteps(table))
        {
            table.Drop(Role.OperationName);
        }

        return table;
    }

    public void Read(Heading heading, Shape shape)
    {
        bool isJoined = shape.JoinedColumn is not null;
        var keys = isJoined ? [] : KeyColumns.Assign(heading);
        keys[isJoined ? Role.Operation : Role.Job] = shape.Key!.Value;
        shape.Guesses.ForEach(guess => keys[guess.Role] = guess.Column);
        var table = routes.Take(Open(heading, keys, shape.HasTimeColumn));
        foreach (var (role, column) in shape.Guesses)
        {
            table.At(table.Header, column).Warn(
                $"{Words.Quote(table.Header[column].Text)} is taken for the {role.Keyword()}. If it is not, give"
                + $" --column {role.Keyword()}=HEADER.");
        }

        var alternatives = shape.Open(routes, table, isListed);
        SplitDecimals.Refuse(table);
        RefuseUnnamedSteps(table);
        foreach (var (row, step) in Steps(table, alternatives.Columns, alternatives.IsWhole, isJoined))
        {
            alternatives.AddTo(step, row, row);
        }
    }

    /// <summary>Enters each row's job and step. One that is named only on its first row holds for the rows below.</summary>
    public IEnumerable<(Field Row, Step Step)> Steps(HeadedTable table, int[] dataColumns, bool isRowWhole, bool isJoined)
    {
        bool joinsProduct = HasSeveralProductsAJob(table);
        (Route? route, string? job, string? product, string? label) = (null, null, null, null);
        foreach (var row in table.Rows.Select(row => table.At(row, Role.Operation)))
        {
            var parts = isJoined && row.Text is { } text ? JoinedLabels.Split(text) : null;
            bool hasData = !row.IsBlank || row.Row.HasAnyIn(dataColumns);
            (job, product) =
                (parts?.Job ?? row[Role.Job].Text ?? job, joinsProduct ? row[Role.Product].Text ?? product : null);
            if (job is not null && (product is null ? job : $"{job} {product}") is var id && id != route?.Id)
            {
                (route, label) = (routes.Enter(id, isJoined ? row : row[Role.Job]), null);
            }

            // A job's heading, a note, or a line of subtotals.
            if (!hasData || (row.IsBlank && row[Role.Machine].IsBlank && NoteRows.IsTotal(row[Role.Job].Cell.Text)))
            {
                NoteHeading(row, route);
                continue;
            }

            route = route ?? throw row[Role.Job].Error("the job is missing.");
            label = !table.Has(Role.Operation) ? null
                : parts?.Step ?? row.Text ?? (isRowWhole ? null : label) ?? row.RequiredText("operation");
            var step = label is null ? route.Append(row) : route.Enter(row, label);
            route.Terms.Note(row, Terms.OfJob);
            step.Terms.Note(row, Terms.OfStep);
            step.Terms.Note(row, Terms.OfLinks);
            yield return (row, step);
        }
    }

    private static void NoteHeading(Field row, Route? route)
    {
        if (row[Role.Job].IsBlank)
        {
            row.Table.Warn(row.Row, "the row has no job, operation or time, and is ignored.");
        }
        else if (!NoteRows.IsTotal(row[Role.Job].Cell.Text))
        {
            route!.Terms.Note(row, [.. Terms.OfJob, .. Terms.OfLinks]);
        }
    }

    /// <summary>A description that never changes within a job is the job's.</summary>
    private static bool NamesSteps(HeadedTable table) =>
        table.Heading[table[Role.OperationName]].Has(Concept.Operation | Concept.Task | Concept.Step | Concept.Processing)
        || table.ValuesIn(table[Role.OperationName]).GroupBy(name => name[Role.Job].Cell.Text, name => name.Cell.Text)
            .Any(names => names.Distinct().Count() > 1);

    /// <summary>In an order of several products, each has a route of its own, so the same step comes up for each.</summary>
    private static bool HasSeveralProductsAJob(HeadedTable table) =>
        table.ValuesIn(table[Role.Product]).Where(product => !product[Role.Job].IsBlank)
            .Select(product =>
                (Job: product[Role.Job].Cell.Text, Step: product[Role.Operation].Cell.Text, product.Cell.Text))
            .Distinct().CountBy(each => (each.Job, each.Step)).Any(each => each.Value > 1);

    /// <summary>
    /// Without an operation column the rows are the steps, unless an unknown column would make other ones.
    /// </summary>
    private static void RefuseUnnamedSteps(HeadedTable table)
    {
        bool Rises(int column) =>
            table.Rows.GroupBy(row => row[table[Role.Job]].Text, row => row[column].Text).All(labels =>
            labels.SequenceEqual(LookAlikes.InNaturalOrder(labels.Distinct())));
        int doubtful = table.Has(Role.Operation) ? -1 : table.OtherColumns.FirstOrDefault(
            column => !table.Heading[column].IsKnown && KeyColumns.CountsSteps(table.Heading, column, table[Role.Job])
                && !Rises(column), -1);
        if (doubtful >= 0 && table.At(table.Header, doubtful) is var header)
        {
            throw header.Error(
                $"{header.Quoted} looks like the steps' numbers, which would give other routes than the order of the"
                + $" rows. Give {ColumnAdvice.Flag(Role.Operation, header.Header)} or"
                + $" {ColumnAdvice.Flag(Role.Ignore, header.Header)}.");
        }
    }
}
