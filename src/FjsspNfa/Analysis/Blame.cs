using FjsspNfa.Model;

namespace FjsspNfa.Analysis;

/// <summary>
/// Follows the chains of what held each costly order up, through other orders too, and adds up what lies on them.
/// </summary>
/// <remarks>That only says what is worth trying: another chain may be nearly as long.</remarks>
internal sealed class Blame
{
    private readonly Timeline timeline;
    private readonly Holdups holdups;

    public Blame(Timeline timeline, Weights weights)
    {
        (this.timeline, holdups) = (timeline, new(timeline));
        foreach (var (job, bar) in timeline.Instance.Jobs.Zip(timeline.ByJob, (job, bars) => (job, bars[^1])))
        {
            decimal ofLateness = bar.End > job.Due
                ? (weights.Tardiness * job.Weight) + weights.MaxTardiness + weights.LateJobs : 0;
            Urgency[bar] = (double)(ofLateness + (weights.FlowTime * job.Weight)
                + (bar.End == timeline.Makespan ? weights.Makespan : 0));
        }

        foreach (var bar in timeline.Bars.Where(bar => !bar.IsFixed)
            .OrderByDescending(bar => (bar.End, bar.Start, bar.Position)))
        {
            if (Urgency.GetValueOrDefault(bar) is > 0 and var urgency)
            {
                PassOn(bar, urgency);
            }
        }
    }

    /// <summary>By bar: what it would save if it ended one unit of time sooner.</summary>
    public Dictionary<Bar, double> Urgency { get; } = [];

    /// <summary>The bars on chains, each with the time from which nothing but closed time held it up.</summary>
    public List<(Bar Bar, decimal From)> Links { get; } = [];

    /// <summary>Those that waited for their release.</summary>
    public List<Bar> Released { get; } = [];

    /// <summary>
    /// Those that waited for a person or a tool, each with its index and what the work before took of it.
    /// </summary>
    public List<(Bar Bar, Duty Rival)> ShortOfHands { get; } = [];

    private void PassOn(Bar bar, double urgency)
    {
        var holdup = holdups.Of(bar);
        decimal from = new[] { holdup.Ready, holdup.Previous?.End ?? 0, holdup.PeopleFree, timeline.Now }.Max();
        Links.Add((bar, from));
        List<Bar> causes = [];
        if (holdup.Ready == from && holdups.ReleaseOf(bar) == from && from > timeline.Now)
        {
            Released.Add(bar);
        }
        else if (holdup is { Awaited: { } awaited } && holdup.Ready == from)
        {
            causes.Add(awaited);
        }

        causes.AddRange(holdup.Previous is { } previous && previous.End == from ? [previous] : []);
        if (holdup.Rival is { } rival && holdup.PeopleFree == from)
        {
            ShortOfHands.Add((bar, rival));
            causes.Add(rival.Bar);
        }

        causes.ForEach(cause => Urgency[cause] = Urgency.GetValueOrDefault(cause) + (urgency / causes.Count));
    }
}
