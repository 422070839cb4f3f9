using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>Keeps the node with the longest path of those that it is shown, at random among equals.</summary>
internal struct LongestPick()
{
    private int ties;

    public int Node { get; private set; }

    public int Length { get; private set; } = int.MinValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Consider(int node, int length, Rng random)
    {
        if (length > Length)
        {
            (Node, Length, ties) = (node, length, 1);
        }
        else if (length == Length && random.Next(++ties) == 0)
        {
            Node = node;
        }
    }
}
