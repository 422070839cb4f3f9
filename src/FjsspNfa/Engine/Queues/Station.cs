using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Queues;

/// <summary>One machine with the work that only it can do. No other machine ever makes that work wait.</summary>
internal sealed class Station
{
    /// <summary>The cost of missing a window. No real one is as high, and a few can be added up.</summary>
    public const long Missed = 1L << 56;

    /// <summary>Of a strand. Its later ones are not held up.</summary>
    private const int MostVisits = 12;

    private const int MemoSize = 1 << 13;

    private readonly Problem problem;
    private readonly Strands strands;
    private readonly SetupWays ways;
    private readonly int machine;
    private readonly (Visit? Visit, int Start, Prospect Prospect)[] memo = new (Visit?, int, Prospect)[MemoSize];

    /// <param name="problem">The shop.</param>
    /// <param name="strands">Its strands.</param>
    /// <param name="machine">It must not be unlimited.</param>
    /// <param name="work">All that it can run, in order of the operations.</param>
    /// <param name="stop">Leaves out the orders that it has not come to.</param>
    public Station(
        Problem problem, Strands strands, int machine, IEnumerable<(int Operation, int Alternative)> work,
        CancellationToken stop)
    {
        (this.problem, this.strands, this.machine) = (problem, strands, machine);
        ways = new SetupWays(problem, machine, work, countsWork: true);
        Orders = [.. work.Select(each => each.Operation).Where(operation => IsBound(problem, operation))
            .GroupBy(operation => strands.StrandOf[operation], CustomerOf).TakeWhile(_ => !stop.IsCancellationRequested)];
        Tasks =
        [
            .. from task in problem.TasksOf(machine)
               let duration = problem.ShortestDuration(task)
               where problem.Upkeep.IsSure(task) && duration > 0
               let visit = new Visit(task, problem.Release[task], duration, Setups.None, next: null)
               select new Customer(task, visit, problem.LatestEnd[task]),
        ];
    }

    public Customer[] Orders { get; }

    public Customer[] Tasks { get; }

    public int Ready => problem.MachineReady[machine];

    public int FirstFamily => ways.PlaceOf(problem.Setups.FirstFamily[machine]);

    /// <summary>Whether an operation takes time, and has one machine for it.</summary>
    public static bool IsBound(Problem problem, int operation) =>
        problem.AlternativeStart[operation + 1] == problem.AlternativeStart[operation] + 1
        && problem.ShortestDuration(operation) > 0 && !problem.IsUnlimited[problem.FastestMachine(operation)];

    public bool IsTask(Visit visit) => problem.IsTask(visit.Node);

    /// <summary>Whether a visit could start as it does after another, and no later one would be worse off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasRoomAfter(Visit first, int end, Visit visit, int ready, int start) =>
        visit.Family != Setups.None || first.Family == Setups.None
            ? StartOf(visit, end, first.Family, ready) <= start
            : problem.Hours.End(machine, end, problem.Setups.Longest[machine]) <= start;

    /// <summary>
    /// After a task or work without a family, the next setup is free: work that is left out could have had it before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartOf(Visit visit, int free, int family, int ready) => problem.IsTask(visit.Node)
        ? Math.Max(free, ready)
        : problem.Hours.EarliestStart(visit.Node, machine, visit.Duration, free, ways.Between(family, visit.Family), ready);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LeastCostOf(Visit visit, int start) => start <= visit.LatestFreeStart ? 0 : From(visit, start).ToTheEnd;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Prospect From(Visit visit, int start)
    {
        int slot = ((visit.Node * 1259) + start) & (MemoSize - 1);
        if (memo[slot].Visit != visit || memo[slot].Start != start)
        {
            memo[slot] = (visit, start, WorkOut(visit, start));
        }

        return memo[slot].Prospect;
    }

    private Prospect WorkOut(Visit visit, int start)
    {
        if (problem.IsTask(visit.Node))
        {
            long cost = start + visit.Duration > problem.LatestEnd[visit.Node] ? Missed : 0;
            return new(start + visit.Duration, NextReady: 0, cost, cost);
        }

        // Times stop at the horizon, so that none overflows.
        int end = Math.Min(problem.Horizon, problem.Hours.End(machine, Math.Min(start, problem.Horizon), visit.Duration));
        var (ready, excess) = strands.Follow(visit.Node, end, visit.Next?.Node);
        long later = visit.Next is { } next ? LeastCostOf(next, StartOf(next, 0, Setups.None, ready)) : 0;
        return new(end, ready, excess, excess + later);
    }

    private Customer CustomerOf(int strand, IEnumerable<int> operations)
    {
        var (visit, to) = (default(Visit), 0);
        foreach (int operation in operations.Take(MostVisits).Reverse())
        {
            int family = ways.PlaceOf(problem.Setups.FamilyOn(machine, operation, duration: 1));
            visit = new Visit(operation, strands.Heads[operation], problem.ShortestDuration(operation), family, visit);
            visit.LatestFreeStart = LatestFreeStartOf(visit);
            to = Math.Max(to, From(visit, visit.LatestFreeStart).End);
        }

        return new Customer(strand, visit!, to);
    }

    private int LatestFreeStartOf(Visit visit)
    {
        var (low, high) = (visit.Head, Math.Max(visit.Head, Math.Min(problem.Horizon, problem.Hours.CheapUntil)));
        for (int stride = visit.Duration; low < high; stride = Math.Min(stride, int.MaxValue / 2) * 2)
        {
            int tried = low + Math.Min(stride, (high - low + 1) / 2);
            bool isFree = From(visit, StartOf(visit, 0, Setups.None, tried)).ToTheEnd == 0;
            (low, high) = isFree ? (tried, high) : (low, tried - 1);
        }

        return low;
    }
}

/// <summary>What follows from a visit's start.</summary>
/// <param name="End">Its own.</param>
/// <param name="NextReady">For the strand's next visit.</param>
/// <param name="Cost">Of the jobs that are completed before that.</param>
/// <param name="ToTheEnd">The same for all the rest of the strand, if it never waits again.</param>
internal readonly record struct Prospect(int End, int NextReady, long Cost, long ToTheEnd);
