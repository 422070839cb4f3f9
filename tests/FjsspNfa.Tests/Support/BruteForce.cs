namespace FjsspNfa.Tests.Support;

/// <summary>Tries every machine for every operation and every order on every machine. It uses the model's records and nothing else.</summary>
internal sealed class BruteForce(Instance instance)
{
    private readonly int[] placed = new int[instance.Jobs.Count];
    private readonly decimal[] jobFree = [.. instance.Jobs.Select(job => job.Release)];
    private readonly Dictionary<string, (decimal Free, decimal Load)> machines = instance.Machines.ToDictionary(machine => machine.Id, _ => (0m, 0m));
    private readonly List<(int Number, string Machine, MaintenanceTask Task)> openTasks =
    [
        .. instance.Machines.SelectMany(machine => machine.Maintenance, (machine, task) => (machine.Id, task))
            .Select((each, number) => (number, each.Id, each.task)),
    ];

    private readonly List<Criteria> reached = [];
    private readonly HashSet<string> visited = [];

    public static bool IsAtMost(Criteria a, Criteria b, IReadOnlyList<Criterion> criteria) =>
        criteria.All(criterion => a[criterion] <= b[criterion]);

    /// <summary>The criteria of every schedule in which nothing could start earlier without a change of order.</summary>
    public IReadOnlyCollection<Criteria> Reach()
    {
        Extend(lastStart: 0, left: instance.Jobs.Sum(job => job.Operations.Count) + openTasks.Count);
        return reached;
    }

    private void Extend(decimal lastStart, int left)
    {
        bool isTooLate = openTasks.Exists(open => lastStart + open.Task.Duration > open.Task.LatestEnd);
        if (isTooLate || !visited.Add(State(lastStart)))
        {
            return;
        }

        if (left == 0)
        {
            reached.Add(Measure());
        }

        for (int job = 0; job < placed.Length; job++)
        {
            decimal ready = jobFree[job];
            foreach (var (machine, duration) in instance.Jobs[job].Operations.Skip(placed[job]).Take(1).SelectMany(operation => operation.Durations).ToList())
            {
                decimal start = Math.Max(ready, machines[machine].Free);
                (placed[job], jobFree[job]) = (placed[job] + 1, start + duration);
                Occupy(machine, start, duration, lastStart, left);
                (placed[job], jobFree[job]) = (placed[job] - 1, ready);
            }
        }

        for (int index = 0; index < openTasks.Count; index++)
        {
            var (number, machine, task) = openTasks[index];
            decimal start = Math.Max(task.EarliestEnd - task.Duration, machines[machine].Free);
            if (start + task.Duration <= task.LatestEnd)
            {
                openTasks.RemoveAt(index);
                Occupy(machine, start, task.Duration, lastStart, left);
                openTasks.Insert(index, (number, machine, task));
            }
        }
    }

    private Criteria Measure()
    {
        decimal[] loads = [.. machines.Values.Select(machine => machine.Load)];
        var jobs = instance.Jobs.Zip(jobFree, (job, end) =>
            (job.Weight, Flow: end - job.Release, Late: end > job.Due ? end - job.Due.Value : 0)).ToList();
        return new Criteria
        {
            Makespan = jobFree.Max(),
            MaxWorkload = loads.Max(),
            TotalWorkload = loads.Sum(),
            Tardiness = jobs.Sum(job => job.Weight * job.Late),
            MaxTardiness = jobs.Max(job => job.Late),
            LateJobs = jobs.Where(job => job.Late > 0).Sum(job => job.Weight),
            FlowTime = jobs.Sum(job => job.Weight * job.Flow),
            SetupTime = 0,
            Imbalance = loads.Max() - loads.Min(),
        };
    }

    /// <summary>Ties in start time give many listings of one partial schedule. They all have this state.</summary>
    private string State(decimal lastStart)
    {
        decimal[] numbers =
        [
            lastStart, .. placed, .. jobFree,
            .. machines.Values.SelectMany(machine => new[] { machine.Free, machine.Load }),
            .. openTasks.Select(open => open.Number),
        ];
        return string.Join(' ', numbers);
    }

    /// <summary>Any schedule can be listed by start time, so other listings of it are skipped.</summary>
    private void Occupy(string machine, decimal start, decimal duration, decimal lastStart, int left)
    {
        if (start >= lastStart)
        {
            var before = machines[machine];
            machines[machine] = (start + duration, before.Load + duration);
            Extend(start, left - 1);
            machines[machine] = before;
        }
    }
}
