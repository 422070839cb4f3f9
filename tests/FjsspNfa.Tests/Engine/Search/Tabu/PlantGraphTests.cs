using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Tabu;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Tests.Engine.Search.Tabu;

public sealed class PlantGraphTests
{
    /// <summary>A graph that is loaded works everything out afresh, and a cycle would leave no order to load.</summary>
    [Fact]
    public void Apply_MovesOfItsNeighbourhood_LeavesHeadsAndTailsAsAFreshGraphHasThem()
    {
        int moves = 0;
        foreach (var (_, space) in TinyShops.PlantsForTabu(800, mostOperations: 30))
        {
            var (problem, random) = (space.Problem, new Rng(moves));
            var graph = new PlantGraph(problem);
            var tabu = new TabuList(problem, graph);
            var chooser = new MoveChooser(tabu);
            var neighbourhood = new PlantNeighbourhood(space, graph, chooser);
            graph.Load(TinyShops.RandomPlan(space, random));
            for (int step = 0; step < 60; step++)
            {
                chooser.Reset(0, random);
                Assert.Equal(LongestPath(problem, graph), neighbourhood.Trace(random));
                neighbourhood.Propose();
                if (chooser.Choice is { } move)
                {
                    moves++;
                    tabu.Record(move, random);
                    graph.Apply(move);
                    AssertAsFresh(problem, graph);
                }
            }
        }

        Assert.True(moves > 3000, $"Only {moves} moves were made.");
    }

    private static int LongestPath(Problem problem, PlantGraph graph) =>
        Enumerable.Range(0, problem.NodeCount).Max(node => graph.End[node] - graph.Duration[node] + graph.Reach[node]);

    private static void AssertAsFresh(Problem problem, PlantGraph graph)
    {
        IEnumerable<int> Before(int node) =>
            (problem.IsTask(node) ? [] : problem.PredecessorsOf(node)).Append(graph.Machines.Previous[node])
                .Where(graph.IsReal);
        int[] nodes = [.. Enumerable.Range(0, problem.NodeCount)];
        var order = Assemblies.InOrder(
            [.. nodes.Select(node => Before(node).ToArray())], _ => new InvalidOperationException("A cycle."));
        var earliest = Kernel.For(problem).InOrder([.. graph.Choice], order);
        var reach = new int[nodes.Length];
        foreach (int node in Enumerable.Reverse(order))
        {
            int tail = problem.IsTask(node) ? graph.Target - problem.LatestEnd[node] : 0;
            foreach (int next in nodes.Where(next => Before(next).Contains(node)))
            {
                bool isInJob = !problem.IsTask(next) && problem.PredecessorsOf(next).Contains(node);
                int setup = graph.Machines.Previous[next] == node ? earliest.SetupOf(next) : 0;
                tail = Math.Max(tail, Math.Max(setup, isInJob ? problem.Precedences.Wait[node] : 0) + reach[next]);
            }

            reach[node] = graph.Duration[node] + tail;
        }

        Assert.Equal(nodes.Select(earliest.EndOf), graph.End[..nodes.Length]);
        Assert.Equal(reach, graph.Reach[..nodes.Length]);
    }
}
