using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>Improves a plan by tabu search on its disjunctive graph. One thread owns it, and no move allocates.</summary>
internal sealed class TabuSearch
{
    private readonly SearchSpace space;
    private readonly DisjunctiveGraph graph;
    private readonly TabuList tabu;
    private readonly MoveChooser chooser;
    private readonly INeighbourhood neighbourhood;
    private readonly int[] bestChoice;
    private readonly int[] bestStart;
    private long bestCost;

    /// <summary>By node, as in the start. Null unless the shop has resources.</summary>
    private Crew?[]? crews;

    public TabuSearch(SearchSpace space)
    {
        this.space = space;
        var problem = space.Problem;
        graph = Step.Tabu.Suits(problem) ? new DisjunctiveGraph(problem) : new PlantGraph(problem);
        tabu = new TabuList(problem, graph);
        chooser = new MoveChooser(tabu);
        neighbourhood = graph is PlantGraph plant
            ? new PlantNeighbourhood(space, plant, chooser)
            : new ShopNeighbourhood(space, graph, chooser);
        bestChoice = new int[problem.NodeCount];
        bestStart = new int[problem.NodeCount];
    }

    /// <summary>The number of moves made so far.</summary>
    public long Moves { get; private set; }

    public Plan Best => new(space.Problem, [.. bestChoice], [.. bestStart], crews?.Select(StintOf).ToArray());

    /// <summary>The number of moves since the best plan was found.</summary>
    public int MovesWithoutGain { get; private set; }

    /// <param name="start">The plan to improve.</param>
    /// <param name="window">
    /// The nodes that may move, as ranks of <see cref="Plan.NodesInOrder()"/>; by default all. Not for plants.
    /// </param>
    public void Begin(Plan start, Range? window = null)
    {
        graph.Load(start);
        crews = space.Problem.Staff.Exists ? [.. bestStart.Select((_, node) => start.CrewOf(node))] : null;
        tabu.Clear();
        bestCost = long.MaxValue;
        Review();
        if (window?.GetOffsetAndLength(bestStart.Length) is var (first, count))
        {
            graph.Narrow(first, first + count);
        }

        neighbourhood.Reset();
    }

    /// <summary>Makes some moves. False if there is none left to make, or the best plan is known to be optimal.</summary>
    public bool Advance(int moves, Rng random)
    {
        while (moves > 0 && MakeMove(random))
        {
            moves--;
        }

        return moves == 0;
    }

    private Stint StintOf(Crew? crew, int node) =>
        crew is not null && space.Problem.ShortestDuration(node) is var duration
        ? new(crew, duration, bestStart[node], bestStart[node] + duration)
        : default;

    private bool MakeMove(Rng random)
    {
        int length = neighbourhood.Trace(random);
        if (graph.IsNarrowed && length <= graph.Target && RoomForMakespan() >= 0 && !TakeGain())
        {
            return false;
        }

        chooser.Reset(Math.Min(graph.Target, length - 1), random);
        neighbourhood.Propose();
        if (bestCost <= space.Bounds.MachineLoad || chooser.Choice is not { } move)
        {
            return false;
        }

        tabu.Record(move, random);
        graph.Apply(move);
        Moves++;
        MovesWithoutGain++;
        if (graph.IsNarrowed)
        {
            Aim();
        }
        else
        {
            Review();
        }

        return true;
    }

    /// <summary>For when all paths through the window are short enough. False if one that passes it by is not.</summary>
    private bool TakeGain()
    {
        long before = bestCost;
        graph.UpdateHeldHeads();
        Review();
        return bestCost < before;
    }

    /// <summary>Keeps the graph if it is the best so far.</summary>
    private void Review()
    {
        long cost = space.Goal.CostOf(graph.Measure());
        if (cost < bestCost && graph.MeetsWindows())
        {
            bestCost = cost;
            graph.CopyTo(bestChoice, bestStart);
            MovesWithoutGain = 0;
        }

        Aim();
    }

    /// <summary>Aims at the makespan that would beat the best plan with the present workloads.</summary>
    private void Aim()
    {
        long weight = space.Goal.Weights.Makespan, most = Math.Max(0, space.Problem.Horizon - 1);
        graph.SetTarget((int)Math.Clamp(weight > 0 ? RoomForMakespan() / weight : most, 0, most));
    }

    private long RoomForMakespan()
    {
        var weights = space.Goal.Weights;
        long ofBusiest = weights.MaxWorkload > 0 ? weights.MaxWorkload * graph.Machines.MaxLoad() : 0;
        return bestCost - 1 - ofBusiest - (weights.TotalWorkload * graph.Machines.TotalLoad);
    }
}
