using FjsspNfa.Model;

namespace FjsspNfa.Compiled;

/// <summary>An instance as flat arrays of whole ticks, without any of its names.</summary>
/// <remarks>
/// Operations and maintenance tasks are both nodes: first the operations, job by job, then the tasks, machine by
/// machine. A node's alternatives are consecutive and sorted by duration; a task has exactly one.
/// </remarks>
internal sealed class Problem
{
    private readonly bool[] followsInJob;

    public Problem(Instance instance)
    {
        Scales = InstanceRules.Enforce(instance);
        Orders = new Orders(instance, Scales);
        JobStart = Offsets(instance.Jobs.Select(job => job.Operations.Count), 0);
        OperationCount = JobStart[^1];
        TaskStart = Offsets(instance.Machines.Select(machine => machine.Maintenance.Count), OperationCount);
        NodeCount = TaskStart[^1];
        MachineCount = instance.Machines.Count;
        AlternativeStart = Offsets(
            instance.Operations.Select(operation => operation.Durations.Count).Concat(instance.Tasks.Select(_ => 1)), 0);
        MachineOf = new int[AlternativeStart[^1]];
        DurationOf = new int[AlternativeStart[^1]];
        Release = new int[NodeCount];
        LatestEnd = new int[NodeCount];
        JobOf = new int[OperationCount];
        WorkAfter = new int[OperationCount];
        MaintenanceLoad = new int[MachineCount];
        followsInJob = new bool[NodeCount + 1];
        CompileOperations(instance);
        CompileMaintenance(instance);
        MeasureJobs();
    }

    public Scales Scales { get; }

    public Orders Orders { get; }

    /// <summary>The length of a tick in the instance's unit.</summary>
    public decimal Tick => Scales.Tick;

    /// <summary>No node ends later than this when each starts as early as its order allows.</summary>
    public int Horizon => Scales.Horizon;

    public int OperationCount { get; }

    public int NodeCount { get; }

    public int MachineCount { get; }

    public int JobCount => JobStart.Length - 1;

    public int AlternativeCount => MachineOf.Length;

    /// <summary>By job: its first node, with one more entry that ends the last job.</summary>
    public int[] JobStart { get; }

    /// <summary>By machine: its first maintenance node, with one more entry that ends the last machine.</summary>
    public int[] TaskStart { get; }

    /// <summary>By node: its first and shortest alternative, with one more entry that ends the last node.</summary>
    public int[] AlternativeStart { get; }

    /// <summary>By alternative.</summary>
    public int[] MachineOf { get; }

    /// <summary>By alternative.</summary>
    public int[] DurationOf { get; }

    /// <summary>
    /// By node: the earliest start that its window, or its job's release and the shortest work before it, allows.
    /// </summary>
    public int[] Release { get; }

    /// <summary>By node, for maintenance only.</summary>
    public int[] LatestEnd { get; }

    /// <summary>By operation.</summary>
    public int[] JobOf { get; }

    /// <summary>By operation: the shortest work after it in its job.</summary>
    public int[] WorkAfter { get; }

    /// <summary>By machine: the sum of its maintenance durations.</summary>
    public int[] MaintenanceLoad { get; }

    public bool IsTask(int node) => node >= OperationCount;

    /// <summary>Whether the node is an operation that waits for the node before it.</summary>
    public bool FollowsInJob(int node) => followsInJob[node];

    public int ShortestDuration(int node) => DurationOf[AlternativeStart[node]];

    public int FastestMachine(int node) => MachineOf[AlternativeStart[node]];

    /// <summary>-1 if the machine is not eligible.</summary>
    public int AlternativeOn(int node, int machine) =>
        Array.IndexOf(MachineOf, machine, AlternativeStart[node], AlternativeStart[node + 1] - AlternativeStart[node]);

    public IEnumerable<int> OperationsOf(int job) => Slice(JobStart, job);

    public IEnumerable<int> TasksOf(int machine) => Slice(TaskStart, machine);

    public IEnumerable<int> AlternativesOf(int node) => Slice(AlternativeStart, node);

    public decimal ToTime(long ticks) => Numbers.Trim(ticks * Tick);

    public decimal ToValue(Criterion criterion, long steps) => Numbers.Trim(steps * Scales.StepOf(criterion));

    public int LastOperationOf(int job) => JobStart[job + 1] - 1;

    /// <summary>All criteria of a plan with these completions by job and workloads by machine.</summary>
    public Score Measure(ReadOnlySpan<int> completions, int[] loads) => Orders.Measure(completions) with
    {
        MaxWorkload = loads.Max(),
        TotalWorkload = loads.Sum(),
        Imbalance = loads.Max() - loads.Min(),
    };

    /// <summary>No plan within the horizon exceeds these.</summary>
    public Score Worst() => Orders.Measure([.. Enumerable.Repeat(Horizon, JobCount)]) with
    {
        MaxWorkload = Horizon,
        TotalWorkload = Horizon,
        Imbalance = Horizon,
    };

    private static IEnumerable<int> Slice(int[] starts, int index) => Enumerable.Range(starts[index], starts[index + 1] - starts[index]);

    private static int[] Offsets(IEnumerable<int> counts, int first)
    {
        List<int> offsets = [first];
        foreach (int count in counts)
        {
            offsets.Add(offsets[^1] + count);
        }

        return [.. offsets];
    }

    private int ToTicks(decimal time) => (int)(Tick == 1 ? time : time / Tick);

    private void CompileOperations(Instance instance)
    {
        var machineIndex = instance.Machines.Index().ToDictionary(machine => machine.Item.Id, machine => machine.Index);
        var sorted = new long[MachineCount];
        int alternative = 0;
        foreach (var operation in instance.Operations)
        {
            int count = 0;
            foreach (var (machine, duration) in operation.Durations)
            {
                sorted[count++] = ((long)ToTicks(duration) << 32) + machineIndex[machine];
            }

            Array.Sort(sorted, 0, count);
            foreach (long durationAndMachine in sorted.AsSpan(0, count))
            {
                DurationOf[alternative] = (int)(durationAndMachine >> 32);
                MachineOf[alternative++] = (int)durationAndMachine;
            }
        }
    }

    private void CompileMaintenance(Instance instance)
    {
        for (int machine = 0; machine < MachineCount; machine++)
        {
            foreach (var (node, task) in TasksOf(machine).Zip(instance.Machines[machine].Maintenance))
            {
                MachineOf[AlternativeStart[node]] = machine;
                DurationOf[AlternativeStart[node]] = ToTicks(task.Duration);
                Release[node] = ToTicks(task.EarliestStart);
                LatestEnd[node] = ToTicks(task.LatestEnd);
                MaintenanceLoad[machine] += ShortestDuration(node);
            }
        }
    }

    private void MeasureJobs()
    {
        for (int job = 0; job < JobCount; job++)
        {
            int length = OperationsOf(job).Sum(ShortestDuration);
            int before = 0;
            foreach (int operation in OperationsOf(job))
            {
                JobOf[operation] = job;
                followsInJob[operation] = operation > JobStart[job];
                Release[operation] = Orders.Release[job] + before;
                before += ShortestDuration(operation);
                WorkAfter[operation] = length - before;
            }
        }
    }
}
