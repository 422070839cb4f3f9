using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>Forbids undoing recent moves: going back to a machine just left, or restoring an order just reversed.</summary>
internal sealed class TabuList(Problem problem, DisjunctiveGraph graph)
{
    // Pairs share slots so that memory is the same at any size. A collision only forbids one more move for a while.
    private const int PairBits = 14;

    private const int MostExtraTenure = 50;

    private readonly int[] alternativeFreeAt = new int[problem.AlternativeCount];
    private readonly int[] pairFreeAt = new int[1 << PairBits];

    /// <summary>In moves.</summary>
    private readonly (int Least, int Most) tenure = graph is PlantGraph ? (4, 10) : ShopTenure(problem);

    /// <summary>Many windows make many short paths that the search would circle between, so its memory grows with them.</summary>
    private readonly int extraTenure = Math.Clamp((3 * (problem.NodeCount - problem.OperationCount) / problem.MachineCount) - 9, 0, MostExtraTenure);
    private int now;

    public void Clear()
    {
        Array.Clear(alternativeFreeAt);
        Array.Clear(pairFreeAt);
        now = 0;
    }

    public bool Forbids(Move move)
    {
        if (move.Alternative != graph.Choice[move.Node])
        {
            return alternativeFreeAt[move.Alternative] > now;
        }

        foreach (int passed in Passed(move, out bool forward))
        {
            if (pairFreeAt[forward ? Slot(passed, move.Node) : Slot(move.Node, passed)] > now)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Call before the move is made.</summary>
    public void Record(Move move, Rng random)
    {
        int freeAt = ++now + random.Between(tenure.Least, tenure.Most + extraTenure);
        if (move.Alternative != graph.Choice[move.Node])
        {
            alternativeFreeAt[graph.Choice[move.Node]] = freeAt;
            return;
        }

        foreach (int passed in Passed(move, out bool forward))
        {
            pairFreeAt[forward ? Slot(move.Node, passed) : Slot(passed, move.Node)] = freeAt;
        }
    }

    /// <summary>With many machines for each operation, a short memory lets the search hop between them for ever.</summary>
    private static (int, int) ShopTenure(Problem problem)
    {
        double factor = Math.Clamp(problem.AlternativeCount / (2.5 * problem.NodeCount), 1, 5);
        return ((int)(4 * factor), (int)(11 * factor));
    }

    private static int Slot(int first, int second) => (int)((((uint)first * 0x9E3779B1) + ((uint)second * 0x85EBCA77)) >> (32 - PairBits));

    private ReadOnlySpan<int> Passed(Move move, out bool forward)
    {
        var sequence = graph.Machines.Padded(graph.MachineOf(move.Node));
        int from = graph.Machines.Position[move.Node];
        forward = move.Position > from;
        return forward ? sequence[(from + 2)..(move.Position + 2)] : sequence[(move.Position + 1)..(from + 1)];
    }
}
