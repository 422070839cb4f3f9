using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Timing;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>
/// An earlier plan as the engines see it: a machine, a crew and a turn for each open operation and task.
/// </summary>
internal sealed class EarlierPlan
{
    private readonly Problem problem;

    /// <param name="shop">Today's.</param>
    /// <param name="ofOperation">By job and step: its entry, and whether it may keep that machine.</param>
    /// <param name="ofTask">The place of a machine's task.</param>
    /// <param name="services">By machine and position: those that are still to do.</param>
    private EarlierPlan(
        PreparedShop shop, Func<int, int, (ScheduledOperation? Entry, bool HasHome)> ofOperation,
        Func<Machine, OpenTask, Placement?> ofTask, IEnumerable<(int Position, Placement Place)> services)
    {
        (problem, var converter) = (shop.Problem, shop.Converter);
        var machines = shop.Instance.Machines.Index().ToDictionary(machine => machine.Item.Id, machine => machine.Index);
        (Homes, Turns, Ends) = (new int[problem.NodeCount], new int[problem.NodeCount], new int[problem.NodeCount]);
        (Begins, Crews) = (new int?[problem.NodeCount], problem.Staff.Exists ? new Crew?[problem.NodeCount] : null);
        Starts = new int[problem.NodeCount];
        var spans = new (decimal Begin, decimal End)[problem.NodeCount];
        for (int node = 0; node < problem.NodeCount; node++)
        {
            var (entry, hasHome) = !problem.IsTask(node) && converter.IndicesOf(node) is var (job, step)
                ? ofOperation(job, step)
                : (null, true);
            var place = problem.IsTask(node) ? ofTask(converter.TaskOf(node).Machine, converter.TaskOf(node).Open)
                : entry?.Place;
            Homes[node] = place is not null && hasHome && machines.TryGetValue(place.Machine, out int home)
                && problem.AlternativeOn(node, home) >= 0 ? home : -1;

            // Work with a crew begins with its setup.
            spans[node] = ((place?.Resources.Count > 0 ? entry?.SetupStart : null) ?? place?.Start ?? 0, place?.End ?? 0);
            Begins[node] = place is null ? null : TicksOf(spans[node].Begin);
            (Starts[node], Ends[node]) = (TicksOf(place?.Start ?? 0), TicksOf(place?.End ?? 0));
            if (Crews is not null && Homes[node] >= 0 && place!.End > place.Start
                && problem.AlternativeOn(node, Homes[node], duration: 1) is >= 0 and var alternative)
            {
                Crews[node] = converter.Crews.ToCrew(alternative, place.Chosen);
                ChoreCrews[node] = problem.IsTask(node)
                    ? converter.Crews.ToCrew(problem.Upkeep[node], place.Chosen) : null;
            }
        }

        int[] inTurn = [.. Enumerable.Range(0, problem.NodeCount).OrderBy(node => spans[node])];
        Array.ForEach([.. inTurn.Index()], each => Turns[each.Item] = each.Index);
        Services =
        [
            .. from each in services
               let service = problem.Services.FirstOf(machines[each.Place.Machine]) + each.Position
               orderby each.Place.Start
               select new Servicing(
                   service, TicksOf(each.Place.Start), TicksOf(each.Place.End),
                   converter.Crews.ToCrew(problem.Services.Chores[service], each.Place.Chosen)),
        ];
    }

    /// <summary>By node: its earlier machine. -1 if it had none, or cannot go back.</summary>
    public int[] Homes { get; }

    /// <summary>By node, in ticks. Null for new work.</summary>
    public int?[] Begins { get; }

    /// <summary>Of the runs.</summary>
    public int[] Starts { get; }

    public int[] Ends { get; }

    /// <summary>Those that are still to do, in order of time.</summary>
    public Servicing[] Services { get; }

    /// <summary>By node: rising with its earlier start.</summary>
    public int[] Turns { get; }

    /// <summary>By node: its earlier crew, if it can have that again. Null in a shop without resources.</summary>
    public Crew?[]? Crews { get; }

    /// <summary>The same by task. Another crew for one of those is no change to count.</summary>
    public Dictionary<int, Crew?> ChoreCrews { get; } = [];

    public static EarlierPlan Of(PreparedShop shop, Matching matching, Folding folding) => new(
        shop,
        (job, step) => (matching.Operations[job][step].Entry, !matching.Operations[job][step].IsCutOff),
        (machine, task) => folding.WorkOf(machine.Id, task.Position, task.Occurrence)?.Earlier,
        matching.All.Where(work => work is { IsService: true, Earlier: not null } && !folding.IsSettled(work))
            .Select(work => (work.Unrolled!.Position, work.Earlier!)));

    /// <summary>From a schedule of a shop that has the same machines and tasks, and perhaps fewer jobs.</summary>
    public static EarlierPlan Of(PreparedShop shop, Schedule schedule)
    {
        var operations = schedule.Operations.ToDictionary(entry => (entry.Job, entry.Operation - 1));
        var tasks = schedule.Maintenance.ToDictionary(entry => (entry.Machine, entry.Task - 1, entry.Occurrence));
        var ready = shop.Instance.Machines.Zip(shop.Problem.MachineReady)
            .ToDictionary(each => each.First.Id, each => shop.Problem.ToTime(each.Second));
        return new(
            shop,
            (job, step) => (operations.GetValueOrDefault((shop.Instance.Jobs[job].Id, step)), true),
            (machine, task) => tasks.GetValueOrDefault((machine.Id, task.Position, task.Occurrence))?.Place,
            schedule.Services.Where(entry => entry.Start >= ready[entry.Machine])
                .Select(entry => (entry.Service - 1, entry.Place)));
    }

    /// <summary>Of machine, and of people.</summary>
    public int ChangesOf(Plan plan) => Homes.Where((home, node) => home >= 0 && home != plan.MachineOf(node)).Count()
        + (Crews?.Where((crew, node) => crew is not null && crew != plan.CrewOf(node)).Count() ?? 0);

    /// <summary>
    /// The fewest activities that have to be picked out to leave each machine's others in their earlier order.
    /// </summary>
    public int TurnChangesOf(Plan plan) => plan.NodesInOrder().Where(node => IsAtHome(plan, node))
        .GroupBy(plan.MachineOf, node => Turns[node])
        .Sum(turns => turns.Count() - Sequences.LongestRising([.. turns]).Count);

    public bool IsAtHome(Plan plan, int node) => Homes[node] == plan.MachineOf(node);

    /// <summary>On its machine and with its crew, or else on its fastest machine.</summary>
    public Slot AtHome(int node)
    {
        var crew = Crews?[node];
        int alternative = Homes[node] < 0
            ? problem.AlternativeStart[node]
            : problem.AlternativeOn(node, Homes[node], crew is null ? 0 : 1);
        var slot = Slot.Of(problem, node, alternative);
        return problem.IsTask(node) ? slot : slot.With(problem, alternative, crew) with { Promised = Ends[node] };
    }

    private int TicksOf(decimal time) => (int)Math.Clamp(decimal.Ceiling(time / problem.Tick), 0, problem.CalendarEnd);
}
