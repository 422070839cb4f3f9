namespace FjsspNfa.Tests.Support;

/// <summary>
/// Tries every machine and crew for every operation, and every order. It uses the model's records and nothing else.
/// </summary>
internal sealed class BruteForce
{
    private readonly Instance instance;
    private readonly Dictionary<string, PlainHours> hours;
    private readonly Dictionary<string, MachineState> machines;
    private readonly List<(int Number, string Machine, MaintenanceTask Task)> openTasks;

    /// <summary>By job: how many of its operations are placed, and when the last of them ends.</summary>
    private readonly (int Placed, decimal End)[] jobs;

    private readonly PlainCrews crews;
    private readonly List<Criteria> reached = [];
    private readonly HashSet<string> visited = [];

    public BruteForce(Instance instance)
    {
        (this.instance, crews) = (instance, new PlainCrews(instance));
        hours = instance.Machines.ToDictionary(machine => machine.Id, machine => new PlainHours(machine, instance.Clock));
        machines = instance.Machines.ToDictionary(machine => machine.Id, AfterFixedWork);
        jobs = [.. instance.Jobs.Select(
            job => job.Operations.Select(operation => operation.Fixed).OfType<FixedWork>().ToList())
            .Select(facts => (facts.Count, facts.LastOrDefault()?.End ?? 0))];
        openTasks =
        [
            .. instance.Machines.SelectMany(machine => machine.Maintenance, (machine, task) => (machine.Id, task))
                .Select((each, number) => (number, each.Id, each.task)).Where(each => each.task.Fixed is null),
        ];
    }

    public static bool IsAtMost(Criteria a, Criteria b, IReadOnlyList<Criterion> criteria) =>
        criteria.All(criterion => a[criterion] <= b[criterion]);

    /// <summary>The criteria of every schedule in which nothing could start earlier without a change of order.</summary>
    public IReadOnlyCollection<Criteria> Reach()
    {
        Extend(lastStart: 0, left: instance.Operations.Count(operation => operation.Fixed is null) + openTasks.Count);
        return reached;
    }

    private MachineState AfterFixedWork(Machine machine)
    {
        var state = new MachineState(instance.Now ?? 0, machine.Maintenance.Sum(task => task.Duration), 0, machine.Family);
        foreach (var operation in instance.Operations.Where(each => each.Fixed?.Machine == machine.Id && !machine.Unlimited)
            .OrderBy(each => each.Fixed!.End).ThenBy(each => each.Fixed!.Start))
        {
            decimal duration = PlainCrews.DurationOf(operation);
            state = new(Math.Max(state.Free, operation.Fixed!.End), state.Load + duration, 0,
                (duration > 0 ? operation.Family : null) ?? state.Family);
        }

        return state with { Free = machine.Maintenance.Select(task => task.Fixed?.End ?? 0).Append(state.Free).Max() };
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

        for (int job = 0; job < jobs.Length; job++)
        {
            if (ReadyTime(job) is { } ready)
            {
                TryNextOperation(job, ready, lastStart, left);
            }
        }

        for (int index = 0; index < openTasks.Count; index++)
        {
            var (number, machine, task) = openTasks[index];
            decimal start = Math.Max(task.EarliestEnd - task.Duration, machines[machine].Free);
            if (start + task.Duration <= task.LatestEnd)
            {
                openTasks.RemoveAt(index);
                Occupy(machine, start, machines[machine] with { Free = start + task.Duration }, lastStart, left);
                openTasks.Insert(index, (number, machine, task));
            }
        }
    }

    /// <summary>Null if the job is done, or a part is not.</summary>
    private decimal? ReadyTime(int index)
    {
        decimal AfterLastOf(int job) => jobs[job].End + instance.Jobs[job].Operations[jobs[job].Placed - 1].Wait;
        bool IsDone(int job) => jobs[job].Placed == instance.Jobs[job].Operations.Count;
        int[] parts = [.. Enumerable.Range(0, jobs.Length)
            .Where(part => instance.Jobs[index].After.Contains(instance.Jobs[part].Id))];
        return IsDone(index) || !parts.All(IsDone) ? null
            : jobs[index].Placed > 0 ? AfterLastOf(index)
            : parts.Select(AfterLastOf).Append(instance.Jobs[index].Release).Max();
    }

    private void TryNextOperation(int job, decimal ready, decimal lastStart, int left)
    {
        var before = jobs[job];
        var operation = instance.Jobs[job].Operations[before.Placed];
        foreach (var (machine, (duration, needs)) in instance.Machines.Where(each =>
            operation.Durations.ContainsKey(each.Id))
            .SelectMany(each => PlainCrews.WaysOf(operation, each), (each, way) => (each, way)))
        {
            var state = machines[machine.Id];
            string? family = duration > 0 ? operation.Family : null;
            decimal setup = family is null ? 0 : SetupOf(machine.Id, state.Family, family);
            var covering = Array.FindAll(needs, need => duration > 0 && setup + (need.First ?? 1) > 0);
            IEnumerable<(decimal, decimal, PlainCrews.Held[])> places = covering.Length > 0
                ? crews.Places(
                    machine, covering, (int)Math.Max(state.Free, ready), (int)setup, (int)duration, operation.Pausable)
                    .Select(place => ((decimal)place.Begin, (decimal)place.End, place.Holds))
                : hours[machine.Id].Run(
                    state.Free, setup, ready, duration, operation.Pausable) is var (first, last) ? [(first, last, [])]
                : [];
            foreach (var (start, end, holds) in places.ToList())
            {
                jobs[job] = (before.Placed + 1, end);
                crews.Holds.AddRange(holds);
                var after = machine.Unlimited
                    ? state
                    : new(end, state.Load + duration, state.Setups + setup, family ?? state.Family);
                Occupy(machine.Id, start, after, lastStart, left);
                crews.Holds.RemoveRange(crews.Holds.Count - holds.Length, holds.Length);
                jobs[job] = before;
            }
        }
    }

    private decimal SetupOf(string machine, string? from, string to)
    {
        var table = instance.Machines.Single(each => each.Id == machine).Setups.Where(setup => setup.To == to).ToList();
        return table.Find(setup => from is not null && setup.From == from)?.Duration
            ?? (from == to ? 0 : table.Find(setup => setup.From is null)?.Duration ?? 0);
    }

    private Criteria Measure()
    {
        decimal[] loads =
            [.. instance.Machines.Where(each => !each.Unlimited).Select(each => machines[each.Id].Load).DefaultIfEmpty()];
        var orders = instance.Jobs.Zip(jobs, (job, done) =>
            (job.Weight, Flow: Math.Max(0, done.End - job.Release), Late: done.End > job.Due
                ? done.End - job.Due.Value
                : 0)).ToList();
        return new Criteria
        {
            Makespan = jobs.Select(job => job.End).Concat(instance.Operations.Select(each => each.Fixed?.End ?? 0))
                .Append(0).Max(),
            MaxWorkload = loads.Max(),
            TotalWorkload = loads.Sum(),
            Tardiness = orders.Sum(job => job.Weight * job.Late),
            MaxTardiness = orders.Max(job => job.Late),
            LateJobs = orders.Where(job => job.Late > 0).Sum(job => job.Weight),
            FlowTime = orders.Sum(job => job.Weight * job.Flow),
            SetupTime = machines.Values.Sum(machine => machine.Setups),
            Imbalance = loads.Max() - loads.Min(),
        };
    }

    /// <summary>Ties in start time give many listings of one partial schedule. They all have this state.</summary>
    private string State(decimal lastStart) => string.Join(
        ' ',
        (object?[])
        [
            lastStart, .. jobs,
            .. machines.Values.SelectMany(
                machine => new object?[] { machine.Free, machine.Load, machine.Setups, machine.Family }),
            .. openTasks.Select(open => open.Number),
            .. crews.Holds.Select(hold => $"{hold.Id},{hold.Amount},{hold.From},{hold.Until}")
                .Order(StringComparer.Ordinal),
        ]);

    /// <summary>Any schedule can be listed by start time, so other listings of it are skipped.</summary>
    private void Occupy(string machine, decimal start, MachineState after, decimal lastStart, int left)
    {
        if (start >= lastStart)
        {
            var before = machines[machine];
            machines[machine] = after;
            Extend(start, left - 1);
            machines[machine] = before;
        }
    }

    private sealed record MachineState(decimal Free, decimal Load, decimal Setups, string? Family);
}
