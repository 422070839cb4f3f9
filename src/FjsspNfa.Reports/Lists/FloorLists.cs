using FjsspNfa.Analysis;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports.Lists;

/// <summary>
/// What each machine, each person, the maintenance crew and the outside firms have to do in a plan's span.
/// </summary>
/// <remarks>Their headers are not those of the lists that are read back, so that no row is read twice.</remarks>
internal sealed class FloorLists(PlanView plan)
{
    private readonly Timeline timeline = plan.Timeline;
    private readonly Instance shop = plan.Instance;
    private readonly Itineraries itineraries = new(plan.Instance, plan.Schedule);
    private readonly Dictionary<(string, int), ScheduledOperation> entries =
        plan.Schedule.Operations.ToDictionary(entry => (entry.Job, entry.Operation));

    private IEnumerable<Bar> Shown =>
        timeline.Bars.Where(bar => plan.Shows(bar.SetupStart, bar.End)).OrderBy(bar => (bar.Start, bar.End));

    private Cell[] WorkHeaders => ["Order", "Step", .. itineraries.LabelNames.Select(name => (Cell)name), "Due"];

    /// <summary>Of those that have a limit.</summary>
    public IEnumerable<Sheet> OfMachines() =>
        from bars in Shown.GroupBy(bar => bar.Machine)
        where !shop.Machines[bars.Key].Unlimited
        orderby bars.Key
        select Sheet.WithoutBlankColumns(
            NameOf(shop.Machines[bars.Key].Id, shop.Machines[bars.Key].Labels),
            ["Set up from", "From", "Until", .. WorkHeaders, "Who", "Comes from", "Goes to", "Note"],
            bars.Select(Cell[] (bar) =>
            [
                At(bar.SetupStart < bar.Start ? bar.SetupStart : null), At(bar.Start), At(bar.End), .. WorkOf(bar),
                Who(bar), .. WayOf(bar), NoteOn(bar),
            ]));

    /// <param name="withCrew">Whether also of those who only do maintenance, which has a list of its own.</param>
    public IEnumerable<Sheet> OfPeople(bool withCrew) =>
        from each in shop.Resources.Zip(timeline.Duties?.ByResource ?? [])
        let duties = each.Second.Where(duty => plan.Shows(duty.Span.Start, duty.Span.End)).ToList()
        where withCrew || duties.Exists(duty => duty.Bar.Upkeep is null)
        select Sheet.WithoutBlankColumns(
            withCrew ? each.First.Id : NameOf(each.First.Id, each.First.Labels),
            ["From", "Until", "At", .. WorkHeaders, "Part of the work", "Together with", "Comes from", "Goes to"],
            duties.Select(Cell[] (duty) =>
            [
                At(duty.Span.Start), At(duty.Span.End), shop.Machines[duty.Bar.Machine].Id, .. WorkOf(duty.Bar),
                PartOf(duty),
                Who(duty.Bar, but: each.First.Id), .. WayOf(duty.Bar),
            ]));

    public IEnumerable<Sheet> OfCrewAndFirms()
    {
        Sheet[] both =
        [
            Sheet.WithoutBlankColumns(
                "Maintenance crew",
                ["From", "Until", "At", "Work", "Who", "May begin", "Must be done", "Note"],
                Shown.Where(bar => bar.Upkeep is not null).Select(Cell[] (bar) =>
                [
                    At(bar.Start), At(bar.End), shop.Machines[bar.Machine].Id, bar.Upkeep!.Name ?? bar.Kind, Who(bar),
                    At(bar.IsFixed ? null : bar.Task?.EarliestStart), At(bar.IsFixed ? null : bar.Task?.LatestEnd),
                    NoteOn(bar),
                ])),
            Sheet.WithoutBlankColumns(
                "Outside work",
                ["Goes out", "Comes back", "At", .. WorkHeaders, "Who", "Comes from", "Goes to", "Note"],
                Shown.Where(bar => shop.Machines[bar.Machine].Unlimited).Select(Cell[] (bar) =>
                [
                    At(bar.Start), At(bar.End), NameOf(shop.Machines[bar.Machine].Id, shop.Machines[bar.Machine].Labels),
                    .. WorkOf(bar), Who(bar), .. WayOf(bar), NoteOn(bar),
                ])),
        ];
        return both.Where(sheet => sheet.Rows.Skip(1).Any());
    }

    private static string NameOf(string id, IReadOnlyDictionary<string, string> labels) =>
        labels.GetValueOrDefault("Name") is { } name && name != id ? $"{id}, {name}" : id;

    private static string Who(Bar bar, string? but = null) =>
        string.Join(", ", bar.Chosen.All.Distinct().Where(id => id != but));

    private static string PartOf(Duty duty)
    {
        var (bar, (from, until)) = (duty.Bar, duty.Span);
        string part = until <= bar.Start ? "the setup"
            : from > bar.SetupStart ? (until < bar.End ? "takes it over, and hands it on" : "takes it over")
            : until < bar.End ? "starts it"
            : "all";
        return duty.Amount > 1 ? $"{part}, with {duty.Amount}" : part;
    }

    private Cell At(decimal? time) => Cell.At(time, plan.Times.Dates);

    private ScheduledOperation EntryOf(Bar bar) => entries[(shop.Jobs[bar.Job].Id, bar.Position)];

    private Cell[] WorkOf(Bar bar)
    {
        if (bar.Operation is not { } step)
        {
            return [bar.Task is null ? "Service" : "Maintenance", bar.Upkeep!.Name ?? bar.Kind,
                .. new Cell[itineraries.LabelNames.Count + 1]];
        }

        var (job, number) = (shop.Jobs[bar.Job], shop.Jobs[bar.Job].NumberOf(bar.Position - 1));
        return
        [
            job.Id, step.Name is null || step.Name == number ? number : $"{number} {step.Name}",
            .. itineraries.LabelNames.Select(name => (Cell)itineraries.LabelOf(EntryOf(bar), name)),
            Cell.Due(job.Due, plan.Times.Dates),
        ];
    }

    private Cell[] WayOf(Bar bar) =>
        bar.Operation is null ? [default, default]
            : [itineraries.ComesFrom(EntryOf(bar)), itineraries.GoesTo(EntryOf(bar))];

    private string NoteOn(Bar bar)
    {
        string?[] notes =
        [
            !bar.IsFixed || bar.Start > timeline.Now ? null
                : (bar.End > timeline.Now ? "running" : "done") + (bar.IsAssumed ? " (assumed)" : ""),
            bar is { IsFixed: false, Operation.Pinned: not null } ? "pinned" : null,
            bar.Operation is not null && timeline.ByJob[bar.Job][^1].MissedDue is not null ? "order is late" : null,
        ];
        return string.Join(", ", notes.OfType<string>());
    }
}
