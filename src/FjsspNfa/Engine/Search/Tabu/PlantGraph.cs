using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>
/// The graph of a plant that never closes: setups and waits lengthen its arcs, and assemblies add arcs. So does a crew,
/// from each of its tasks to the next, in the order of the plan that is loaded.
/// </summary>
internal sealed class PlantGraph : DisjunctiveGraph
{
    private readonly Problem problem;

    /// <summary>By node, and 0 for the stand-ins: the wait before the next of its job.</summary>
    private readonly int[] waits;

    public PlantGraph(Problem problem)
        : base(problem)
    {
        this.problem = problem;
        int size = End.Length;
        (Ready, Tail, Lag, Setup, waits) = (new int[size], new int[size], new int[size], new int[size], new int[size]);
        (Family, FamilyAfter, NextWithFamily) = (new int[size], new int[size], new int[size]);
        (Family[MachineEnd], NextWithFamily[MachineEnd]) = (Setups.None, MachineEnd);
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            waits[operation] = problem.FollowsInJob(operation + 1) ? problem.Precedences.Wait[operation] : 0;
        }

        LagAfter = [.. problem.Precedences.Wait, .. new int[problem.NodeCount - problem.OperationCount]];
        if (problem.Precedences.HasAssemblies || problem.Upkeep.HasCrewedTasks)
        {
            Parts = [.. Enumerable.Repeat<int[]>([], problem.NodeCount)];
            Wholes = [.. Parts];
            for (int job = 0; job < problem.JobCount; job++)
            {
                Parts[problem.JobStart[job]] = Array.ConvertAll(problem.Precedences.Parts[job], problem.LastOperationOf);
                Wholes[problem.LastOperationOf(job)] = Array.ConvertAll(
                    problem.Precedences.Wholes[job], whole => problem.JobStart[whole]);
            }
        }
    }

    /// <summary>By node: its head as far as its job, its parts or its window go.</summary>
    public int[] Ready { get; }

    /// <summary>By node: the same for its tail.</summary>
    public int[] Tail { get; }

    /// <summary>By node: the length of the arc into it on its machine. The first one's begins at time 0.</summary>
    public int[] Lag { get; }

    public int[] Setup { get; }

    /// <summary>By node: the length of its arcs to its <see cref="DisjunctiveGraph.Wholes"/>.</summary>
    public int[] LagAfter { get; }

    /// <summary>By node: the family that counts on its machine.</summary>
    public int[] Family { get; }

    /// <summary>By node: what it leaves its machine set up for.</summary>
    public int[] FamilyAfter { get; }

    /// <summary>By node: the first from it on that has a family, or the machine's end.</summary>
    public int[] NextWithFamily { get; }

    /// <summary>False only if nothing that follows the node in its job or its assemblies leads to the other.</summary>
    public bool MayFollowInto(int node, int other)
    {
        foreach (int whole in Wholes?[node] ?? [])
        {
            if (MayLeadTo(whole, other))
            {
                return true;
            }
        }

        return MayLeadTo(JobNext[node], other);
    }

    /// <summary>False only if the other leads to nothing that precedes the node in its job or its parts.</summary>
    public bool MayPrecedeFrom(int node, int other)
    {
        foreach (int part in Parts?[node] ?? [])
        {
            if (MayLeadTo(other, part))
            {
                return true;
            }
        }

        return MayLeadTo(other, JobPrevious[node]);
    }

    protected override void Loaded(Plan plan)
    {
        if (problem.Upkeep.HasCrewedTasks)
        {
            LinkCrews(plan);
        }

        for (int machine = 0; machine < problem.MachineCount; machine++)
        {
            UpdateSetups(machine);
        }
    }

    protected override int Moved(int from, int to) => Math.Max(UpdateSetups(from), from == to ? 0 : UpdateSetups(to));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void UpdateHeads(ReadOnlySpan<int> nodes)
    {
        int[] end = End, jobPrevious = JobPrevious, machinePrevious = Machines.Previous, duration = Duration, lag = Lag;
        foreach (int node in nodes)
        {
            int ready = end[jobPrevious[node]] + waits[jobPrevious[node]];
            foreach (int part in Parts is null ? default(ReadOnlySpan<int>) : Parts[node])
            {
                ready = Math.Max(ready, end[part] + LagAfter[part]);
            }

            end[node] = Branchless.Max(Ready[node] = ready, end[machinePrevious[node]] + lag[node]) + duration[node];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void UpdateTails(ReadOnlySpan<int> nodes)
    {
        int[] reach = Reach, jobNext = JobNext, machineNext = Machines.Next, duration = Duration, lag = Lag;
        for (int rank = nodes.Length - 1; rank >= 0; rank--)
        {
            int node = nodes[rank], next = machineNext[node], tail = waits[node] + reach[jobNext[node]];
            foreach (int whole in Wholes is null ? default(ReadOnlySpan<int>) : Wholes[node])
            {
                tail = Math.Max(tail, LagAfter[node] + reach[whole]);
            }

            reach[node] = Branchless.Max(Tail[node] = tail, lag[next] + reach[next]) + duration[node];
        }
    }

    /// <summary>
    /// Each unit of a crew takes the tasks one after the other. Of those that are free, the last to be so.
    /// </summary>
    private void LinkCrews(Plan plan)
    {
        var lasts = Array.ConvertAll(problem.Staff.Capacity, _ => new List<int>());
        foreach (int task in Order.Nodes)
        {
            if (problem.IsTask(task) && plan.CrewOf(task)?.Person is { } resource)
            {
                var units = lasts[resource];
                int before = units.Count < problem.Staff.Capacity[resource]
                    ? -1
                    : units.Where(last => plan.EndOf(last) <= plan.Start[task]).MaxBy(plan.EndOf);
                (Parts![task], Wholes![task]) = (before < 0 ? [] : [before], []);
                Wholes[before < 0 ? task : before] = before < 0 ? [] : [task];
                units.Remove(before);
                units.Add(task);
            }
        }
    }

    /// <summary>Returns the last rank whose lag has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int UpdateSetups(int machine)
    {
        var nodes = Machines.Padded(machine)[1..^1];
        int family = problem.Setups.FirstFamily[machine], free = problem.MachineReady[machine], lastChanged = 0;
        foreach (int node in nodes)
        {
            Family[node] = problem.IsTask(node) ? Setups.None : problem.Setups.FamilyOn(machine, node, Duration[node]);
            Setup[node] = Family[node] == Setups.None ? 0 : problem.Setups.Between(machine, family, Family[node]);
            FamilyAfter[node] = family = Family[node] == Setups.None ? family : Family[node];
            lastChanged = Lag[node] == free + Setup[node] ? lastChanged : Order.RankOf(node);
            (Lag[node], free) = (free + Setup[node], 0);
        }

        for (int index = nodes.Length - 1, next = MachineEnd; index >= 0; index--)
        {
            NextWithFamily[nodes[index]] = next = Family[nodes[index]] == Setups.None ? next : nodes[index];
        }

        return lastChanged;
    }
}
