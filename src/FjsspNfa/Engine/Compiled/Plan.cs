namespace FjsspNfa.Engine.Compiled;

/// <summary>A schedule as the engines exchange it. Its arrays never change.</summary>
internal sealed class Plan
{
    private readonly Problem problem;

    /// <summary>By node; null in a shop without setups.</summary>
    private readonly int[]? setups;

    /// <summary>By node; null in a shop without resources.</summary>
    private readonly Stint[]? stints;

    public Plan(
        Problem problem, int[] choice, int[] start, Stint[]? stints = null, IEnumerable<Servicing>? services = null)
    {
        (this.problem, this.stints) = (problem, stints);
        Choice = choice;
        Start = start;
        int[] loads = [.. problem.BaseLoad];
        for (int node = 0; node < problem.OperationCount; node++)
        {
            loads[MachineOf(node)] += DurationOf(node);
        }

        setups = problem.Setups.Exist ? SetupsAlong(problem, choice, NodesInOrder()) : null;
        Score = problem.Measure([.. Enumerable.Range(0, problem.JobCount).Select(CompletionOf)], loads)
            with
        { SetupTime = setups?.Sum() ?? 0 };
        Services = services is null
            ? []
            : problem.Services.Needed(this, [.. NodesInOrder().Where(node => !problem.IsTask(node))], services);
        Breach = problem.OverrunOf(Score.Makespan);
        CanBeShown = Breach == 0;
        for (int task = problem.OperationCount; task < problem.NodeCount; task++)
        {
            Breach += Holds(task) ? problem.BreachOf(EndOf(task) - problem.LatestEnd[task]) : 0;
            CanBeShown &= !Holds(task) || CrewOf(task) is null || EndOf(task) <= problem.CalendarEnd;
        }

        for (int operation = 0; problem.Promises.CanBeMissed && operation < problem.OperationCount; operation++)
        {
            Breach += problem.BreachOf(problem.Promises.PinMissedBy(operation, start[operation]))
                + problem.BreachOf(problem.Promises.DeadlineMissedBy(operation, EndOf(operation)));
        }
    }

    /// <summary>By node: the chosen alternative.</summary>
    public int[] Choice { get; }

    /// <summary>By node.</summary>
    public int[] Start { get; }

    public Score Score { get; }

    /// <summary>
    /// By how much it misses windows, deadlines and pins, and ends after the calendars, as it does when work has missed
    /// its last chance to run unbroken. Only a plan without any is valid.
    /// </summary>
    public long Breach { get; }

    /// <summary>Whether it breaks no other rules than windows, deadlines and pins.</summary>
    public bool CanBeShown { get; }

    /// <summary>In order of time. None can be left out.</summary>
    public Servicing[] Services { get; }

    /// <summary>False for an occurrence that is not due before the makespan. Its times then mean nothing.</summary>
    public bool Holds(int task) => problem.Upkeep.DueFrom(task) < Score.Makespan;

    public int MachineOf(int node) => problem.MachineOf[Choice[node]];

    /// <summary>Null for work that needs nobody, or takes no time.</summary>
    public Crew? CrewOf(int node) => stints?[node].Crew;

    public int DurationOf(int node) => CrewOf(node) is null ? problem.DurationOf[Choice[node]] : stints![node].Duration;

    /// <summary>For work with a crew.</summary>
    public Run RunOf(int node) => new(stints![node].Begin, Start[node], stints[node].End);

    /// <summary>For work with a crew: when so much of it is done, setup included.</summary>
    public int DoneAt(int node, int work) =>
        new Attendance(
            problem.Hours, problem.IsTask(node) ? problem.Hours.Anywhere : MachineOf(node), CrewOf(node)!.Members,
            SetupOf(node), DurationOf(node))
            .DoneAt(RunOf(node), work);

    public int EndOf(int node) =>
        CrewOf(node) is not null ? stints![node].End
        : problem.IsTask(node) ? Start[node] + DurationOf(node)
            : problem.Hours.End(MachineOf(node), Start[node], DurationOf(node));

    public int SetupOf(int node) => setups?[node] ?? 0;

    public int SetupStartOf(int node) =>
        CrewOf(node) is not null
            ? stints![node].Begin
            : problem.Hours.SetupStart(MachineOf(node), Start[node], SetupOf(node));

    public int CompletionOf(int job) => EndOf(problem.LastOperationOf(job));

    /// <summary>
    /// The nodes in an order that respects every job, every machine and every resource, even with durations of 0.
    /// </summary>
    public int[] NodesInOrder() => NodesInOrder(
        problem, Choice, stints is null
            ? Start
            : [.. stints.Select((stint, node) => stint.Crew is null ? Start[node] : stint.Begin)]);

    public static int[] NodesInOrder(Problem problem, int[] choice, int[] start)
    {
        var keys = new long[start.Length];
        for (int node = 0; node < keys.Length; node++)
        {
            keys[node] = ((long)start[node] << 32) | (problem.DurationOf[choice[node]] > 0 ? 1L << 31 : 0) | (uint)node;
        }

        Array.Sort(keys);
        return Array.ConvertAll(keys, key => (int)(key & int.MaxValue));
    }

    private static int[] SetupsAlong(Problem problem, int[] choice, IEnumerable<int> order)
    {
        int[] setups = new int[problem.NodeCount], families = [.. problem.Setups.FirstFamily];
        foreach (int node in order.Where(node => !problem.IsTask(node)))
        {
            int machine = problem.MachineOf[choice[node]];
            if (problem.Setups.FamilyOn(machine, node, problem.DurationOf[choice[node]]) is not Setups.None and var family)
            {
                (setups[node], families[machine]) = (problem.Setups.Between(machine, families[machine], family), family);
            }
        }

        return setups;
    }
}

/// <summary>What a plan knows of work with a crew, beside its start.</summary>
internal readonly record struct Stint(Crew? Crew, int Duration, int Begin, int End);
