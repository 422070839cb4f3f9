using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>The moves for a shop without a plant's rules: within critical blocks, and to other machines.</summary>
internal sealed class ShopNeighbourhood(SearchSpace space, DisjunctiveGraph graph, MoveChooser chooser) : INeighbourhood
{
    private readonly CriticalPath path = new(space.Problem, graph);
    private readonly BlockMoves blockMoves = new(space.Problem, graph, chooser);
    private readonly MachineMoves machineMoves = new(space, graph, chooser);

    public void Reset()
    {
        path.Reset();
        machineMoves.Reset();
    }

    public int Trace(Rng random)
    {
        path.Trace(random);
        return path.Length;
    }

    public void Propose()
    {
        blockMoves.Propose(path.Nodes);
        machineMoves.Propose(path);
    }
}
