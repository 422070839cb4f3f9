using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Reads the layouts with a row for each operation, or for each operation and machine.</summary>
internal sealed class StepRows(Routes routes)
{
    public void Read(HeadedTable table, Func<string, bool> isListed)
    {
        var alternatives = Alternatives.Of(routes, table, table, isListed);
        foreach (var (row, step) in Steps(table, alternatives.Columns, alternatives.IsWhole))
        {
            alternatives.AddTo(step, row, row);
        }
    }

    /// <summary>Enters each row's job and step. One that is named only on its first row holds for the rows below.</summary>
    public IEnumerable<(Field Row, Step Step)> Steps(HeadedTable table, int[] dataColumns, bool isRowWhole)
    {
        var (isJoined, joinsProduct) = (table.Has(Role.JobAndOperation), HasSeveralProductsAJob(table));
        var stepRole = isJoined ? Role.JobAndOperation : Role.Operation;
        var ofJob = Array.FindAll(ShopRoles.OfJob, table.Has);
        var ofStep = Array.FindAll([.. ShopRoles.OfStep, .. ShopRoles.OfLinks], table.Has);
        (Route? route, string? job, string? product, string? label) = (null, null, null, null);
        foreach (var row in table.Rows.Select(row => table.At(row, stepRole)))
        {
            var parts = isJoined && row.Text is { } text
                ? JoinedLabels.Split(text) ?? throw row.Error($"{row.Quoted} is not a job and a step, such as J1_O2.")
                : ((string Job, string Step)?)null;
            bool hasData = !row.IsBlank || row.Row.HasAnyIn(dataColumns);
            job = parts?.Job ?? row[Role.Job].Text ?? job;
            product = joinsProduct ? row[Role.Product].Text ?? product : null;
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
            label = !table.Has(stepRole) ? null
                : parts?.Step ?? row.Text ?? (isRowWhole ? null : label) ?? row.RequiredText("operation");
            var step = label is null ? route.Append(row) : route.Enter(row, label);
            route.Terms.Note(row, ofJob);
            step.Terms.Note(row, ofStep);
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
            route!.Terms.Note(row, [.. ShopRoles.OfJob, .. ShopRoles.OfLinks]);
        }
    }

    /// <summary>In an order of several products, each has a route of its own, so the same step comes up for each.</summary>
    private static bool HasSeveralProductsAJob(HeadedTable table)
    {
        var products = table.ValuesIn(table[Role.Product]).Where(product => !product[Role.Job].IsBlank);
        Dictionary<string, string> firsts = [];
        bool Differs(string job, string product) => !firsts.TryAdd(job, product) && firsts[job] != product;
        return products.Any(product => Differs(product[Role.Job].Cell.Text, product.Cell.Text)) && products
            .Select(product =>
                (Job: product[Role.Job].Cell.Text, Step: product[Role.Operation].Cell.Text, product.Cell.Text))
            .Distinct().CountBy(each => (each.Job, each.Step)).Any(each => each.Value > 1);
    }
}
