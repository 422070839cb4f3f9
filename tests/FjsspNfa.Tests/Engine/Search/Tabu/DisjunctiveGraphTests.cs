using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Construction;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Tabu;

namespace FjsspNfa.Tests.Engine.Search.Tabu;

public sealed class DisjunctiveGraphTests
{
    [Fact]
    public void Apply_MovesOfBothNeighbourhoods_LeavesHeadsAndTailsAsAFullRecomputation()
    {
        int moves = 0;
        foreach (var (_, space) in TinyShops.LargerForTabu(150, mostOperations: 30))
        {
            var (problem, random) = (space.Problem, new Rng(moves));
            var graph = new DisjunctiveGraph(problem);
            var (path, tabu) = (new CriticalPath(problem, graph), new TabuList(problem, graph));
            var chooser = new MoveChooser(tabu);
            var (blockMoves, machineMoves) = (new BlockMoves(problem, graph, chooser), new MachineMoves(space, graph, chooser));
            graph.Load(new GreedyConstruction(space).Build(random));
            path.Reset();
            for (int step = 0; step < 100; step++)
            {
                path.Trace(random);
                chooser.Reset(0, random);
                blockMoves.Propose(path.Nodes);
                machineMoves.Propose(path);
                if (chooser.Choice is { } move)
                {
                    moves++;
                    tabu.Record(move, random);
                    graph.Apply(move);
                    AssertLongestPaths(problem, graph);
                }
            }
        }

        Assert.True(moves > 5000, $"Only {moves} moves were made.");
    }

    /// <summary>Relaxes every arc as often as there are nodes, which settles only if there is no cycle.</summary>
    private static void AssertLongestPaths(Problem problem, DisjunctiveGraph graph)
    {
        int[] nodes = [.. Enumerable.Range(0, problem.NodeCount)];
        var arcs = Enumerable.Range(0, problem.MachineCount).Select(machine => graph.Machines.Padded(machine)[1..^1].ToArray())
            .Concat(Enumerable.Range(0, problem.JobCount).Select(job => problem.OperationsOf(job).ToArray()))
            .SelectMany(chain => chain.Zip(chain.Skip(1))).ToList();
        int[] duration = Array.ConvertAll(nodes, node => problem.DurationOf[graph.Choice[node]]);
        int[] end = Array.ConvertAll(nodes, node =>
            duration[node] + (problem.IsTask(node) ? problem.Release[node] : problem.Orders.Release[problem.JobOf[node]]));
        int[] reach = Array.ConvertAll(nodes, node => duration[node] + (problem.IsTask(node) ? graph.Target - problem.LatestEnd[node] : 0));
        var depth = new int[nodes.Length];
        foreach (var (from, to) in nodes.SelectMany(_ => arcs))
        {
            end[to] = Math.Max(end[to], end[from] + duration[to]);
            reach[from] = Math.Max(reach[from], reach[to] + duration[from]);
            depth[to] = Math.Max(depth[to], depth[from] + 1);
        }

        Assert.InRange(depth.Max(), 0, nodes.Length - 1);
        Assert.Equal(end, graph.End[..nodes.Length]);
        Assert.Equal(reach, graph.Reach[..nodes.Length]);
    }
}
