using FjsspNfa.Model;

namespace FjsspNfa.Engine.Compiled;

/// <summary>What crews and recurrence add to the maintenance tasks.</summary>
/// <remarks>
/// Occurrences are nodes as far as the problem looks ahead, and a plan holds those that are due before its makespan.
/// Leaving the later ones out keeps every bound true. A plan that reaches them is never shown.
/// </remarks>
internal sealed class Upkeep
{
    /// <summary>The due time of a task that every plan holds.</summary>
    private const int Always = -1;

    private readonly Problem problem;

    // By task, from 0.
    private readonly Chore[] chores;
    private readonly int[] dueFrom;
    private readonly bool[] recurs;
    private readonly (int Earliest, int Latest)[] begins;

    private readonly (long Gap, long First)[][] gaps;

    /// <summary>For a problem whose windows and heads are known.</summary>
    public Upkeep(Instance instance, Backlog backlog, Problem problem, decimal lookahead)
    {
        this.problem = problem;
        var open = backlog.Machines.SelectMany(machine => machine.Tasks).ToList();
        Dictionary<IReadOnlyList<Need>, Needs?> known = new(ReferenceEqualityComparer.Instance);
        Needs? NeedsOf(IReadOnlyList<Need> needs) =>
            known.TryGetValue(needs, out var compiled) ? compiled : known[needs] = problem.Staff.Compile(needs);
        chores = [.. open.Select(
            each => new Chore(NeedsOf(each.Task.Needs), problem.ToTicks(each.Task.Duration), each.Task.Pausable))];
        recurs = [.. open.Select(each => each.Occurrence is not null)];
        long least = Enumerable.Range(0, Recur ? problem.OperationCount : 0)
            .Select(each => (long)problem.Release[each] + problem.ShortestDuration(each))
            .Append(problem.Orders.Past.Makespan).Max();
        dueFrom = [.. open.Select(each => each.Occurrence is not null
            && (each.Task.EarliestEnd - each.Task.Duration) / problem.Tick is var due && due >= least
                ? (int)due
                : Always)];
        begins = [.. chores.Select((chore, task) => BeginsOf(problem.OperationCount + task, chore))];
        var (now, dates) = (instance.Now ?? 0, instance.HasRecurringTasks ? Dates.Of(instance.Clock) : null);
        gaps = [.. instance.Machines.Select(machine => machine.Maintenance.Where(task => task.Every is not null)
            .Select(task => GapOf(task, new Recurrence(task, dates), now)).ToArray())];
        LastMakespan = (int)Recurrence.AllOf(instance)
            .Select(each => each[Math.Max(each.FirstOpenAt(now), each.FirstBeyond(lookahead))])
            .Select(next => (next.EarliestEnd - next.Duration) / problem.Tick).Append(problem.CalendarEnd).Min();
        IsCrewedOn =
            [.. instance.Machines.Select((_, machine) => problem.TasksOf(machine).Any(task => this[task].IsCrewed)
            || problem.Services.Of(machine).Any(service => problem.Services.Chores[service].IsCrewed))];
        IsTended = [.. IsCrewedOn.Select(
            (isCrewed, machine) => isCrewed || gaps[machine].Length + problem.Services.CountOf(machine) > 0)];
        (Exists, HasCrewedTasks) = (IsTended.Contains(true), Array.Exists(chores, chore => chore.IsCrewed));
    }

    /// <summary>Whether any machine is tended.</summary>
    public bool Exists { get; }

    public bool HasCrewedTasks { get; }

    /// <summary>Whether any node is an occurrence.</summary>
    public bool Recur => recurs.Contains(true);

    /// <summary>By machine: whether a task or a service of it has a crew.</summary>
    public bool[] IsCrewedOn { get; }

    /// <summary>By machine: whether it has that, a recurring task or a service.</summary>
    public bool[] IsTended { get; }

    /// <summary>Up to this makespan the problem has every occurrence, and the calendars.</summary>
    public int LastMakespan { get; }

    /// <summary>By node. Services are numbered on from the nodes.</summary>
    public Chore this[int node] =>
        node < problem.NodeCount
            ? chores[node - problem.OperationCount]
            : problem.Services.Chores[node - problem.NodeCount];

    public bool Recurs(int task) => recurs[task - problem.OperationCount];

    /// <summary>
    /// For each recurring task of a machine: the longest time between two occurrences, and the first one's latest
    /// start.
    /// </summary>
    public (long Gap, long First)[] GapsOn(int machine) => gaps[machine];

    /// <summary>A plan holds the task if its makespan is above this.</summary>
    public int DueFrom(int task) => dueFrom[task - problem.OperationCount];

    /// <summary>Whether every plan holds it.</summary>
    public bool IsSure(int task) => DueFrom(task) == Always;

    /// <summary>From when a search begins it: so early that it must pause only if it would be late otherwise.</summary>
    public int EarliestBegin(int task) => begins[task - problem.OperationCount].Earliest;

    /// <summary>If it begins later, it is late whoever does it.</summary>
    public int LatestBegin(int task) => begins[task - problem.OperationCount].Latest;

    /// <summary>False if there is a task between no two occurrences of which work of this length fits.</summary>
    public bool FitsBetween(int machine, int length) => gaps[machine].Length == 0 || length <= gaps[machine].Min().Gap;

    private (long Gap, long First) GapOf(MaintenanceTask task, Recurrence recurrence, decimal now)
    {
        decimal width = task.LatestEnd - task.EarliestEnd, first = recurrence[recurrence.FirstOpenAt(now)].LatestEnd;
        long TicksOf(decimal time) => (long)Math.Min(time / problem.Tick, int.MaxValue);

        // A window that is extended may leave more room.
        return task.Extensions is not null ? (long.MaxValue, 0)
            : (TicksOf(task.Every!.Value + width + recurrence.Drift - task.Duration), TicksOf(first - task.Duration));
    }

    private (int Earliest, int Latest) BeginsOf(int task, Chore chore)
    {
        var (release, latestEnd) = (problem.Release[task], problem.LatestEnd[task]);
        if (!chore.IsCrewed || !chore.Needs!.HasHours)
        {
            return (release, latestEnd - chore.Duration);
        }

        var work = chore.AttendanceIn(problem.Hours);
        int free = problem.MachineReady[problem.FastestMachine(task)];
        int earliest = work.FirstFrom(release, chore.CanPause).End <= latestEnd
            ? release
            : work.NotBefore(free, chore.CanPause, leastStart: 0, release + chore.Duration);
        return (earliest, work.NotBefore(earliest, chore.CanPause, leastStart: 0, latestEnd + 1) - 1);
    }
}
