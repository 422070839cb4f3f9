namespace FjsspNfa.Engine.Compiled;

/// <summary>The services by use, which are numbered machine by machine.</summary>
internal sealed class Services
{
    private readonly int[] starts;

    public Services(Backlog backlog, Problem problem)
    {
        var all = backlog.Machines.SelectMany((open, machine) => open.Machine.Services.Select(each => (machine, each)))
            .ToList();
        int TicksOf(decimal time) => (int)Math.Min(time / problem.Tick, int.MaxValue / 2);
        MachineOf = [.. all.Select(service => service.machine)];
        Every = [.. all.Select(service => TicksOf(service.each.Every))];

        // Only what is left of a round matters, and whether it has begun.
        Used = [.. all.Zip(Every, (service, every) => service.each.Used == 0 ? 0
            : Math.Max(1, every - TicksOf(Math.Max(0, service.each.Every - service.each.Used))))];
        Chores = [.. all.Select(service =>
            new Chore(
                problem.Staff.Compile(service.each.Needs), TicksOf(service.each.Duration), service.each.Pausable))];
        starts = new int[backlog.Machines.Length + 1];
        foreach (var (machine, open) in backlog.Machines.Index())
        {
            starts[machine + 1] = starts[machine] + open.Machine.Services.Count;
        }
    }

    public int Count => Every.Length;

    public bool Exist => Count > 0;

    public int[] MachineOf { get; }

    public int[] Every { get; }

    /// <summary>At first. It is no more than <see cref="Every"/>.</summary>
    public int[] Used { get; }

    public Chore[] Chores { get; }

    public int FirstOf(int machine) => starts[machine];

    public int CountOf(int machine) => starts[machine + 1] - starts[machine];

    public IEnumerable<int> Of(int machine) => Enumerable.Range(FirstOf(machine), CountOf(machine));

    /// <summary>What work takes of a round. Longer work fits too, if it has a round to itself.</summary>
    public int SizeOf(int service, int duration) => Math.Min(duration, Every[service]);

    /// <summary>Those of a valid plan's services without which it would not be valid, in order of time.</summary>
    public Servicing[] Needed(Plan plan, int[] order, IEnumerable<Servicing> given)
    {
        var work = order.Where(node => plan.DurationOf(node) > 0).ToLookup(plan.MachineOf);
        return [.. given.GroupBy(each => each.Service)
            .SelectMany(ofService => Needed(plan, work, [.. ofService.OrderBy(each => each.Start)]))
            .OrderBy(each => (each.Start, each.End))];
    }

    /// <summary>A service stays if the rounds before and after it do not fit into one.</summary>
    private IEnumerable<Servicing> Needed(Plan plan, ILookup<int, int> work, Servicing[] inOrder)
    {
        var (service, round, loads) = (inOrder[0].Service, 0, new long[inOrder.Length + 1]);
        foreach (int operation in work[MachineOf[service]])
        {
            while (round < inOrder.Length && inOrder[round].End <= plan.Start[operation])
            {
                round++;
            }

            loads[round] += SizeOf(service, plan.DurationOf(operation));
        }

        long counter = Used[service] + loads[0];
        for (round = 0; round < inOrder.Length; counter += loads[++round])
        {
            if (counter + loads[round + 1] > Every[service])
            {
                counter = 0;
                yield return inOrder[round];
            }
        }
    }
}

/// <summary>One time that a service is carried out.</summary>
internal readonly record struct Servicing(int Service, int Start, int End, Crew? Crew);
