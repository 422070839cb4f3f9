using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>The breakdowns and the overtime that a shop's own files lack: an earlier plan's, and today's.</summary>
internal sealed class Amendments
{
    private readonly Instance given;
    private readonly HashSet<string> ids;

    public Amendments(Instance given, Schedule earlier, ReplanOptions options, decimal now, List<string> warnings)
    {
        (this.given, ids) = (given, [.. given.KeepersOfHours.Select(owner => owner.Id)]);
        List<NamedSpan> down = [.. earlier.Down.Where(IsKnown)], overtime = [.. earlier.Overtime.Where(IsKnown)];
        var strangers = earlier.Down.Concat(earlier.Overtime).Where(each => !IsKnown(each) && each.Span.End > now);
        warnings.AddRange(strangers.Select(each => each.Name).Distinct().Select(name =>
            $"The earlier plan has a breakdown or overtime of {Words.Quote(name)}, which the shop no longer has."));
        Known = With(given, down, overtime, lifted: []);

        var lifted = options.Back.SelectMany(name => ToLift(name, down, now)).ToList();
        var cut = lifted.Where(each => each.Span.Start < now)
            .Select(each => each with { Span = new(each.Span.Start, now) });
        var newDown = options.Down.SelectMany(each => Resolved(new(each.Machine, each.Span), "The breakdown"));
        List<NamedSpan> newOvertime = [.. options.Overtime.SelectMany(each => Resolved(each, "The overtime"))];
        (Down, Overtime) = ([.. down.Except(lifted).Union(cut).Union(newDown)], [.. overtime.Union(newOvertime)]);
        Shop = With(given, Down, Overtime, lifted) with { Now = now, Missing = [] };
        warnings.AddRange(newOvertime.Select(WhyIdle).OfType<string>());
    }

    /// <summary>The shop with the earlier plan's.</summary>
    public Instance Known { get; }

    /// <summary>The shop with all, and with today's present.</summary>
    public Instance Shop { get; }

    public IReadOnlyList<NamedSpan> Down { get; }

    public IReadOnlyList<NamedSpan> Overtime { get; }

    /// <summary>A machine outranks a resource of the same name.</summary>
    private static Instance With(
        Instance shop, IEnumerable<NamedSpan> down, IEnumerable<NamedSpan> overtime, IEnumerable<NamedSpan> lifted)
    {
        static ILookup<string, Period> ByName(IEnumerable<NamedSpan> spans) =>
            spans.ToLookup(each => each.Name, each => each.Span);
        var (closed, open, gone) = (ByName(down), ByName(overtime), ByName(lifted));
        List<Period> ClosedOf(IKeepsHours owner) => [.. owner.Closed.Except(gone[owner.Id]).Union(closed[owner.Id])];
        List<Period> OvertimeOf(IKeepsHours owner) => [.. owner.Overtime.Union(open[owner.Id])];
        var machines = shop.Machines.Select(machine => machine.Id).ToHashSet();
        return shop with
        {
            Machines =
                [.. shop.Machines.Select(each => each with { Closed = ClosedOf(each), Overtime = OvertimeOf(each) })],
            Resources = [.. shop.Resources.Select(each => machines.Contains(each.Id)
                ? each
                : each with { Closed = ClosedOf(each), Overtime = OvertimeOf(each) })],
        };
    }

    private static string[] CentresOf(Machine machine) =>
        machine.Labels.TryGetValue(LabelSets.WorkCentre, out string? text) ? [text, .. text.Split(", ")] : [];

    private bool IsKnown(NamedSpan span) => ids.Contains(span.Name);

    private List<string> IdsFor(string name, string place)
    {
        List<string> found = ids.Contains(name)
            ? [name]
            : [.. given.Machines.Where(machine => CentresOf(machine).Contains(name)).Select(machine => machine.Id)];
        if (found.Count > 0)
        {
            return found;
        }

        string[] centres = [.. given.Machines.SelectMany(CentresOf).Distinct()];
        string?[] kinds =
            ["machines", centres.Length > 0 ? "work centres" : null, given.Resources.Count > 0 ? "resources" : null];
        throw new InputException(
            place,
            $"{Words.Quote(name)} is not one of the {Words.List(kinds.OfType<string>(), "or")}."
            + Words.Suggestion(name, ids.Concat(centres)));
    }

    private IEnumerable<NamedSpan> Resolved(NamedSpan each, string place) => each.Span.Length >= 0
        ? IdsFor(each.Name, place).Select(id => each with { Name = id })
        : throw new InputException($"{place} of {Words.Quote(each.Name)}", "it ends before it starts.");

    private List<NamedSpan> ToLift(string name, List<NamedSpan> down, decimal now)
    {
        const string Place = "The return";
        var named = IdsFor(name, Place);
        return down.FindAll(each => named.Contains(each.Name) && each.Span.End > now) is [_, ..] found ? found
            : throw new InputException(
                Place,
                $"the earlier plan does not have {Words.Quote(name)} down from now on. A span of the shop's own is"
                + " changed there.");
    }

    /// <summary>Null if the overtime can be of use.</summary>
    private string? WhyIdle(NamedSpan overtime)
    {
        var (name, (start, end)) = overtime;
        var owner = Shop.KeepersOfHours.First(each => each.Id == name);
        string lead = $"The overtime of {Words.Quote(name)} from {new TimeText(Shop.Clock).Span(start, end)}";
        if (owner.Closed.Any(span => span.Start <= start && span.End >= end))
        {
            return $"{lead} has no effect, since it is closed then.";
        }

        var hours = OpenTime.OfResources(Shop);
        bool IsAway(string id) => hours.TryGetValue(id, out var open) && !open.Within(Math.Max(0, start), end).Any();
        return (owner as Machine)?.Needs.FirstOrDefault(need => need.First is null && need.OneOf.All(IsAway)) is { } unmet
            ? $"{lead} has nobody to run it. Give overtime to one of {Words.ListSome(unmet.OneOf)} too."
            : null;
    }
}
