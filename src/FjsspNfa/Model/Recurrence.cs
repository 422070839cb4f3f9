namespace FjsspNfa.Model;

/// <summary>The occurrences of a task that recurs, which count from 1.</summary>
/// <param name="task">A well-formed task with an <see cref="MaintenanceTask.Every"/>.</param>
/// <param name="dates">Null if the shop has no clock.</param>
internal sealed class Recurrence(MaintenanceTask task, Dates? dates)
{
    /// <summary>No horizon has room for more.</summary>
    private const int LastNumber = int.MaxValue - 1;

    private readonly decimal every = task.Every!.Value;

    /// <summary>Whether it keeps its hour when the clocks change.</summary>
    public bool FollowsClock { get; } =
        dates?.Clock.TimeZone is not null && task.Every % dates.InUnits(TimeSpan.FromDays(1)) == 0;

    /// <summary>The most by which a change of the clocks stretches or shrinks the time between two windows.</summary>
    public decimal Drift =>
        FollowsClock
            ? 2 * dates!.InUnits(dates.ClockChanges.Select(change => change.Duration()).Append(default).Max())
            : 0;

    /// <summary>As a task of its own.</summary>
    public MaintenanceTask this[int occurrence]
    {
        get
        {
            decimal earliest = Moved(task.EarliestEnd, occurrence);
            decimal latest = Math.Max(earliest, Moved(task.LatestEnd, occurrence));
            return task with
            {
                EarliestEnd = earliest,
                LatestEnd = task.Extensions?.GetValueOrDefault(occurrence, latest) ?? latest,
                Every = null,
                Done = 0,
                Extensions = null,
            };
        }
    }

    /// <summary>The first that is not done, and whose window is not over.</summary>
    public int FirstOpenAt(decimal now) => Math.Max(task.Done + 1, FirstEndingFrom(now));

    /// <summary>The first whose window is not over, whether or not it is done.</summary>
    public int FirstEndingFrom(decimal time) => FirstFrom(task.LatestEnd, time);

    /// <summary>The first that a plan with this makespan does not hold.</summary>
    public int FirstBeyond(decimal makespan) =>
        FirstFrom(task.EarliestEnd, Math.Min(makespan, Limits.Time.Most) + task.Duration);

    /// <summary>How many a plan with this makespan holds.</summary>
    public int CountFor(decimal now, decimal makespan) => Math.Max(0, FirstBeyond(makespan) - FirstOpenAt(now));

    public IEnumerable<int> HeldBy(decimal now, decimal makespan) =>
        Enumerable.Range(FirstOpenAt(now), CountFor(now, makespan));

    /// <summary>In all of a shop's recurring tasks.</summary>
    public static long CountIn(Instance instance, decimal makespan) =>
        AllOf(instance).Sum(each => (long)each.CountFor(instance.Now ?? 0, makespan));

    public static List<Recurrence> AllOf(Instance instance) =>
        instance.HasRecurringTasks && Dates.Of(instance.Clock) is var dates
            ? [.. instance.Tasks.Where(task => task.Every is not null).Select(task => new Recurrence(task, dates))]
            : [];

    /// <summary>The first occurrence in which an edge of the window is at a time or later.</summary>
    private int FirstFrom(decimal edge, decimal time)
    {
        int occurrence = (int)Math.Clamp(decimal.Floor((time - edge) / every), 1, LastNumber);
        while (occurrence < LastNumber && Moved(edge, occurrence) < time)
        {
            occurrence++;
        }

        return occurrence;
    }

    private decimal Moved(decimal time, int occurrence)
    {
        decimal shift = (occurrence - 1) * every;
        return occurrence > 1 && FollowsClock && dates!.LocalAt(time) is { } first
            && dates.LocalAt(time + shift) is not null
            ? dates.LenientTimeOf(first.Local.AddDays((int)(shift / dates.InUnits(TimeSpan.FromDays(1)))))
            : time + shift;
    }
}
