using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Analysis;

/// <summary>
/// Says why a plan's orders are late, and how busy its machines and people are. One thread may ask at a time.
/// </summary>
public sealed class PlanAnalysis
{
    private readonly Timeline timeline;
    private readonly Delays delays;

    /// <summary>Checks the schedule. It may have breaches.</summary>
    /// <exception cref="InputException">It breaks any other rule of the instance.</exception>
    public PlanAnalysis(Instance instance, Schedule schedule)
    {
        var report = Checker.Check(instance, schedule);
        _ = report.Measured ?? report.RequireValid("The schedule");
        timeline = new Timeline(instance, Timeline.WithSetups(instance, schedule));
        delays = new Delays(timeline);
    }

    /// <summary>What has held an order up most, whether or not it is late. Null if it never waits to any effect.</summary>
    /// <exception cref="InputException">The shop has no such job.</exception>
    public Delay? DelayOf(string job) =>
        timeline.Instance.Jobs.Index().FirstOrDefault(each => each.Item.Id == job) is (var index, not null)
        ? delays.Longest(index)
        : throw new InputException($"{Words.Quote(job)} is no job.");

    /// <summary>For each machine that has a limit, and then each resource, in order of time.</summary>
    /// <param name="period">How finely.</param>
    /// <param name="span">Null for the time from now to the makespan.</param>
    public IReadOnlyList<Load> LoadsBy(LoadPeriod period, Period? span = null)
    {
        var loads = new Loads(timeline);
        span ??= new(timeline.Now, Math.Max(timeline.Now, timeline.Makespan));
        return [.. loads.In([.. loads.Periods(period, span)]).SelectMany(row => row)];
    }
}
