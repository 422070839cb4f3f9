using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Analysis;

/// <summary>What each person or tool does in a plan: its holds, cut down to the time in which it is there.</summary>
internal sealed class Duties
{
    private readonly OpenTime?[] calendars;

    /// <param name="timeline">The plan.</param>
    /// <param name="holds">As the checker has found them, each with its bar.</param>
    public Duties(Timeline timeline, IEnumerable<(Hold Hold, Bar Bar)> holds)
    {
        var (resources, open) = (timeline.Instance.Resources, OpenTime.OfResources(timeline.Instance));
        calendars = [.. resources.Select(resource => open.GetValueOrDefault(resource.Id))];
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
}

/// <summary>
/// Some work holds so much of a resource, from the first instant at which that is there until the last.
/// </summary>
internal sealed record Duty(Bar Bar, int Resource, Period Span, int Amount);
