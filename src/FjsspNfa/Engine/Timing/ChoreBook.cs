using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>Finds tasks and services their crews and their times. One thread owns it.</summary>
/// <param name="problem">The problem.</param>
/// <param name="resources">Null in a shop without any.</param>
/// <param name="reserved">
/// By node: places that are kept free for the tasks with crews. A task may take an earlier one instead.
/// </param>
internal sealed class ChoreBook(Problem problem, ResourceRule? resources, Stint[]? reserved = null)
{
    /// <summary>For a roster that has just been reset.</summary>
    public void Reserve()
    {
        for (int task = problem.OperationCount; reserved is not null && task < problem.NodeCount; task++)
        {
            Hold(Slot.OfChore(problem, task, problem.FastestMachine(task)), ReservedFor(task), sign: 1);
        }
    }

    /// <summary>The first place of a task or a service whose machine is free from a time on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Booking Find(in Slot chore, int free)
    {
        if (chore.Crew == 0)
        {
            int start = chore.Has(Traits.Timed) ? Math.Max(free, problem.Release[chore.Node]) : free;
            return new(new Run(start, start, start + chore.Duration), Crew: 0, Awaited: -1);
        }

        // What is decided here depends on all candidates, so an annealing must hear of any change to them.
        foreach (var demand in problem.Upkeep[chore.Node].Needs!.Demands)
        {
            foreach (int resource in demand.Candidates)
            {
                resources!.Roster.After(resource);
            }
        }

        return ReservedFor(chore.Node) is not { Crew: > 0 } kept || kept.Run.Begin < free
            ? resources!.Fit(chore, setup: 0, free)
            : resources!.Fit(chore, setup: 0, free, limit: kept.Run.End) is { Run.IsNever: false } sooner ? sooner
            : kept;
    }

    public void Commit(in Slot chore, in Booking booking)
    {
        Hold(chore, ReservedFor(chore.Node), sign: -1);
        Hold(chore, booking, sign: 1);
    }

    public void Hold(in Slot chore, in Booking booking, int sign)
    {
        if (booking.Crew > 0)
        {
            resources!.Commit(chore, setup: 0, booking, sign);
        }
    }

    private Booking ReservedFor(int node) =>
        node < reserved?.Length && reserved[node] is ({ } crew, _, var begin, var end)
        ? new(new Run(begin, begin, end), crew.Number, Awaited: -1)
        : Booking.None;
}
