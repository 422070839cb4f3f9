using FjsspNfa.Checking;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports;

/// <summary>What each person or tool does in a plan: its holds, cut down to the time in which it is there.</summary>
internal sealed class Duties
{
    private readonly Timeline timeline;
    private readonly OpenTime?[] calendars;
    private readonly List<string> labelNames;

    /// <param name="timeline">The plan.</param>
    /// <param name="holds">As the checker has found them, each with its bar.</param>
    public Duties(Timeline timeline, IEnumerable<(Hold Hold, Bar Bar)> holds)
    {
        var (resources, open) = (timeline.Instance.Resources, OpenTime.OfResources(timeline.Instance));
        (this.timeline, calendars) = (timeline, [.. resources.Select(resource => open.GetValueOrDefault(resource.Id))]);
        labelNames = LabelSets.NamesIn(timeline.Instance.Jobs.Select(job => job.Labels));
        var byId = holds.ToLookup(each => each.Hold.Resource);
        Duty DutyOf(int resource, Hold hold, Bar bar) =>
            !bar.IsFixed && OpenParts(resource, hold.From, hold.Until).ToList() is [var first, ..] parts
                ? new(bar, resource, new(first.Start, parts[^1].End), hold.Amount)
                : new(bar, resource, new(hold.From, bar.IsFixed ? hold.Until : hold.From), hold.Amount);
        ByResource =
        [
            .. resources.Select((resource, index) => byId[resource.Id].Select(each => DutyOf(index, each.Hold, each.Bar))
                .Where(duty => duty.Span.Length > 0).InOrderOf(duty => duty.Span.Start, duty => duty.Span.End)),
        ];
    }

    /// <summary>In the instance's order, and each one's in order of time.</summary>
    public Duty[][] ByResource { get; }

    public IEnumerable<Period> OpenParts(int resource, decimal from, decimal to) =>
        from >= to ? [] : calendars[resource]?.Within(from, to) ?? [new Period(from, to)];

    /// <summary>The parts of some spans of its bar for which a duty's resource is there.</summary>
    public IEnumerable<Period> Within(Duty duty, IEnumerable<Period> spans) => duty.Bar.IsFixed
        ? spans.Select(_ => duty.Span)
        : spans.SelectMany(span =>
            OpenParts(duty.Resource, Math.Max(span.Start, duty.Span.Start), Math.Min(span.End, duty.Span.End)));

    /// <summary>A list for each. Its headers are not those of a dispatch list, so that no row is read back twice.</summary>
    public IEnumerable<Sheet> Sheets() => timeline.Instance.Resources.Zip(ByResource, (resource, duties) => new Sheet(
        resource.Id,
        duties.Select(duty => RowOf(resource, duty)).Prepend(
        [
            "Who or what", "From", "Until", "At", "Order", "Step", "Name", "Part of the work", "Together with",
            .. labelNames.Select(name => (Cell)name),
        ])));

    private Cell[] RowOf(Resource resource, Duty duty)
    {
        var (bar, (from, until), dates) = (duty.Bar, duty.Span, timeline.Times.Dates);
        string part = until <= bar.Start ? "the setup"
            : from > bar.SetupStart ? (until < bar.End ? "takes it over, and hands it on" : "takes it over")
            : until < bar.End ? "starts it"
            : "all";
        return
        [
            resource.Id, Cell.At(from, dates), Cell.At(until, dates), timeline.Instance.Machines[bar.Machine].Id,
            bar.Upkeep is null ? timeline.Instance.Jobs[bar.Job].Id : bar.Kind,
            bar.Operation is null ? default : bar.Operation.Number is { } number ? number : (Cell)bar.Position,
            bar.Operation?.Name ?? bar.Upkeep?.Name,
            duty.Amount > 1 ? $"{part}, with {duty.Amount}" : part,
            bar.Chosen.All.Where(id => id != resource.Id).ToList() is [_, ..] others ? Words.List(others) : null,
            .. labelNames.Select(name =>
                (Cell)(bar.Operation is null ? null : timeline.Instance.Jobs[bar.Job].Labels.GetValueOrDefault(name))),
        ];
    }
}

/// <summary>
/// Some work holds so much of a resource, from the first instant at which that is there until the last.
/// </summary>
internal sealed record Duty(Bar Bar, int Resource, Period Span, int Amount);
