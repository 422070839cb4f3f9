using System.Runtime.CompilerServices;
using FjsspNfa.Model;

namespace FjsspNfa.Engine.Compiled;

/// <summary>An instance as flat arrays of whole ticks, without any of its names.</summary>
/// <remarks>
/// Operations and maintenance tasks that are not fixed are both nodes: first the operations, job by job, then the
/// tasks, machine by machine. So a node comes after all that it must follow. Its alternatives are consecutive and
/// sorted by duration; a task has exactly one.
/// </remarks>
internal sealed class Problem
{
    private readonly bool[] followsInJob;

    /// <summary>By alternative; empty in a shop without resources.</summary>
    private readonly Needs?[] needsOf;
    private int[]? scarce;

    public Problem(Instance instance)
        : this(instance, out _)
    {
    }

    /// <param name="instance">The shop.</param>
    /// <param name="backlog">Its open work, with the names that the problem leaves behind.</param>
    /// <param name="lookahead">The makespan up to which recurring tasks are followed.</param>
    public Problem(Instance instance, out Backlog backlog, decimal lookahead = 0)
    {
        Scales = InstanceRules.Enforce(instance, lookahead: lookahead);
        backlog = new Backlog(instance, lookahead);
        Promises = new Promises(backlog, Scales);
        (Orders, Precedences, Setups) = (new(backlog, Scales), new(backlog, Tick), new(backlog, Tick));
        JobStart = Offsets(backlog.Jobs.Select(job => job.Job.Operations.Count - job.FixedCount), 0);
        OperationCount = JobStart[^1];
        TaskStart = Offsets(backlog.Machines.Select(machine => machine.Tasks.Length), OperationCount);
        NodeCount = TaskStart[^1];
        MachineCount = instance.Machines.Count;
        MachineReady = Array.ConvertAll(backlog.Machines, machine => ToTicks(machine.Ready));
        BaseLoad = Array.ConvertAll(backlog.Machines, machine => ToTicks(machine.Load));
        Hours = new Hours(instance, backlog, Scales);
        Staff = new Staff(instance, Hours, Tick);
        Viability = new Viability(Staff, Hours);
        (AlternativeStart, MachineOf, DurationOf, needsOf) = new Alternatives(backlog, this).Compile();
        HasStaffedWork = Array.Exists(needsOf, needs => needs is not null);
        IsUnlimited = [.. instance.Machines.Select(machine => machine.Unlimited)];
        LoadOf = IsUnlimited.Contains(true)
            ? [.. DurationOf.Select((duration, alternative) => IsUnlimited[MachineOf[alternative]] ? 0 : duration)]
            : DurationOf;
        (Release, LatestEnd) = (new int[NodeCount], new int[NodeCount]);
        (JobOf, WorkAfter) = (new int[OperationCount], new int[OperationCount]);
        followsInJob = new bool[NodeCount + 1];
        MaintenanceWindows.Compile(backlog, this);
        MeasureHeads();
        Links = new Links(this);
        MeasureTails();
        RequireCalendarsInReach();
        Services = new Services(backlog, this);
        Upkeep = new Upkeep(instance, backlog, this, lookahead);

        // A pin without a start has done its work in the alternatives.
        Rules = RuleSets.Of(instance) & (Promises.HasPins ? ~default(Rules) : ~Rules.Pins);
        MayLackPlan = Promises.CanBeMissed || Upkeep.HasCrewedTasks || instance.HasRecurringTasks
            || Array.Exists(
                Services.Chores, chore => chore.IsCrewed && Viability.Lasting(chore.PieceIn(Hours), 0) is null);
    }

    public Scales Scales { get; }

    public Orders Orders { get; }

    public Precedences Precedences { get; }

    public Links Links { get; }

    public Setups Setups { get; }

    public Hours Hours { get; }

    public Staff Staff { get; }

    /// <summary>Whether any operation has needs. Otherwise resources serve only the maintenance.</summary>
    public bool HasStaffedWork { get; }

    public Viability Viability { get; }

    public Promises Promises { get; }

    public Services Services { get; }

    public Upkeep Upkeep { get; }

    /// <summary>Whether it has rules that may leave no plan, though each machine's tasks fit by themselves.</summary>
    public bool MayLackPlan { get; }

    /// <summary>
    /// Whether a plan with breaches may be shown. Those then rank by their count, and only then by the ticks.
    /// </summary>
    public bool IsSoft { get; set; }

    /// <summary>Whether a search may have to make its way through plans with breaches.</summary>
    public bool PricesBreaches => MayLackPlan || IsSoft;

    public Busyness Busyness => field ??= new(this);

    /// <summary>By machine: the operations that it can run.</summary>
    public ILookup<int, (int Operation, int Alternative)> WorkOn => field ??= Enumerable.Range(0, OperationCount)
        .SelectMany(AlternativesOf, (operation, alternative) => (operation, alternative))
        .ToLookup(each => MachineOf[each.alternative]);

    public Rules Rules { get; }

    /// <summary>The length of a tick in the instance's unit.</summary>
    public decimal Tick => Scales.Tick;

    /// <summary>No node ends later than this when each starts as early as its order allows.</summary>
    public int Horizon => Scales.Horizon;

    /// <summary>No real plan ends later.</summary>
    public int CalendarEnd => Scales.CalendarEnd;

    public int OperationCount { get; }

    public int NodeCount { get; }

    public int MachineCount { get; }

    public bool HasTasks => NodeCount > OperationCount;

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

    /// <summary>By alternative. Where it depends on the person, the shortest.</summary>
    public int[] DurationOf { get; }

    /// <summary>By alternative: the least that it adds to its machine's workload.</summary>
    public int[] LoadOf { get; }

    /// <summary>By machine: whether it does any number of things at once.</summary>
    public bool[] IsUnlimited { get; }

    /// <summary>
    /// By node: the earliest start that its window, or the releases and the shortest work before it, allows.
    /// </summary>
    public int[] Release { get; }

    /// <summary>By node, for maintenance only.</summary>
    public int[] LatestEnd { get; }

    /// <summary>By operation.</summary>
    public int[] JobOf { get; }

    /// <summary>By operation: the shortest work and the waits after it, in its job and its assemblies.</summary>
    public int[] WorkAfter { get; }

    /// <summary>By machine: the workload that it has in every plan, of maintenance and fixed operations.</summary>
    public int[] BaseLoad { get; }

    /// <summary>By machine: nothing starts on it earlier.</summary>
    public int[] MachineReady { get; }

    /// <summary>The operations that are not sure to find a machine and people in an ordinary week.</summary>
    public IReadOnlyList<int> Scarce => scarce ??=
    [
        .. Enumerable.Range(0, Hours.Exist || Staff.Exists ? OperationCount : 0)
            .Where(operation => !AlternativesOf(operation).Any(alternative => RunsEveryWeek(operation, alternative))),
    ];

    /// <summary>Null if it has none.</summary>
    public Needs? NeedsOf(int alternative) => needsOf.Length == 0 ? null : needsOf[alternative];

    /// <summary>Whether it has needs and takes time, so that a plan gives it a crew.</summary>
    public bool IsStaffed(int alternative) => NeedsOf(alternative) is not null && DurationOf[alternative] > 0;

    /// <summary>For an alternative that is staffed.</summary>
    public Piece PieceOf(int operation, int alternative) =>
        new(needsOf[alternative]!, MachineOf[alternative], DurationOf[alternative], Hours.CanPause[operation]);

    public int LongestDurationOf(int alternative) =>
        NeedsOf(alternative)?.Person?.Durations![^1] ?? DurationOf[alternative];

    /// <summary>What missing one deadline, pin or window by so many ticks adds to a plan's breach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long BreachOf(int ticks) => ticks <= 0 ? 0 : IsSoft ? Breaches.One + ticks : ticks;

    /// <summary>The same for ending after the calendars or the occurrences.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long OverrunOf(long makespan) => makespan <= Upkeep.LastMakespan ? 0
        : makespan - Upkeep.LastMakespan + (PricesBreaches ? Breaches.Overrun : 0);

    public bool IsTask(int node) => node >= OperationCount;

    /// <summary>Whether the node is an operation that waits for the node before it.</summary>
    public bool FollowsInJob(int node) => followsInJob[node];

    public int ShortestDuration(int node) => DurationOf[AlternativeStart[node]];

    /// <summary>The operation starts no earlier on this alternative.</summary>
    public int HeadOf(int operation, int alternative) => Math.Max(Release[operation], MachineReady[MachineOf[alternative]]);

    public int FastestMachine(int node) => MachineOf[AlternativeStart[node]];

    /// <summary>-1 if the machine is not eligible.</summary>
    public int AlternativeOn(int node, int machine) =>
        Array.IndexOf(MachineOf, machine, AlternativeStart[node], AlternativeStart[node + 1] - AlternativeStart[node]);

    /// <summary>The same for a known duration. A machine has two alternatives if only some people take no time.</summary>
    public int AlternativeOn(int node, int machine, int duration) =>
        AlternativeOn(node, machine) is var first && (first < 0 || duration == 0 || DurationOf[first] > 0)
            ? first
            : Array.IndexOf(MachineOf, machine, first + 1, AlternativeStart[node + 1] - first - 1);

    public IEnumerable<int> OperationsOf(int job) => Slice(JobStart, job);

    public IEnumerable<int> TasksOf(int machine) => Slice(TaskStart, machine);

    public IEnumerable<int> AlternativesOf(int node) => Slice(AlternativeStart, node);

    public decimal ToTime(long ticks) => Numbers.Trim(ticks * Tick);

    public decimal ToValue(Criterion criterion, long steps) => Numbers.Trim(steps * Scales.StepOf(criterion));

    public int LastOperationOf(int job) => JobStart[job + 1] - 1;

    /// <summary>The operations that must end, and have their waits, before this one starts.</summary>
    public IEnumerable<int> PredecessorsOf(int operation) => Links.Before(operation).ToArray();

    /// <summary>
    /// When an operation may start as far as its job and its pin go, given the ends of the operations before it.
    /// </summary>
    public int ReadyTime(int operation, ReadOnlySpan<int> ends)
    {
        int ready = Math.Max(Promises.Release[operation], Promises.Pin[operation]);
        if (FollowsInJob(operation))
        {
            return Math.Max(ready, ends[operation - 1] + Precedences.Wait[operation - 1]);
        }

        ready = Math.Max(ready, Orders.Ready[JobOf[operation]]);
        foreach (int part in Precedences.Parts[JobOf[operation]])
        {
            ready = Math.Max(ready, ends[LastOperationOf(part)] + Precedences.Wait[LastOperationOf(part)]);
        }

        return ready;
    }

    public int ToTicks(decimal time) => (int)(Tick == 1 ? time : time / Tick);

    /// <summary>All criteria but the setups, for a plan with these completions by job and workloads by machine.</summary>
    public Score Measure(ReadOnlySpan<int> completions, int[] loads)
    {
        loads = LoadOf == DurationOf ? loads : [.. loads.Where((_, machine) => !IsUnlimited[machine]).DefaultIfEmpty()];
        return Orders.Measure(completions) with
        {
            MaxWorkload = loads.Max(),
            TotalWorkload = loads.Sum(),
            Imbalance = loads.Max() - loads.Min(),
        };
    }

    /// <summary>No plan within the horizon exceeds these.</summary>
    public Score Worst() => Orders.Measure([.. Enumerable.Repeat(Horizon, JobCount)]) with
    {
        MaxWorkload = Horizon,
        TotalWorkload = Horizon,
        SetupTime = Setups.Exist ? Horizon : 0,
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

    private bool RunsEveryWeek(int operation, int alternative)
    {
        var (machine, duration) = (MachineOf[alternative], DurationOf[alternative]);
        if (!IsStaffed(alternative))
        {
            return Hours.CanPause[operation] || duration <= Hours[machine].UsualStretch;
        }

        var piece = PieceOf(operation, alternative);
        bool mayHaveSetup = Setups.FamilyOn(machine, operation, duration) != Setups.None;
        bool Lasts(Piece tried) =>
            Viability.Lasting(tried, setup: 0) is not null
                && (!mayHaveSetup || Viability.Lasting(tried, setup: 1) is not null);
        return piece.Needs.Person is not { } people ? Lasts(piece) : people.Candidates.Zip(people.Durations!)
            .Any(each => Lasts(piece with { Person = each.First, Duration = each.Second }));
    }

    private void RequireCalendarsInReach()
    {
        int[] reach = [.. MachineReady];
        for (int node = 0; node < NodeCount && Hours.CheapUntil < Horizon; node++)
        {
            foreach (int machine in MachineOf.AsSpan(AlternativeStart[node]..AlternativeStart[node + 1]))
            {
                reach[machine] = Math.Max(reach[machine], Math.Max(Release[node], LatestEnd[node]));
            }
        }

        Hours.RequireReach(reach);
    }

    private void MeasureHeads()
    {
        var ends = new int[OperationCount];
        for (int job = 0; job < JobCount; job++)
        {
            for (int operation = JobStart[job]; operation < JobStart[job + 1]; operation++)
            {
                (JobOf[operation], followsInJob[operation]) = (job, operation > JobStart[job]);
                Release[operation] = ReadyTime(operation, ends);
                ends[operation] = Release[operation] + ShortestDuration(operation);
            }
        }
    }

    private void MeasureTails()
    {
        for (int operation = OperationCount - 1; operation >= 0; operation--)
        {
            int reach = ShortestDuration(operation) + WorkAfter[operation];
            foreach (int before in Links.Before(operation))
            {
                WorkAfter[before] = Math.Max(WorkAfter[before], Precedences.Wait[before] + reach);
            }
        }
    }
}
