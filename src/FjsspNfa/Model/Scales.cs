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

    /// <summary>Throws if the numbers are too large for exact arithmetic.</summary>
    public static Scales Of(Instance instance, string source)
    {
        decimal tick = CommonStep(TimesOf(instance), 1000);
        decimal weightStep = CommonStep(instance.Jobs.Select(job => job.Weight), 1_000_000);
        var reach = new Reach(instance);
        decimal most = Limits.Horizon.Most * tick, spare = reach.HasCalendars ? reach.Work : 0;
        if (reach.LastWait + reach.Work + spare > most)
        {
            throw new InputException(
                source,
                $"the last window or release and all durations{(spare > 0 ? ", twice over for the calendars," : "")} add up to"
                + $" {(reach.LastWait + reach.Work + spare).Text()}, in steps of {tick.Text()}: {Limits.Horizon.Complaint}"
                + " Round the times.");
        }

        if (instance.Operations.Any(operation => operation.Fixed?.End < -most))
        {
            throw new InputException(source, $"fixed work lies far before time 0: {Limits.Horizon.Complaint} Round the times.");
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
                CoversEverySchedule = reach.IsCertain && calendarEnd == reach.LastEnd,
            };
    }

    /// <summary>The value that 1 stands for in the criterion's whole numbers.</summary>
    public decimal StepOf(Criterion criterion) =>
        (criterion.Unit().HasTime ? Tick : 1) * (criterion.Unit().HasJobWeight ? WeightStep : 1);

    private static IEnumerable<decimal> TimesOf(Instance instance) =>
        instance.Operations.SelectMany(operation => operation.Durations.Values)
            .Concat(instance.Operations.Select(operation => operation.Wait))
            .Concat(instance.Operations.Select(operation => operation.Fixed?.End ?? 0))
            .Concat(instance.Tasks.SelectMany(task => new[] { task.Duration, task.EarliestEnd, task.LatestEnd, task.Fixed?.End ?? 0 }))
            .Concat(instance.Jobs.SelectMany(job => new[] { job.Release, job.Due ?? 0 }))
            .Concat(instance.Machines.SelectMany(machine => machine.Setups).Select(setup => setup.Duration))
            .Concat(instance.Machines.SelectMany(machine => machine.Closed.Concat(machine.Overtime))
                .SelectMany(span => new[] { span.Start, span.End }))
            .Concat(ShiftTimesOf(instance))
            .Append(instance.Now ?? 0);

    /// <summary>Every shift begins and ends at a sum of multiples of these.</summary>
    private static IEnumerable<decimal> ShiftTimesOf(Instance instance)
    {
        var edges = instance.Machines.SelectMany(machine => machine.Shifts)
            .SelectMany(shift => new[] { shift.From, shift.To }).Distinct().ToList();
        return edges.Count > 0 && new Dates(instance.Clock!) is var dates
            ? edges.Select(edge => edge.ToTimeSpan() - dates.Clock.Start.TimeOfDay)
                .Concat(dates.ClockChanges).Append(TimeSpan.FromDays(1)).Select(dates.InUnits)
            : [];
    }

    private static decimal CommonStep(IEnumerable<decimal> values, int parts)
    {
        long step = 0;
        foreach (decimal value in values.Where(value => value != 0))
        {
            step = Numbers.GreatestCommonDivisor(Math.Abs((long)(value * parts)), step);
        }

        return step > 0 ? Numbers.Trim((decimal)step / parts) : 1;
    }
}
