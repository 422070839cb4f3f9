using FjsspNfa.Compiled;
using FjsspNfa.Engines;
using FjsspNfa.Plumbing;

namespace FjsspNfa.Tabu;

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

    public TabuSearch(SearchSpace space)
    {
        this.space = space;
        var problem = space.Problem;
        graph = problem.IsPlant ? new PlantGraph(problem) : new DisjunctiveGraph(problem);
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

    public Plan Best => new(space.Problem, [.. bestChoice], [.. bestStart]);

    /// <summary>The number of moves since the best plan was found.</summary>
    public int MovesWithoutGain { get; private set; }

    /// <summary>
    /// Whether longest paths tell the cost. With calendars, an operation's length depends on when it starts.
    /// </summary>
    public static bool Suits(SearchSpace space) =>
        space.Goal.IsClassic && !space.Problem.Hours.Exist && !(space.Goal.WeighsSetups && space.Problem.Setups.Exist);

    public void Begin(Plan start)
    {
        graph.Load(start);
        tabu.Clear();
        neighbourhood.Reset();
        bestCost = long.MaxValue;
        Review();
    }

    /// <summary>Makes some moves. False if there is none left to make, or the best plan is known to be optimal.</summary>
    public bool Advance(int moves, Rng random)
    {
        while (moves > 0 && Step(random))
        {
            moves--;
        }

        return moves == 0;
    }

    private bool Step(Rng random)
    {
        chooser.Reset(Math.Min(graph.Target, neighbourhood.Trace(random) - 1), random);
        neighbourhood.Propose();
        if (bestCost <= space.Bounds.MachineLoad || chooser.Choice is not { } move)
        {
            return false;
        }

        tabu.Record(move, random);
        graph.Apply(move);
        Moves++;
        MovesWithoutGain++;
        Review();
        return true;
    }

    /// <summary>Keeps the graph if it is the best so far, and aims at the makespan that would beat the best with the present workloads.</summary>
    private void Review()
    {
        var goal = space.Goal;
        var score = graph.Measure();
        if (goal.CostOf(score) < bestCost && graph.MeetsWindows())
        {
            bestCost = goal.CostOf(score);
            graph.CopyTo(bestChoice, bestStart);
            MovesWithoutGain = 0;
        }

        long room = bestCost - 1 - goal.CostOf(score with { Makespan = 0 });
        int target = (int)Math.Clamp(goal.Weights.Makespan > 0 ? room / goal.Weights.Makespan : long.MaxValue, 0, Math.Max(0, space.Problem.Horizon - 1));
        if (target != graph.Target)
        {
            graph.SetTarget(target);
        }
    }
}
