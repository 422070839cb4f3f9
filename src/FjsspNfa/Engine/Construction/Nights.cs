using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Construction;

/// <summary>
/// What a machine loses that runs by itself once it is started, while those who can start it are away. So it should
/// take short work by day, and long work last.
/// </summary>
internal sealed class Nights
{
    private readonly Problem problem;

    /// <summary>
    /// By machine: the hours of whoever starts it, and how much of a run that takes. Null if nobody does.
    /// </summary>
    private readonly (Calendar? Hours, int First)[] starters;

    public Nights(Problem problem)
    {
        (this.problem, starters) = (problem, new (Calendar?, int)[problem.MachineCount]);
        for (int alternative = 0; problem.Hours.ExistForResources && alternative < problem.AlternativeCount; alternative++)
        {
            if (starters[problem.MachineOf[alternative]].Hours is null
                && problem.NeedsOf(alternative) is { HasHours: true, Demands: [{ First: < int.MaxValue } demand] })
            {
                var hours = demand.Candidates.Select(resource => problem.Hours.OfResources[resource])
                    .MaxBy(each => each.OpenShare);
                starters[problem.MachineOf[alternative]] = (hours, demand.First);
            }
        }
    }

    /// <summary>The open time for which the machine stands still, in and after work that begins now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Lost(int machine, int now, int setup, int duration) =>
        starters[machine].Hours is null ? 0 : Standstill(machine, now, setup, duration);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Standstill(int machine, int now, int setup, int duration)
    {
        var (starter, first) = starters[machine];
        int started = Math.Max(1, setup + Math.Min(first, duration)), next = Math.Max(1, first);
        if (starter!.StretchFrom(now) is var (from, until) && from == now && until - now >= setup + duration + next)
        {
            return 0;
        }

        var open = problem.Hours[machine];
        int end = open.StartAt(open.ToOpen(starter.EndAt(starter.ToOpen(now) + started)) + setup + duration - started);
        int nextStarted = starter.EndAt(starter.ToOpen(end) + next);
        return Math.Max(0, open.ToOpen(nextStarted) - open.ToOpen(now) - setup - duration - next);
    }
}
