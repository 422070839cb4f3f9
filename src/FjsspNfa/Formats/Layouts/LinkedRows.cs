using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Reads operations from one table, and their machines or times from another that names them by id.</summary>
internal sealed record LinkedRows(Heading Steps, Heading Details, int StepsKey, int DetailsKey)
{
    private const Concept NamesStep = Concept.Operation | Concept.Task | Concept.Step;

    /// <summary>Null unless the second has what the first lacks, and they have a column of operations in common.</summary>
    public static LinkedRows? Of(Heading steps, Heading details)
    {
        bool Has(Heading heading, bool times) =>
            times ? heading.Names(Role.Duration, Role.PerPiece, Role.Rate) : heading.Names(Role.Machine, Role.WorkCentre);
        bool Gives(bool times) => Has(steps, times) || Has(details, times);
        bool isWide = !Gives(times: true) && !Gives(times: false) && MachineColumns.WithTimes(details, -1).Length > 1
            && MachineColumns.WithTimes(steps, -1).Length == 0;
        if (steps == details || !steps.Names(Role.Job) || KeyColumns.Assign(steps).Count < 2
            || !(isWide || (Gives(times: true) && Gives(times: false)))
            || (Has(steps, times: true) && Has(steps, times: false))
            || (Has(details, times: true) && Has(details, times: false) && KeyColumns.Assign(details).Count == 2))
        {
            return null;
        }

        // Headers that are alike link the tables. Failing that, the details' own column goes with any that has its values.
        var links =
            from detail in details.Columns
            where details[detail].Label is null
                && (details[detail].Has(NamesStep) || details.FlagOf(detail) is Role.Operation or Role.OperationId)
                && !details[detail].Has(Concept.Length | Concept.Machine)
            from step in steps.Columns
            let isAlike = Cell.AreAlike(steps.Row[step].Text, details.Row[detail].Text)
            where isAlike || (steps[step].Has(NamesStep | Concept.Id) && details.ValuesIn(detail).Any()
                && steps.ValuesIn(step).ToHashSet().IsSupersetOf(details.ValuesIn(detail)))
            orderby isAlike descending, steps.ValuesIn(step).Distinct().Count() descending
            select new LinkedRows(steps, details, step, detail);
        return links.FirstOrDefault();
    }

    public void Read(Routes routes, Func<string, bool> isListed)
    {
        var steps = routes.Take(StepRows.Open(Steps, KeyColumns.Assign(Steps), isLong: true));
        var detailKeys = Details.Assign([Role.Job], new() { [Role.Operation] = DetailsKey });
        var details = routes.Take(StepRows.Open(Details, detailKeys, isLong: true));
        steps.Use(StepsKey, steps.RoleOf(StepsKey) ?? Role.OperationId);
        Array.ForEach([.. Terms.OfJob.Except([Role.Quantity]), Role.OperationName], details.Drop);
        var (ofMachines, ofTimes) =
            (Alternatives.HasMachines(details) ? details : steps, Alternatives.HasTimes(details) ? details : steps);
        bool isWide = !Alternatives.HasMachines(ofMachines);
        var alternatives = isWide
            ? Alternatives.OfWide(routes, details, MachineColumns.WithTimes(Details, DetailsKey))
            : Alternatives.OfLong(routes, ofMachines, ofTimes, isListed);
        routes.Layout = isWide ? TableLayout.Wide : TableLayout.Long;
        routes.Tables.ForEach(SplitDecimals.Refuse);

        bool joinsMachine = steps.Has(Role.Machine) && details.Has(Role.Machine);
        (string?, string, string?) KeyOf(Field key) => (
            details.Has(Role.Job) ? key[Role.Job].RequiredText("job") : null, key.RequiredText("operation"),
            joinsMachine ? key[Role.Machine].Text : null);
        var byKey = details.Rows.Select(row => details.At(row, DetailsKey)).ToLookup(KeyOf);
        HashSet<(string?, string, string?)> used = [];
        foreach (var (row, step) in new StepRows(routes, isListed)
            .Steps(steps, [StepsKey], isRowWhole: false, isJoined: false))
        {
            var key = steps.At(row.Row, StepsKey);
            used.Add(KeyOf(key));
            if (!byKey.Contains(KeyOf(key)))
            {
                throw key.Error($"{key.Quoted} has no row in {Details.Table.Source}. Add one there, or remove this one.");
            }

            foreach (var detail in byKey[KeyOf(key)])
            {
                step.Terms.Note(detail, [.. Terms.OfStep, .. Terms.OfLinks]);
                alternatives.AddTo(
                    step, ofMachines == steps && !isWide ? row : detail, ofTimes == steps && !isWide ? row : detail);
            }
        }

        foreach (var unused in byKey.Where(rows => !used.Contains(rows.Key)).Select(rows => rows.First()))
        {
            unused.Warn($"{unused.Quoted} is no operation of {Steps.Table.Source}, so its rows are ignored.");
        }
    }
}
