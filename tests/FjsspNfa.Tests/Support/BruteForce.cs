namespace FjsspNfa.Tests.Support;

/// <summary>
/// Tries every machine and crew for every operation, and every order. It uses the model's records and nothing else.
/// </summary>
internal sealed class BruteForce
{
    private readonly Instance instance;
    private readonly Dictionary<string, PlainHours> hours;
    private readonly Dictionary<string, MachineState> machines;
    private readonly List<PlainTask> openTasks;
    private readonly decimal lastMakespan;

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
        openTasks = PlainTask.OpenIn(instance);
        lastMakespan = instance.Tasks.Any(task => task.Every is not null) ? PlainTask.LastMakespan : decimal.MaxValue;
    }

    public static bool IsAtMost(Criteria a, Criteria b, IReadOnlyList<Criterion> criteria) =>
        criteria.All(criterion => a[criterion] <= b[criterion]);

    /// <summary>The criteria of every schedule in which nothing could start earlier without a change of order.</summary>
    public IReadOnlyCollection<Criteria> Reach()
    {
        Extend(lastStart: 0, left: instance.Operations.Count(operation => operation.Fixed is null));
        return reached;
    }

    private MachineState AfterFixedWork(Machine machine)
    {
        decimal load = machine.Maintenance.Sum(task => task.Every is null ? task.Duration : 0);
        var state = new MachineState(
            instance.Now ?? 0, load, 0, machine.Family, [.. machine.Services.Select(each => each.Used)]);
        foreach (var operation in instance.Operations.Where(each => each.Fixed?.Machine == machine.Id && !machine.Unlimited)
            .OrderBy(each => each.Fixed!.End).ThenBy(each => each.Fixed!.Start))
        {
            decimal duration = PlainCrews.DurationOf(operation);
            state = new(Math.Max(state.Free, operation.Fixed!.End), state.Load + duration, 0,
                (duration > 0 ? operation.Family : null) ?? state.Family, state.Counters);
        }

        return state with { Free = machine.Maintenance.Select(task => task.Fixed?.End ?? 0).Append(state.Free).Max() };
    }

    /// <param name="lastStart">Nothing that is still to be placed begins earlier.</param>
    /// <param name="left">How many operations are.</param>
    private void Extend(decimal lastStart, int left)
    {
        decimal makespan = Makespan(), least = left > 0 ? Math.Max(makespan, lastStart) : makespan;
        bool isTooLate = least > lastMakespan
            || openTasks.Exists(open => open.DueFrom < least && lastStart + open.Task.Duration > open.Task.LatestEnd);
        if (isTooLate || !visited.Add(State(lastStart)))
        {
            return;
        }

        if (left == 0 && !openTasks.Exists(open => open.DueFrom < makespan))
        {
            reached.Add(Measure());
            return;
        }

        for (int job = 0; job < jobs.Length; job++)
        {
            if (ReadyTime(job) is { } ready)
            {
                TryNextOperation(job, ready, lastStart, left);
            }
        }

        foreach (var (index, open) in openTasks.Index()
            .Where(each => left > 0 || each.Item.DueFrom < makespan).ToList())
        {
            openTasks.RemoveAt(index);
            TryUpkeep(open.Machine, open.Task, (open.Task.EarliestEnd, open.Task.LatestEnd), machines[open.Machine],
                lastStart, left);
            openTasks.Insert(index, open);
        }

        foreach (var machine in left > 0 ? instance.Machines : [])
        {
            var state = machines[machine.Id];
            foreach (var (index, service) in machine.Services.Index().Where(each => state.Counters[each.Index] > 0))
            {
                decimal[] cleared = [.. state.Counters.Select((counter, other) => other == index ? 0 : counter)];
                var after = state with { Counters = cleared };
                TryUpkeep(machine.Id, service, (0, int.MaxValue), after, lastStart, left);
            }
        }
    }

    private void TryUpkeep(
        string machine, IUpkeep upkeep, (decimal Earliest, decimal Latest) end, MachineState after,
        decimal lastStart, int left)
    {
        Need[] covering = [.. upkeep.Needs.Where(need => upkeep.Duration > 0 && need.First != 0)];
        decimal start = Math.Max(end.Earliest - upkeep.Duration, after.Free);
        IEnumerable<(decimal Begin, decimal End, PlainCrews.Held[])> places = covering.Length == 0
            ? [(start, start + upkeep.Duration, [])]
            : crews.Places(null, covering, ((int)after.Free, (int)end.Latest), 0, (int)upkeep.Duration, upkeep.Pausable,
                (_, done) => done >= end.Earliest)
                .Select(place => ((decimal)place.Begin, (decimal)place.End, place.Holds));
        foreach (var (begin, done, holds) in places.Where(place => place.End <= end.Latest).ToList())
        {
            Occupy(machine, begin, after with { Free = done }, holds, lastStart, left);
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
        decimal? pin = operation.Pinned?.Start;
        decimal? deadline = before.Placed + 1 < instance.Jobs[job].Operations.Count
            ? null
            : instance.Jobs[job].Deadline;
        ready = Math.Max(ready, operation.Release);
        foreach (var (machine, (duration, needs)) in instance.Machines.Where(each =>
            operation.Durations.ContainsKey(each.Id))
            .SelectMany(each => PlainCrews.WaysOf(operation, each), (each, way) => (each, way)))
        {
            var state = machines[machine.Id];
            bool isDue = duration > 0 && machine.Services.Zip(state.Counters)
                .Any(each => each.Second > 0 && each.Second > each.First.Every - duration);
            if (isDue || (operation.Pinned?.Machine ?? machine.Id) != machine.Id)
            {
                continue;
            }

            string? family = duration > 0 ? operation.Family : null;
            decimal setup = family is null ? 0 : SetupOf(machine.Id, state.Family, family);
            var covering = Array.FindAll(needs, need => duration > 0 && setup + (need.First ?? 1) > 0);
            IEnumerable<(decimal, decimal, PlainCrews.Held[])> places = covering.Length > 0
                ? crews.Places(
                    machine, covering, ((int)Math.Max(state.Free, ready), (int)(pin + 1 ?? int.MaxValue)), (int)setup,
                    (int)duration,
                    operation.Pausable, (start, _) => start == (pin ?? start))
                    .Select(place => ((decimal)place.Begin, (decimal)place.End, place.Holds))
                : hours[machine.Id].Run(
                    state.Free, setup, Math.Max(ready, pin ?? 0), duration, operation.Pausable) is var (first, last)
                        && first == (pin ?? first) ? [(first, last, [])]
                : [];
            foreach (var (start, end, holds) in places.Where(place => !(place.Item2 > deadline)).ToList())
            {
                jobs[job] = (before.Placed + 1, end);
                var after = machine.Unlimited ? state : new(
                    end, state.Load + duration, state.Setups + setup, family ?? state.Family,
                    [.. state.Counters.Select(each => each + duration)]);
                Occupy(machine.Id, start, after, holds, lastStart, left - 1);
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

    private decimal Makespan() =>
        jobs.Select(job => job.End).Concat(instance.Operations.Select(each => each.Fixed?.End ?? 0)).Append(0).Max();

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
            Makespan = Makespan(),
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
                machine =>
                    (object?[])[machine.Free, machine.Load, machine.Setups, machine.Family, .. machine.Counters]),
            .. openTasks.Select(open => open.Number),
            .. crews.Holds.Select(hold => $"{hold.Id},{hold.Amount},{hold.From},{hold.Until}")
                .Order(StringComparer.Ordinal),
        ]);

    /// <summary>Any schedule can be listed by start time, so other listings of it are skipped.</summary>
    private void Occupy(
        string machine, decimal start, MachineState after, PlainCrews.Held[] holds, decimal lastStart, int left)
    {
        if (start >= lastStart)
        {
            var before = machines[machine];
            machines[machine] = after;
            crews.Holds.AddRange(holds);
            Extend(start, left);
            crews.Holds.RemoveRange(crews.Holds.Count - holds.Length, holds.Length);
            machines[machine] = before;
        }
    }

    private sealed record MachineState(decimal Free, decimal Load, decimal Setups, string? Family, decimal[] Counters);
}
