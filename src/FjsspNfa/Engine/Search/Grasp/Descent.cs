using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Search.Tabu;

namespace FjsspNfa.Engine.Search.Grasp;

/// <summary>The paper's local search: take the first move of one operation that lowers the objective, until none does.</summary>
internal sealed class Descent(SearchSpace space)
{
    private readonly Problem problem = space.Problem;
    private readonly DisjunctiveGraph graph = new(space.Problem);

    public Plan Improve(Plan plan, CancellationToken stop)
    {
        graph.Load(plan);
        int unchanged = 0;
        for (int operation = 0; unchanged < problem.OperationCount && !stop.IsCancellationRequested; operation = (operation + 1) % problem.OperationCount)
        {
            unchanged = TryMove(operation, stop) ? 0 : unchanged + 1;
        }

        var (choice, start) = (new int[problem.NodeCount], new int[problem.NodeCount]);
        graph.CopyTo(choice, start);
        return new Plan(problem, choice, start);
    }

    private bool TryMove(int operation, CancellationToken stop)
    {
        var score = Measure();
        var home = new Move(operation, graph.Choice[operation], graph.Machines.Position[operation]);

        // With other criteria any job's path may count, and longer work may even out the machines.
        bool mayBeCritical = !space.Goal.IsClassic
            || (long)graph.End[operation] - graph.Duration[operation] + graph.Reach[operation] >= score.Makespan;
        if (!mayBeCritical && !space.Goal.WeighsWorkload)
        {
            return false;
        }

        foreach (var move in MovesOf(operation).Where(move => move != home && (mayBeCritical || SavesWork(home, move, score))).ToList())
        {
            graph.Apply(move);
            var moved = Measure();
            if (space.Goal.CostOf(moved) < space.Goal.CostOf(score) && graph.MeetsWindows())
            {
                graph.SetTarget((int)moved.Makespan);
                return true;
            }

            graph.Apply(home);
            if (stop.IsCancellationRequested)
            {
                break;
            }
        }

        return false;
    }

    private Score Measure() => space.Goal.IsClassic ? graph.Measure() : graph.MeasureAll();

    /// <summary>Moving an operation off the critical path cannot shorten the schedule, so only this can make it pay.</summary>
    private bool SavesWork(Move home, Move move, Score score) =>
        problem.DurationOf[move.Alternative] < problem.DurationOf[home.Alternative]
        || (move.Alternative != home.Alternative && graph.Machines.Load[problem.MachineOf[home.Alternative]] == score.MaxWorkload);

    /// <summary>Every place after all that the operation waits for and before all that waits for it.</summary>
    private IEnumerable<Move> MovesOf(int operation)
    {
        bool[] earlier = Related(graph.JobPrevious[operation], graph.JobPrevious, graph.Machines.Previous);
        bool[] later = Related(graph.JobNext[operation], graph.JobNext, graph.Machines.Next);
        foreach (int alternative in problem.AlternativesOf(operation))
        {
            int[] others = [.. graph.Machines.Padded(problem.MachineOf[alternative])[1..^1].ToArray().Where(node => node != operation)];
            int last = others.Count(node => !later[node]);
            for (int position = others.Count(node => earlier[node]); position <= last; position++)
            {
                yield return new Move(operation, alternative, position);
            }
        }
    }

    private bool[] Related(int origin, int[] inJob, int[] onMachine)
    {
        var related = new bool[problem.NodeCount];
        var open = new Stack<int>([origin]);
        while (open.TryPop(out int node))
        {
            if (graph.IsReal(node) && !related[node])
            {
                related[node] = true;
                open.Push(inJob[node]);
                open.Push(onMachine[node]);
            }
        }

        return related;
    }
}
