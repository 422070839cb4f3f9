using FjsspNfa.Analysis;
using FjsspNfa.Model;

namespace FjsspNfa.Advising;

/// <summary>The changes that concern what holds a plan's orders up.</summary>
internal sealed class Remedies(Timeline timeline, Weights weights)
{
    private const int ShiftHours = 8, ShiftsPerMachine = 2;

    /// <summary>A working day sooner may lie beyond a long weekend.</summary>
    private const int MostDaysSooner = 4;

    private readonly Instance shop = timeline.Instance;
    private readonly TimeText times = timeline.Times;
    private readonly Blame blame = new(timeline, weights);

    /// <summary>In a shop without a clock, a tenth of what is left of the plan.</summary>
    private decimal Day => times.Dates?.InUnits(TimeSpan.FromDays(1))
        ?? decimal.Ceiling(Math.Max(1, timeline.Makespan - timeline.Now) / 10);

    /// <summary>The likeliest of each sort first, and then the second of each.</summary>
    public List<Remedy> All() =>
    [
        .. new[] { Overtime(), MoreHands(), Windows(), Releases(), Skills() }
            .SelectMany(sort => sort.OrderByDescending(remedy => remedy.Blame).Index()).OrderBy(each => each.Index)
            .Select(each => each.Item),
    ];

    private static T[] With<T>(IReadOnlyList<T> items, int index, Func<T, T> change) =>
        [.. items.Select((item, at) => at == index ? change(item) : item)];

    private static Instance WithOvertime(Instance shop, List<string> ids, Period span) => shop with
    {
        Machines = [.. shop.Machines.Select(each =>
            each.Id == ids[0] ? each with { Overtime = [.. each.Overtime, span] } : each)],
        Resources = [.. shop.Resources.Select(each =>
            ids.Skip(1).Contains(each.Id) ? each with { Overtime = [.. each.Overtime, span] } : each)],
    };

    private double TimeOf(Bar bar) => blame.Urgency[bar] * (double)bar.Duration;

    /// <summary>In the closed hours that the most urgent chains have to wait through.</summary>
    private IEnumerable<Remedy> Overtime() =>
        from link in times.Dates is null ? [] : blame.Links.Where(link => link.Bar.FollowsCalendar)
        from pause in Timeline.Between(timeline.WorkingHours(link.Bar, link.From), link.From, link.Bar.End)
        let shift = ShiftIn(link.Bar, pause)
        where shift is not null
        group link.Bar by (link.Bar.Machine, Shift: shift) into waiting
        let remedy = OvertimeOn(
            waiting.MinBy(bar => bar.Start)!, waiting.Key.Shift, waiting.Sum(bar => blame.Urgency[bar]))
        where remedy is not null
        group remedy by remedy.Subject into ofMachine
        from remedy in ofMachine.OrderByDescending(each => each.Blame).Take(ShiftsPerMachine)
        select remedy;

    /// <summary>
    /// Straight after the day's work, or on a free day at the usual hour. Null for a break or a breakdown.
    /// </summary>
    private Period? ShiftIn(Bar bar, Period pause)
    {
        var (machine, length) = (shop.Machines[bar.Machine], times.Dates!.InUnits(TimeSpan.FromHours(ShiftHours)));
        decimal start = timeline.OpenParts(bar.Machine, Math.Max(timeline.Now, pause.Start - Day), pause.Start)
            .Select(open => open.End).DefaultIfEmpty(pause.Start).Max();
        if (pause.End - start > Day + length && machine.Shifts.Count > 0
            && times.Dates.LocalAt(start) is { Local: var closing })
        {
            var opening = closing.Date + machine.Shifts.Min(shift => shift.From).ToTimeSpan();
            start = times.Dates.LenientTimeOf(opening > closing ? opening : opening.AddDays(1));
        }
        else
        {
            // Work that just misses the end of a shift would give an odd hour.
            decimal half = length / (2 * ShiftHours), offset = times.Dates.InUnits(shop.Clock!.Start.TimeOfDay);
            start = Math.Max(timeline.Now, (decimal.Round((start + offset) / half) * half) - offset);
        }

        var span = new Period(decimal.Round(start, 3), decimal.Round(Math.Min(pause.End, start + length), 3));
        return 2 * span.Length < length || machine.Closed.Any(closed => closed.Overlaps(span.Start, span.End))
            ? null : span;
    }

    private Remedy? OvertimeOn(Bar first, Period span, double urgency)
    {
        var machine = shop.Machines[first.Machine];
        List<string> people = [.. first.Chosen.Lists.Select(ids =>
            shop.Resources.FirstOrDefault(each => each.Id == ids.ElementAtOrDefault(0)))
            .Where(each => each?.Shifts.Count > 0 && !each.Closed.Any(closed => closed.Overlaps(span.Start, span.End)))
            .Select(each => each!.Id).Distinct()];
        string text = $"{times.Length(span.Length)} of overtime on {machine.Id}"
            + $"{(people.Count > 0 ? $" with {Words.List(people)}" : "")}, from {times.Span(span.Start, span.End)}";
        List<string> ids = [machine.Id, .. people];
        return machine.Shifts.Count + people.Count == 0 ? null
            : new(AdviceKind.Overtime, machine.Id, text, urgency, given => WithOvertime(given, ids, span))
            {
                Overtime = ids.ConvertAll(id => new NamedSpan(id, span)),
            };
    }

    /// <summary>One more is as much as the most that any work takes of it.</summary>
    private IEnumerable<Remedy> MoreHands() =>
        from waits in blame.ShortOfHands.GroupBy(wait => wait.Rival.Resource)
        let resource = shop.Resources[waits.Key]
        let more = shop.Needs.Where(need => need.OneOf.Contains(resource.Id) && need.Amount <= resource.Capacity)
            .Select(need => need.Amount).Append(1).Max()
        select new Remedy(
            AdviceKind.Person,
            resource.Id,
            resource.Capacity > more ? $"One more in {resource.Id}" : $"One more like {resource.Id}",
            waits.Sum(wait => blame.Urgency[wait.Bar] * (double)wait.Rival.Span.Length),
            given => given with
            {
                Resources = With(given.Resources, waits.Key, each => each with { Capacity = each.Capacity + more }),
            });

    /// <summary>For the least busy of those who run other machines.</summary>
    private IEnumerable<Remedy> Skills()
    {
        var operators = shop.Machines.SelectMany(machine => machine.Needs).SelectMany(need => need.OneOf).ToHashSet();
        var byLoad = new Loads(timeline).In([new(timeline.Now, Math.Max(timeline.Now, timeline.Makespan))])
            .Select(row => row[0])
            .Where(load => load is { IsResource: true, Open: > 0 } && operators.Contains(load.Id))
            .OrderBy(load => load.Share).ToList();
        return
            from wait in blame.ShortOfHands.Where(wait => wait.Bar.Upkeep is null)
            let machine = shop.Machines[wait.Bar.Machine]
            from need in machine.Needs.Index()
            where need.Item.Amount == 1 && need.Item.OneOf.Contains(shop.Resources[wait.Rival.Resource].Id)
            group TimeOf(wait.Bar) by (wait.Bar.Machine, Need: need.Index) into waits
            let machine = shop.Machines[waits.Key.Machine]
            from learner in byLoad.Where(load => !machine.Needs.Any(need => need.OneOf.Contains(load.Id))).Take(1)
            select new Remedy(
                AdviceKind.Person, learner.Id, $"{learner.Id} learns to run {machine.Id}", waits.Sum(), given => given with
                {
                    Machines = With(given.Machines, waits.Key.Machine, each => each with
                    {
                        Needs = With(each.Needs, waits.Key.Need, need => need with { OneOf = [.. need.OneOf, learner.Id] }),
                    }),
                })
            {
                NeedsSearch = true,
            };
    }

    /// <summary>Also for tasks that are on no chain, since work may have been put off to make room for them.</summary>
    private IEnumerable<Remedy> Windows()
    {
        var urgencies = blame.Links.Where(link => link.Bar.Upkeep is null)
            .ToLookup(link => link.Bar.Machine, link => link.Bar);
        double BlameOf(Bar task) => (double)task.Duration * (blame.Urgency.GetValueOrDefault(task)
            + urgencies[task.Machine].Where(bar => bar.End > task.Start).Select(bar => blame.Urgency[bar])
                .DefaultIfEmpty().Max());
        return
            from bars in timeline.Bars.Where(bar => bar is { Task: not null, IsFixed: false })
                .GroupBy(bar => (bar.Machine, bar.Position))
            let machine = shop.Machines[bars.Key.Machine]
            let task = machine.Maintenance[bars.Key.Position - 1]
            let wider = times.Dates is null ? Math.Max(Day, task.Duration) : Day
            let name = task.Name is null ? $"maintenance task {bars.Key.Position.Text()}" : $"\"{task.Name}\""
            where bars.Sum(BlameOf) > 0
            select new Remedy(
                AdviceKind.Window, machine.Id,
                $"Let {name} on {machine.Id} end up to {times.Length(wider)} sooner or later",
                bars.Sum(BlameOf), given => given with
                {
                    Machines = With(given.Machines, bars.Key.Machine, each => each with
                    {
                        Maintenance = With(each.Maintenance, bars.Key.Position - 1, own => own with
                        {
                            EarliestEnd = Math.Max(Math.Min(own.EarliestEnd, own.Duration), own.EarliestEnd - wider),
                            LatestEnd = own.LatestEnd + wider,
                        }),
                    }),
                })
            {
                Task = bars.Key.Position - 1,
            };
    }

    private IEnumerable<Remedy> Releases()
    {
        var holdups = new Holdups(timeline);
        var ofLateOrders = timeline.ByJob.Where(bars => bars[^1].MissedDue is not null).SelectMany(bars => bars)
            .Where(bar => !bar.IsFixed && holdups.ReleaseOf(bar) > timeline.Now);
        foreach (var bar in blame.Released.Where(bar => bar.Upkeep is null).Union(ofLateOrders))
        {
            decimal release = holdups.ReleaseOf(bar);
            var days = Enumerable.Range(1, MostDaysSooner)
                .Select(count => Math.Max(timeline.Now, release - (count * Day)));
            decimal sooner = days.FirstOrDefault(time =>
                timeline.OpenParts(bar.Machine, time, release).Any(), days.First());
            var (job, step) = (shop.Jobs[bar.Job], bar.Position - 1);
            string what = bar.Position == 1 ? job.Id : $"step {job.NumberOf(step)} of {job.Id}";
            Job Sooner(Job each) => each with
            {
                Release = step == 0 ? Math.Min(each.Release, sooner) : each.Release,
                Operations = With(each.Operations, step, own => own with { Release = Math.Min(own.Release, sooner) }),
            };
            yield return new(
                AdviceKind.Release, job.Id,
                $"Material for {what} {times.Length(release - sooner)} sooner, by {times.Point(sooner)}",
                blame.Urgency.GetValueOrDefault(bar), given => given with { Jobs = With(given.Jobs, bar.Job, Sooner) });
        }
    }
}
