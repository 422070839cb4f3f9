namespace FjsspNfa.Model;

/// <summary>How late a schedule of an instance can end if everything in it starts as early as its order allows.</summary>
/// <remarks>At worst all activities run one after the other, and each waits as long as it can for its machine to open.</remarks>
internal sealed class Reach
{
    /// <summary>A chain with more waits for an opening than this, each of a week or more, is not worth its horizon.</summary>
    private const int MostWaits = 1000;

    /// <summary>A change of the clocks can take time from a week.</summary>
    private const double Margin = 1.1;

    public Reach(Instance instance)
    {
        var longestSetups = instance.Machines.Where(machine => machine.Setups.Count > 0)
            .ToDictionary(machine => machine.Id, machine => machine.Setups.Max(setup => setup.Duration));
        decimal WorkOf(Operation operation) => operation.Durations.Values.Max()
            + (operation.Family is null ? 0 : operation.Durations.Keys.Max(longestSetups.GetValueOrDefault));

        LastWait = instance.Tasks.Select(task => Math.Max(Math.Max(task.EarliestEnd, task.LatestEnd), task.Fixed?.End ?? 0))
            .Concat(instance.Operations.Select(operation => operation.Fixed?.End ?? 0))
            .Concat(instance.Jobs.Select(job => job.Release)).Append(instance.Now ?? 0).Max();
        Work = instance.Tasks.Sum(task => task.Duration) + instance.Operations.Sum(each => WorkOf(each) + each.Wait);
        LastEnd = LastWait + Work;
        HasCalendars = instance.Machines.Any(machine => machine.HasCalendar);
        if (HasCalendars)
        {
            var hours = OpeningHours.Of(instance);
            KnownUntil = hours.Min(each => each.KnownUntil);
            (decimal closedTime, IsCertain) = ClosedTimeOnTheWay(instance, hours, WorkOf);
            LastEnd = Math.Max(LastWait, hours.Max(each => each.SettlesAt)) + Work + closedTime;
        }
    }

    public bool HasCalendars { get; }

    /// <summary>After this, only other work and the calendars hold work back.</summary>
    public decimal LastWait { get; }

    /// <summary>All durations, setups and waits, each at its longest.</summary>
    public decimal Work { get; }

    public decimal LastEnd { get; }

    /// <summary>False for a shop so large that <see cref="LastEnd"/> is only a generous guess.</summary>
    public bool IsCertain { get; } = true;

    /// <summary>See <see cref="OpeningHours.KnownUntil"/>.</summary>
    public decimal KnownUntil { get; } = OpeningHours.Forever;

    private static (decimal Time, bool IsCertain) ClosedTimeOnTheWay(
        Instance instance, OpeningHours[] hours, Func<Operation, decimal> workOf)
    {
        var onShifts = instance.Machines.Zip(hours).Where(each => each.Second.HasShifts)
            .ToDictionary(each => each.First.Id, each => (each.Second.OpenShare, each.Second.LongestStretch));
        if (onShifts.Count == 0)
        {
            return (0, true);
        }

        var dates = new Dates(instance.Clock!);
        bool changesClocks = dates.ChangesClocks;
        (double pauses, long weeks, int waits) = (0, 0, 0);
        foreach (var operation in instance.Operations.Where(operation => operation.Durations.Keys.Any(onShifts.ContainsKey)))
        {
            var options = operation.Durations.Where(option => onShifts.ContainsKey(option.Key)).ToList();
            pauses += (double)workOf(operation) * ((Margin / options.Min(option => onShifts[option.Key].OpenShare)) - 1);

            // What fits no ordinary stretch may fit the one in which the clocks go back.
            bool mayWaitAYear = changesClocks && !operation.Pausable
                && options.Exists(option => option.Value > onShifts[option.Key].LongestStretch);
            int wait = (operation.Pausable ? 1 : 2) + (changesClocks ? 2 : 0) + (mayWaitAYear ? OpeningHours.WeeksInAYear : 0);
            weeks += ++waits <= MostWaits ? wait : 0;
        }

        decimal time = (decimal)Math.Ceiling(Math.Min(pauses, (double)OpeningHours.Forever));
        return (time + (weeks * dates.InUnits(TimeSpan.FromDays(7))), waits <= MostWaits);
    }
}
