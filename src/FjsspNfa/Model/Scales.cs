namespace FjsspNfa.Model;

/// <summary>The steps in which an instance's numbers are whole, and how large they can get.</summary>
/// <param name="Tick">The common step of all times.</param>
/// <param name="WeightStep">The common step of the jobs' weights.</param>
/// <param name="Horizon">In ticks. No path through any schedule, even one that misses its windows, is longer.</param>
internal sealed record Scales(decimal Tick, decimal WeightStep, int Horizon)
{
    /// <summary>In ticks: how far calendars are followed. The engines take every machine for open after that.</summary>
    /// <remarks>That keeps the horizon finite and every bound true. A plan that ends later is never shown.</remarks>
    public int CalendarEnd { get; private init; } = Horizon;

    /// <summary>Whether it is certain that no schedule without needless idle time ends after the calendars.</summary>
    public bool CoversEverySchedule { get; private init; } = true;

    /// <summary>What ends the calendars where they do not cover every schedule.</summary>
    public Limit CalendarLimit { get; private init; } = Limits.Horizon;

    /// <summary>Throws if the numbers are too large for exact arithmetic.</summary>
    /// <param name="instance">A well-formed shop.</param>
    /// <param name="source">Its name in messages.</param>
    /// <param name="lookahead">The makespan up to which recurring tasks are followed.</param>
    public static Scales Of(Instance instance, string source, decimal lookahead = 0)
    {
        decimal tick = TickOf(instance);
        decimal weightStep = new CommonStep(parts: 1_000_000).Include([.. instance.Jobs.Select(job => job.Weight)]).Value;
        var reach = new Reach(instance, lookahead);
        decimal most = Limits.Horizon.Most * tick, spare = reach.HasCalendars || instance.Resources.Count > 0
            ? reach.Work
            : 0;
        if (reach.LastWait + reach.Work + spare > most)
        {
            throw new InputException(
                source,
                $"the last window or release and all durations{(spare > 0 ? ", twice over for the calendars," : "")}"
                + $" add up to {(reach.LastWait + reach.Work + spare).Text()}, in steps of {tick.Text()}:"
                + $" {Limits.Horizon.Complaint} Round the times.");
        }

        if (reach.FirstFixedEnd < -most)
        {
            throw new InputException(
                source, $"fixed work lies far before time 0: {Limits.Horizon.Complaint} Round the times.");
        }

        decimal calendarEnd = Math.Min(Math.Min(reach.LastEnd, reach.KnownUntil), most - spare);
        decimal horizon = Math.Max(calendarEnd, reach.LastWait) + spare;
        double mostSum = instance.Jobs.Sum(job =>
            (double)(job.Weight / weightStep) * (double)(((horizon - Math.Min(0, job.Due ?? 0)) / tick) + 1));
        return mostSum > Limits.JobSum.Most
            ? throw new InputException(source, $"with these job weights and times, {Limits.JobSum.Complaint} Round them.")
            : new Scales(tick, weightStep, (int)(horizon / tick))
            {
                CalendarEnd = (int)(calendarEnd / tick),
                CalendarLimit = calendarEnd == reach.KnownUntil ? Limits.Weeks : Limits.Horizon,
                CoversEverySchedule = reach.IsCertain && calendarEnd == reach.LastEnd,
            };
    }

    /// <summary>The value that 1 stands for in the criterion's whole numbers.</summary>
    public decimal StepOf(Criterion criterion) =>
        (criterion.Unit().HasTime ? Tick : 1) * (criterion.Unit().HasJobWeight ? WeightStep : 1);

    private static decimal TickOf(Instance instance)
    {
        var tick = new CommonStep(parts: 1000);
        foreach (var job in instance.Jobs)
        {
            tick.Include(job.Release, job.Due ?? 0, job.Deadline ?? 0);
            foreach (var operation in job.Operations)
            {
                tick.Include(
                    operation.Wait, operation.Fixed?.End ?? 0, operation.Release, operation.Pinned?.Start ?? 0);
                foreach (decimal duration in operation.Durations.Values)
                {
                    tick.Include(duration);
                }
            }
        }

        foreach (var task in instance.Tasks)
        {
            tick.Include(task.Duration, task.EarliestEnd, task.LatestEnd, task.Fixed?.End ?? 0, task.Every ?? 0);
        }

        foreach (var service in instance.Services)
        {
            tick.Include(service.Duration, service.Every, service.Used);
        }

        if (Recurrence.AllOf(instance).Exists(each => each.FollowsClock) && new Dates(instance.Clock!) is var dates)
        {
            tick.Include([.. dates.ClockChanges.Select(dates.InUnits)]);
        }

        var spans = instance.KeepersOfHours.SelectMany(machine => machine.Closed.Concat(machine.Overtime));
        tick.Include(
            [.. spans.SelectMany(span => new[] { span.Start, span.End }), .. ShiftTimesOf(instance), instance.Now ?? 0]);
        tick.Include([.. instance.Machines.SelectMany(machine => machine.Setups).Select(setup => setup.Duration)]);
        foreach (decimal time in instance.Resources.Count > 0 ? StaffTimesOf(instance) : [])
        {
            tick.Include(time);
        }

        return tick.Value;
    }

    private static IEnumerable<decimal> StaffTimesOf(Instance instance)
    {
        var byPerson = instance.Operations.SelectMany(operation => operation.DurationsByPerson.Values);
        var holds = instance.StaffedFacts().Select(each => each.Fact).ToList();
        return instance.Needs.Select(need => need.First ?? 0).Concat(byPerson.SelectMany(people => people.Values))
            .Concat(holds.Select(fact => fact.Start))
            .Concat(holds.SelectMany(fact => fact.Holds ?? [])
                .SelectMany(hold => new[] { hold.Span.Start, hold.Span.End }));
    }

    /// <summary>Every shift begins and ends at a sum of multiples of these.</summary>
    private static IEnumerable<decimal> ShiftTimesOf(Instance instance)
    {
        var edges = instance.KeepersOfHours.SelectMany(machine => machine.Shifts)
            .SelectMany(shift => new[] { shift.From, shift.To }).Distinct().ToList();
        return edges.Count > 0 && new Dates(instance.Clock!) is var dates
            ? edges.Select(edge => edge.ToTimeSpan() - dates.Clock.Start.TimeOfDay)
                .Concat(dates.ClockChanges).Append(TimeSpan.FromDays(1)).Select(dates.InUnits)
            : [];
    }

    /// <summary>The greatest common divisor of numbers that are whole in so many parts.</summary>
    private sealed class CommonStep(int parts)
    {
        private long step;

        public decimal Value => step > 0 ? Numbers.Trim((decimal)step / parts) : 1;

        public CommonStep Include(params ReadOnlySpan<decimal> values)
        {
            foreach (decimal value in values)
            {
                // Most numbers are whole, and once the step divides 1 those cannot change it.
                if (value.Scale == 0 && step > 0 && parts % step == 0)
                {
                    continue;
                }

                long whole = value.Scale == 0 ? (long)value * parts : (long)(value * parts);
                step = Numbers.GreatestCommonDivisor(Math.Abs(whole), step);
            }

            return this;
        }
    }
}
