using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>
/// For each resource, the slots of a window that hold it and the profile that each leaves behind, as a ring that passes
/// through a head. Changes can be taken back.
/// </summary>
/// <remarks>A slot's crew may change whenever it is timed, so its links are made anew each time.</remarks>
internal sealed class HoldChains : IRoster
{
    private const int None = -1;

    private readonly Staff staff;
    private readonly OperationList list;
    private readonly Passage[] passages;

    /// <summary>By node: the first of its links.</summary>
    private readonly int[] firstOf;

    /// <summary>By resource: the link that was found last, which is near the next that is looked for.</summary>
    private readonly int[] cursors;

    /// <summary>By resource: the first of its links that are not in use.</summary>
    private readonly int[] spares;

    /// <summary>A node, and the links that it had before it was lifted.</summary>
    private readonly List<(int Node, int First)> lifted = [];

    /// <summary>A link that was taken out, or the complement of one that was put in.</summary>
    private readonly List<int> changes = [];

    /// <summary>The first are the heads, by resource.</summary>
    private Link[] links;
    private int linkCount;
    private int present;
    private int presentRank;

    public HoldChains(Staff staff, OperationList list, Passage[] passages)
    {
        (this.staff, this.list, this.passages, linkCount) = (staff, list, passages, staff.Count);
        (firstOf, cursors, spares) = (new int[list.Count], new int[staff.Count], new int[staff.Count]);
        links = [.. cursors.Select((_, resource) =>
            new Link { Resource = resource, Profile = Roster.NewProfile(staff, resource) })];
    }

    /// <summary>Empties the window, before which the resources are in this state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear(Roster front)
    {
        for (int resource = 0; resource < staff.Count; resource++)
        {
            ref var head = ref links[resource];
            (head.Node, head.Before, head.After, cursors[resource], spares[resource]) =
                (None, resource, resource, resource, None);
            front.Before(resource).CopyTo(head.Profile);
        }

        for (int link = staff.Count; link < linkCount; link++)
        {
            Retire(link);
        }
    }

    /// <summary>For good: a slot that has just been timed, and has left the front in this state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Append(in Slot slot, Roster front)
    {
        firstOf[present = slot.Node] = None;
        foreach (int resource in front.Visited!)
        {
            if (links[resource].Before is var last && links[last].Node != present)
            {
                int link = PutAfter(last);
                front.Before(resource).CopyTo(links[link].Profile);
            }
        }

        front.Visited.Clear();

        changes.Clear();
    }

    /// <summary>Whether a node of the window is in any chain.</summary>
    public bool Has(int node) => firstOf[node] != None;

    /// <summary>The resource as the window leaves it.</summary>
    public Profile Last(int resource) => links[links[resource].Before].Profile;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Profile Before(int resource) =>
        links[LinkOf(firstOf[present], resource) is not None and var own ? own : Find(resource)].Profile;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Profile After(int resource)
    {
        if (LinkOf(firstOf[present], resource) is not None and var known)
        {
            return links[known].Profile;
        }

        int before = Find(resource), link = PutAfter(before);
        links[before].Profile.CopyTo(links[link].Profile);
        return links[link].Profile;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NextWanted(int resource) =>
        links[links[Find(resource)].After].Node is not None and var next ? passages[next].Start : int.MaxValue;

    /// <summary>Takes a node out of its chains, and makes it the one that is timed next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Lift(int node)
    {
        (present, presentRank) = (node, list.RankOf(node));
        lifted.Add((node, firstOf[node]));
        for (int link = firstOf[node]; link != None; link = links[link].Sibling)
        {
            Unlink(link);
            changes.Add(link);
        }

        firstOf[node] = None;
    }

    /// <summary>
    /// Lists each resource that the node which was lifted last now leaves in another state, with the node that gets it
    /// next, or -1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ListReached(List<(int Resource, int Next)> reached)
    {
        reached.Clear();
        var (old, now) = (lifted[^1].First, firstOf[present]);
        for (int link = old; link != None; link = links[link].Sibling)
        {
            if (LinkOf(now, links[link].Resource) is var again
                && (again == None || !links[again].Profile.IsSameAs(links[link].Profile)))
            {
                reached.Add((links[link].Resource, links[links[link].After].Node));
            }
        }

        for (int link = now; link != None; link = links[link].Sibling)
        {
            if (LinkOf(old, links[link].Resource) == None)
            {
                reached.Add((links[link].Resource, links[links[link].After].Node));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep()
    {
        foreach (int change in changes)
        {
            if (change >= 0)
            {
                Retire(change);
            }
        }

        changes.Clear();
        lifted.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        for (int index = changes.Count - 1; index >= 0; index--)
        {
            if (changes[index] is >= 0 and var link)
            {
                links[links[link].Before].After = links[links[link].After].Before = link;
            }
            else
            {
                Unlink(~changes[index]);
                Retire(~changes[index]);
            }
        }

        for (int index = lifted.Count - 1; index >= 0; index--)
        {
            firstOf[lifted[index].Node] = lifted[index].First;
        }

        changes.Clear();
        lifted.Clear();
    }

    /// <summary>The resource's last link before the present rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(int resource)
    {
        int link = cursors[resource];
        while (link != resource && list.RankOf(links[link].Node) >= presentRank)
        {
            link = links[link].Before;
        }

        while (links[link].After is var next && next != resource && list.RankOf(links[next].Node) < presentRank)
        {
            link = next;
        }

        return cursors[resource] = link;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LinkOf(int first, int resource)
    {
        while (first != None && links[first].Resource != resource)
        {
            first = links[first].Sibling;
        }

        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PutAfter(int before)
    {
        int resource = links[before].Resource, link = spares[resource] == None ? NewLink(resource) : spares[resource];
        ref var added = ref links[link];
        spares[resource] = added.Sibling;
        (added.Node, added.Before, added.After, added.Sibling) = (present, before, links[before].After, firstOf[present]);
        firstOf[present] = links[before].After = links[added.After].Before = link;
        changes.Add(~link);
        return link;
    }

    private int NewLink(int resource)
    {
        Array.Resize(ref links, linkCount < links.Length ? links.Length : 2 * linkCount);
        links[linkCount] = new Link { Resource = resource, Sibling = None, Profile = Roster.NewProfile(staff, resource) };
        return linkCount++;
    }

    /// <summary>The link remembers its neighbours, so that it can be put back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unlink(int link)
    {
        ref var gone = ref links[link];
        (links[gone.Before].After, links[gone.After].Before, cursors[gone.Resource]) =
            (gone.After, gone.Before, gone.Before);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Retire(int link) =>
        (links[link].Sibling, spares[links[link].Resource]) = (spares[links[link].Resource], link);

    private struct Link
    {
        public Profile Profile;
        public int Resource, Node, Before, After;

        /// <summary>The node's next link, or the resource's next spare one.</summary>
        public int Sibling;
    }
}
