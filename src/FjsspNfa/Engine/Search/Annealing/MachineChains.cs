using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>
/// Each machine's nodes in a window, as a ring that passes through a head. Changes can be taken back.
/// </summary>
internal sealed class MachineChains(int nodeCount, int machineCount)
{
    private readonly (int Before, int After)[] links = new (int, int)[nodeCount + machineCount];

    /// <summary>A node and its neighbours: one that was taken out, or the complement of one that was put in.</summary>
    private readonly (int Node, int Before)[] changes = new (int, int)[2 * nodeCount];

    private int changeCount;

    /// <summary>Heads are numbered on from the nodes.</summary>
    public int HeadOf(int machine) => nodeCount + machine;

    public bool IsHead(int node) => node >= nodeCount;

    public int Before(int node) => links[node].Before;

    public int After(int node) => links[node].After;

    public void Clear()
    {
        for (int head = nodeCount; head < links.Length; head++)
        {
            links[head] = (head, head);
        }
    }

    /// <summary>For good.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int node, int machine) => Link(node, Before(HeadOf(machine)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PutAfter(int node, int before)
    {
        changes[changeCount++] = (~node, before);
        Link(node, before);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TakeOut(int node)
    {
        changes[changeCount++] = (node, Before(node));
        Unlink(node);
    }

    public void Keep() => changeCount = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Undo()
    {
        while (changeCount > 0)
        {
            var (node, before) = changes[--changeCount];
            if (node < 0)
            {
                Unlink(~node);
            }
            else
            {
                Link(node, before);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(int node, int before)
    {
        int after = After(before);
        links[node] = (before, after);
        links[before].After = links[after].Before = node;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unlink(int node)
    {
        var (before, after) = links[node];
        (links[before].After, links[after].Before) = (after, before);
    }
}
