using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>A schedule as the order of nodes in each job and on each machine, with the longest paths through them.</summary>
/// <remarks>
/// Beyond the real nodes, the arrays hold stand-ins so that no loop needs a special case: the end of a job, the end
/// of a machine, for each maintenance task its window, which acts as the task's neighbour in a job, and each release.
/// </remarks>
internal class DisjunctiveGraph
{
    private const int NoTail = -(1 << 30) - 1;

    private readonly Problem problem;
    private readonly TopologicalOrder order;
    private readonly int nodeCount;
    private int firstFreeRank;
    private int endFreeRank;

    public DisjunctiveGraph(Problem problem)
    {
        this.problem = problem;
        int nodes = nodeCount = problem.NodeCount;
        int nextRelease = nodes + 2 + (nodes - problem.OperationCount);
        int size = nextRelease + problem.Orders.Ready.Count(release => release > 0);
        Machines = new MachineSequences(problem, MachineEnd);
        Choice = new int[nodes];
        Duration = new int[size];
        End = new int[size];
        Reach = new int[size];
        JobPrevious = new int[nodes];
        JobNext = new int[nodes];
        order = new TopologicalOrder(nodes, size);
        Reach[MachineEnd] = NoTail;
        for (int job = 0; job < problem.JobCount; job++)
        {
            foreach (int operation in problem.OperationsOf(job))
            {
                JobPrevious[operation] = operation > problem.JobStart[job] ? operation - 1 : JobEnd;
                JobNext[operation] = operation + 1 < problem.JobStart[job + 1] ? operation + 1 : JobEnd;
            }

            if (problem.Orders.Ready[job] > 0)
            {
                End[JobPrevious[problem.JobStart[job]] = nextRelease++] = problem.Orders.Ready[job];
            }
        }

        for (int task = problem.OperationCount; task < nodes; task++)
        {
            JobPrevious[task] = JobNext[task] = MachineEnd + 1 + task - problem.OperationCount;
            End[JobPrevious[task]] = problem.Release[task];
        }
    }

    public MachineSequences Machines { get; }

    public int[] Choice { get; }

    public int[] Duration { get; }

    /// <summary>The node's head plus its duration: its earliest end.</summary>
    public int[] End { get; }

    /// <summary>The node's duration plus its tail: the longest path from its start.</summary>
    public int[] Reach { get; }

    public int[] JobPrevious { get; }

    public int[] JobNext { get; }

    /// <summary>The makespan to reach. No path is longer exactly when it is reached and every window is met.</summary>
    public int Target { get; private set; }

    /// <summary>By node: the operations in other jobs that it must follow. Null if there are no assemblies.</summary>
    public int[][]? Parts { get; protected init; }

    /// <summary>By node: those that must follow it.</summary>
    public int[][]? Wholes { get; protected init; }

    /// <summary>The nodes that may move, in an order that respects the arcs.</summary>
    public ReadOnlySpan<int> FreeNodes => order.Nodes[firstFreeRank..endFreeRank];

    public bool IsNarrowed => endFreeRank - firstFreeRank < nodeCount;

    protected TopologicalOrder Order => order;

    private int JobEnd => problem.NodeCount;

    protected int MachineEnd => problem.NodeCount + 1;

    public bool IsReal(int node) => node < nodeCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFree(int node) =>
        IsReal(node) && (uint)(order.RankOf(node) - firstFreeRank) < (uint)(endFreeRank - firstFreeRank);

    public int MachineOf(int node) => problem.MachineOf[Choice[node]];

    public void Load(Plan plan)
    {
        (firstFreeRank, endFreeRank) = (0, nodeCount);
        plan.Choice.CopyTo(Choice, 0);
        order.Load(plan.NodesInOrder());
        Machines.Clear();
        foreach (int node in order.Nodes)
        {
            Duration[node] = plan.DurationOf(node);
            Machines.Insert(node, MachineOf(node), Machines.Count(MachineOf(node)), Duration[node]);
        }

        Loaded(plan);
        UpdateHeads(order.Nodes);
        Target = (int)plan.Score.Makespan;
        UpdateAllTails();
    }

    /// <summary>
    /// Holds all nodes still but those at some ranks of the plan just loaded, so that a move takes time for these alone.
    /// The tails before them go stale, and so do the heads after them until <see cref="UpdateHeldHeads"/>.
    /// </summary>
    public void Narrow(int firstRank, int endRank)
    {
        (firstFreeRank, endFreeRank) = (firstRank, endRank);
        Machines.Narrow(order, firstRank, endRank);
    }

    public void UpdateHeldHeads() => UpdateHeads(order.Nodes[endFreeRank..]);

    public void SetTarget(int target)
    {
        bool movesTails = target != Target && nodeCount > problem.OperationCount;
        Target = target;
        if (movesTails)
        {
            UpdateAllTails();
        }
    }

    /// <summary>Moves a node to a position on the alternative's machine, counted without the node. It must make no cycle.</summary>
    public void Apply(Move move)
    {
        var (node, alternative, position) = move;
        int left = MachineOf(node);
        Machines.Remove(node, left, Duration[node]);
        Choice[node] = alternative;
        Duration[node] = problem.DurationOf[alternative];
        Machines.Insert(node, MachineOf(node), position, Duration[node]);

        // Only nodes from the reordered stretch onward can have new heads, and only those up to it new tails.
        var (first, last) = order.Repair(node, this);
        last = Math.Max(last, Moved(left, MachineOf(node)));
        UpdateHeads(order.Nodes[first..endFreeRank]);
        UpdateTails(order.Nodes[firstFreeRank..(last + 1)]);
    }

    /// <summary>False only if there is certainly no path from one node to the other. A node leads to itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayLeadTo(int from, int to) =>
        IsReal(from) && IsReal(to) && (from == to
            || (order.RankOf(from) < order.RankOf(to) && End[from] <= End[to] - Duration[to] && Reach[from] - Duration[from] >= Reach[to]));

    public Score MeasureAll() =>
        problem.Measure(Array.ConvertAll(problem.JobStart[1..], next => End[next - 1]), Machines.Load);

    /// <summary>The paper's three criteria alone.</summary>
    public Score Measure()
    {
        int makespan = (int)problem.Orders.Past.Makespan;
        int[] jobStart = problem.JobStart;
        for (int job = 1; job < jobStart.Length; job++)
        {
            makespan = Math.Max(makespan, End[jobStart[job] - 1]);
        }

        return new Score { Makespan = makespan, MaxWorkload = Machines.MaxLoad(), TotalWorkload = Machines.TotalLoad };
    }

    public bool MeetsWindows()
    {
        for (int task = problem.OperationCount; task < nodeCount; task++)
        {
            if (End[task] > problem.LatestEnd[task])
            {
                return false;
            }
        }

        return true;
    }

    public void CopyTo(int[] choice, int[] start)
    {
        Choice.CopyTo(choice, 0);
        for (int node = 0; node < start.Length; node++)
        {
            start[node] = End[node] - Duration[node];
        }
    }

    protected virtual void Loaded(Plan plan)
    {
    }

    /// <summary>Told of a move between two machines. Returns the last rank whose tail that changes in other ways.</summary>
    protected virtual int Moved(int from, int to) => 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected virtual void UpdateHeads(ReadOnlySpan<int> nodes)
    {
        int[] end = End, jobPrevious = JobPrevious, machinePrevious = Machines.Previous, duration = Duration;
        foreach (int node in nodes)
        {
            end[node] = Branchless.Max(end[jobPrevious[node]], end[machinePrevious[node]]) + duration[node];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected virtual void UpdateTails(ReadOnlySpan<int> nodes)
    {
        int[] reach = Reach, jobNext = JobNext, machineNext = Machines.Next, duration = Duration;
        for (int rank = nodes.Length - 1; rank >= 0; rank--)
        {
            int node = nodes[rank];
            reach[node] = Branchless.Max(reach[jobNext[node]], reach[machineNext[node]]) + duration[node];
        }
    }

    private void UpdateAllTails()
    {
        for (int task = problem.OperationCount; task < nodeCount; task++)
        {
            // A late maintenance task lengthens the longest path exactly as a late job does, so one search repairs both.
            Reach[JobNext[task]] = Target - problem.LatestEnd[task];
        }

        UpdateTails(order.Nodes[firstFreeRank..]);
    }
}
