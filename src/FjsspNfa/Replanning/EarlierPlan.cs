using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Timing;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>
/// The earlier plan as the engines see it: a machine, a crew and a turn for each open operation and task.
/// </summary>
internal sealed class EarlierPlan
{
    /// <summary>A tick of work delays its own job as a tick of waiting does, and others too.</summary>
    private const long WorkAgainstWait = 2;

    private readonly Problem problem;

    /// <summary>By node; null for new work.</summary>
    private readonly decimal?[] starts;

    public EarlierPlan(PreparedShop shop, Matching matching, Folding folding)
    {
        problem = shop.Problem;
        var machines = shop.Instance.Machines.Index().ToDictionary(machine => machine.Item.Id, machine => machine.Index);
        Work? TaskOf(Machine machine, OpenTask open) => folding.WorkOf(machine.Id, open.Position, open.Occurrence);
        Work? WorkOf(int node) => !problem.IsTask(node) && shop.Converter.IndicesOf(node) is var (job, step)
            ? matching.Operations[job][step]
            : TaskOf(shop.Converter.TaskOf(node).Machine, shop.Converter.TaskOf(node).Open);
        var places = Enumerable.Range(0, problem.NodeCount).Select(node => WorkOf(node)?.Earlier).ToList();
        // Work with a crew begins with its setup.
        starts = [.. places.Select((place, node) => place?.Resources.Count > 0
            ? WorkOf(node)!.EarlierSetupStart ?? place.Start
            : place?.Start)];
        Homes = [.. places.Select((place, node) =>
            place is not null && !WorkOf(node)!.IsCutOff && machines.TryGetValue(place.Machine, out int home)
                && problem.AlternativeOn(node, home) >= 0 ? home : -1)];
        Crews = !problem.Staff.Exists ? null : [.. places.Select((place, node) =>
            Homes[node] >= 0 && place!.End > place.Start
                && problem.AlternativeOn(node, Homes[node], duration: 1) is >= 0 and var home
                ? shop.Converter.Crews.ToCrew(home, place.Chosen)
                : null)];
        Turns = new int[problem.NodeCount];
        foreach (var (turn, node) in Enumerable.Range(0, problem.NodeCount)
            .InOrderOf(node => starts[node] ?? 0, node => places[node]?.End ?? 0).Index())
        {
            Turns[node] = turn;
        }
    }

    /// <summary>By node: its earlier machine. -1 if it had none, or cannot go back.</summary>
    public int[] Homes { get; }

    /// <summary>By node: rising with its earlier start.</summary>
    public int[] Turns { get; }

    /// <summary>By node: its earlier crew, if it can have that again. Null in a shop without resources.</summary>
    public Crew?[]? Crews { get; }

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

    /// <summary>Everything keeps its machine and its turn, and its people unless others are done much sooner.
    /// New work goes where it fits best once it is ready.</summary>
    public Plan Repaired(SearchSpace space)
    {
        var plan = Repaired(space, Kernel.For(space));
        return plan.Breach == 0 || space.Maintenance.Reserved is null
            ? plan
            : space.Goal.Better(plan, Repaired(space, Kernel.Reserving(problem, space.Maintenance)));
    }

    private Plan Repaired(SearchSpace space, Kernel kernel)
    {
        var keys = new decimal[problem.NodeCount];
        for (int node = 0; node < keys.Length; node++)
        {
            decimal after = problem.IsTask(node)
                ? 0
                : problem.PredecessorsOf(node).Select(before => keys[before]).DefaultIfEmpty().Max();
            int promised = problem.IsTask(node)
                ? 0
                : Math.Max(problem.Promises.Release[node], problem.Promises.Pin[node]);
            keys[node] = Math.Max(
                Math.Max(after, problem.ToTime(promised)), starts[node] ?? problem.ToTime(problem.Release[node]));
        }

        // Work that is pinned to an earlier time takes what it waits for along.
        for (int node = problem.OperationCount - 1; problem.Promises.HasPins && node >= 0; node--)
        {
            int pin = problem.Promises.Pin[node];
            keys[node] = pin == Promises.NoPin ? keys[node] : Math.Min(keys[node], problem.ToTime(pin));
            foreach (int before in problem.Links.Before(node))
            {
                keys[before] = Math.Min(keys[before], keys[node]);
            }
        }

        // The sort keeps equal keys in the order of the nodes, which is that of their jobs.
        int[] nodes = [.. Enumerable.Range(0, keys.Length).InOrderOf(node => keys[node], node => node)];
        var slots = Array.ConvertAll(nodes, AtHome);
        kernel.Resources?.Loyalty = (int)new Energy(problem, space.Goal).MeanDuration;
        kernel.Tasks.Relabel(slots);
        kernel.Reset();
        foreach (ref var slot in slots.AsSpan())
        {
            kernel.Place(slot = Homes[slot.Node] < 0 && !slot.IsTask ? OnBestMachine(kernel, slot) : slot);
        }

        return kernel.ToPlan(slots);
    }

    private Slot AtHome(int node)
    {
        var crew = Crews?[node];
        int alternative = Homes[node] < 0
            ? problem.AlternativeStart[node]
            : problem.AlternativeOn(node, Homes[node], crew is null ? 0 : 1);
        return Slot.Of(problem, node, alternative).With(problem, alternative, crew);
    }

    /// <summary>Weighs an early end against little work.</summary>
    private Slot OnBestMachine(Kernel kernel, Slot slot)
    {
        long CostOf(Slot tried)
        {
            var spot = kernel.Try(tried);
            return spot.End + (WorkAgainstWait * (tried.Duration + spot.Setup));
        }

        return problem.AlternativesOf(slot.Node)
            .Select(alternative => kernel.WithBestPerson(slot.On(problem, alternative), WorkAgainstWait))
            .MinBy(CostOf);
    }
}
