using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Learning;

/// <summary>
/// A shop as choices of machines and orders of pairs, the arcs that those bring, and the clauses between them.
/// </summary>
/// <remarks>
/// Nothing in it depends on the count of ticks, or on the deadline. Of setups it knows only the least that they take,
/// so there a deadline that it meets may be out of reach.
/// </remarks>
internal sealed class OrderModel
{
    private readonly Problem problem;

    /// <summary>By alternative: the literal for choosing it.</summary>
    private readonly int[] chosen;

    /// <summary>By node: its end is this time plus this length. With one duration it needs no time of its own.</summary>
    private readonly (int Time, int Length)[] ends;

    /// <summary>By machine; empty without setups.</summary>
    private readonly SetupWays[] ways;

    public OrderModel(Problem problem)
    {
        (this.problem, chosen, ends) = (problem, new int[problem.AlternativeCount], new (int, int)[problem.NodeCount]);
        TimeCount = 2 * problem.NodeCount;
        for (int node = 0; node < problem.NodeCount; node++)
        {
            ChooseMachine(node);
        }

        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            foreach (int next in problem.Links.After(operation))
            {
                Arcs.Add(ArcBetween(operation, next, Trail.True, problem.Precedences.Wait[operation]));
            }
        }

        SetupWays[] WaysThat(bool countsWork) => [.. Enumerable.Range(0, problem.Setups.Exist ? problem.MachineCount : 0)
            .Select(machine => new SetupWays(problem, machine, problem.WorkOn[machine], countsWork))];
        ways = WaysThat(countsWork: true);

        // The work on a detour may be part of the load already.
        Tours = Array.ConvertAll(WaysThat(countsWork: false), each => each.Tours());
        Machines = [.. Enumerable.Range(0, problem.MachineCount).Select(WorkOn)];
        KeepApart();
        Importance = [.. Meanings.Select(each => 1.0 + problem.ShortestDuration(each.Node)
            + (each.IsChoice ? 3.0 * problem.ShortestDuration(each.Node) : problem.ShortestDuration(each.Other)))];
    }

    public int TimeCount { get; private set; }

    /// <summary>By variable.</summary>
    public List<Meaning> Meanings { get; } = [default];

    public List<Arc> Arcs { get; } = [];

    public List<int[]> Clauses { get; } = [];

    /// <summary>By machine: all that it may get.</summary>
    public Work[][] Machines { get; }

    /// <summary>By machine and set of families: the least that the setups between them take. Empty without setups.</summary>
    public int[][] Tours { get; }

    /// <summary>By variable: the more time hangs on it, the sooner it is worth a decision.</summary>
    public double[] Importance { get; }

    public static int StartOf(int node) => 2 * node;

    /// <summary>
    /// By time: the lower bounds for which all operations end by the deadline, and each task in its window.
    /// </summary>
    public int[] BoundsFor(int deadline)
    {
        var bounds = new int[TimeCount];
        foreach (var (node, (end, length)) in ends.Index())
        {
            int latestEnd = problem.IsTask(node) ? problem.LatestEnd[node] : deadline - problem.WorkAfter[node];
            (bounds[end], bounds[end ^ 1]) = (problem.Release[node], length - latestEnd);
            (bounds[StartOf(node)], bounds[StartOf(node) ^ 1]) =
                (problem.Release[node], problem.ShortestDuration(node) - latestEnd);
        }

        return bounds;
    }

    /// <summary>By node: its alternative, when all literals are set.</summary>
    public int[] ChoiceIn(Trail trail) => [.. Enumerable.Range(0, problem.NodeCount)
        .Select(node => problem.AlternativesOf(node).First(each => trail.Values[chosen[each]] > 0))];

    /// <summary>An order holds only between two on one machine.</summary>
    public bool HoldsIn(Plan plan, int variable) => Meanings[variable] switch
    {
        { IsChoice: true } choice => plan.MachineOf(choice.Node) == choice.Other,
        var (first, second, _) =>
            plan.MachineOf(first) == plan.MachineOf(second) && plan.EndOf(first) <= plan.Start[second],
    };

    private int NewLiteral(Meaning meaning)
    {
        Meanings.Add(meaning);
        return 2 * (Meanings.Count - 1);
    }

    private Arc ArcBetween(int first, int second, int literal, int gap = 0) =>
        new(ends[first].Time, StartOf(second), ends[first].Length + gap, literal);

    /// <summary>Choosing a second machine never helps, so no clause forbids it.</summary>
    private void ChooseMachine(int node)
    {
        int[] all = [.. problem.AlternativesOf(node)];
        int shortest = problem.ShortestDuration(node);
        ends[node] = (StartOf(node), shortest);
        if (all.Length == 1)
        {
            return;
        }

        Array.ForEach(all, each => chosen[each] = NewLiteral(new(node, problem.MachineOf[each], IsChoice: true)));
        Clauses.Add(Array.ConvertAll(all, each => chosen[each]));
        if (problem.DurationOf[all[^1]] > shortest)
        {
            (ends[node], TimeCount) = ((TimeCount, 0), TimeCount + 2);
            Arcs.Add(new(StartOf(node), ends[node].Time, shortest, Trail.True));
            Arcs.AddRange(all.Where(each => problem.DurationOf[each] > shortest)
                .Select(each => new Arc(StartOf(node), ends[node].Time, problem.DurationOf[each], chosen[each])));
        }
    }

    private Work[] WorkOn(int machine) =>
    [
        .. from node in problem.WorkOn[machine].Select(each => each.Operation).Concat(problem.TasksOf(machine))
           let way = problem.AlternativeOn(node, machine)
           let place = PlaceOf(node, machine)
           select new Work(
               StartOf(node), ends[node].Time, ends[node].Length, problem.DurationOf[way], chosen[way],
               Family: place == Setups.None ? 0 : 1 << place),
    ];

    private int PlaceOf(int node, int machine) => problem.IsTask(node) || !problem.Setups.Exist
        ? Setups.None
        : ways[machine].PlaceOf(
            problem.Setups.FamilyOn(machine, node, problem.DurationOf[problem.AlternativeOn(node, machine)]));

    /// <summary>The least that lies between the two on any machine that they may share.</summary>
    private int GapBetween(int first, int second) => !problem.Setups.Exist
        ? 0
        : problem.AlternativesOf(first).Select(each => problem.MachineOf[each])
            .Where(machine => problem.AlternativeOn(second, machine) >= 0)
            .Min(machine => ways[machine].Between(PlaceOf(first, machine), PlaceOf(second, machine)));

    private void KeepApart()
    {
        Dictionary<(int, int), int> orders = [];
        int Before(int first, int second)
        {
            if (!orders.TryGetValue((first, second), out int literal))
            {
                orders[(first, second)] = literal = NewLiteral(new(first, second, IsChoice: false));
                Arcs.Add(ArcBetween(first, second, literal, GapBetween(first, second)));
            }

            return literal;
        }

        var pairs = from work in Machines
                    from one in work
                    from other in work
                    let nodes = (First: one.Start / 2, Second: other.Start / 2)
                    where nodes.First < nodes.Second
                        && (problem.IsTask(nodes.Second) || problem.JobOf[nodes.First] != problem.JobOf[nodes.Second])
                    select (nodes, one.Chosen, other.Chosen);
        foreach (var ((first, second), hasFirst, hasSecond) in pairs)
        {
            int before = Before(first, second);
            if (hasFirst == Trail.True && hasSecond == Trail.True)
            {
                Arcs.Add(ArcBetween(second, first, before ^ 1, GapBetween(second, first)));
            }
            else
            {
                int[] literals = [hasFirst ^ 1, hasSecond ^ 1, before, Before(second, first)];
                Clauses.Add(Array.FindAll(literals, literal => literal != Trail.False));
            }
        }
    }
}

/// <summary>That a node runs on a machine, or else that it ends before another node starts.</summary>
internal readonly record struct Meaning(int Node, int Other, bool IsChoice);
