using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>
/// All operations and tasks in an order that respects their jobs. One edit at a time, inside a window of ranks, is
/// kept or undone.
/// </summary>
internal sealed class OperationList(int count)
{
    // By rank, now and before the edit. They stand apart so that vectors can search them.
    private readonly int[] nodes = new int[count], keptNodes = new int[count];
    private readonly short[] machines = new short[count + NearSearch.Padding], keptMachines = new short[count];

    // By node.
    private readonly Slot[] slots = new Slot[count];
    private readonly int[] ranks = new int[count];

    private readonly List<Slot> edited = [];
    private int editStart = count;
    private int editEnd;

    public int Count { get; } = count;

    /// <summary>The window's first rank.</summary>
    public int First { get; private set; }

    /// <summary>One past its last.</summary>
    public int End { get; private set; }

    public ReadOnlySpan<int> Nodes => nodes;

    public int NodeAt(int rank) => nodes[rank];

    /// <summary>The slots that the edit has moved or changed, as they were before.</summary>
    public ReadOnlySpan<Slot> Edited => CollectionsMarshal.AsSpan(edited);

    /// <summary>The ranks that the edit has touched.</summary>
    public Ranks Touched => new(nodes.AsSpan(editStart..editEnd), machines.AsSpan(editStart..editEnd));

    public Ranks BeforeEdit => new(keptNodes.AsSpan(editStart..editEnd), keptMachines.AsSpan(editStart..editEnd));

    public Ranks Whole => new(Nodes, machines);

    public ref readonly Slot this[int rank] => ref slots[nodes[rank]];

    public ref readonly Slot SlotOf(int node) => ref slots[node];

    /// <summary>As it was before the edit, until that is finished.</summary>
    public int RankOf(int node) => ranks[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsInWindow(int node) => (uint)(ranks[node] - First) < (uint)(End - First);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<Slot> list, Range window)
    {
        for (int rank = 0; rank < list.Length; rank++)
        {
            var slot = list[rank];
            (nodes[rank], machines[rank], slots[slot.Node], ranks[slot.Node]) = (slot.Node, slot.Machine, slot, rank);
        }

        nodes.CopyTo(keptNodes, 0);
        machines.AsSpan(0, Count).CopyTo(keptMachines);
        (First, End) = (window.Start.GetOffset(Count), window.End.GetOffset(Count));
    }

    /// <summary>Writes the window over the same ranks of a list.</summary>
    public void CopyWindowTo(Span<Slot> list) => CopyTo(list, First, End);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(Span<Slot> list, int first, int end)
    {
        for (int rank = first; rank < end; rank++)
        {
            list[rank] = slots[nodes[rank]];
        }
    }

    /// <summary>The nearest later rank of the window that is on the machine, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int After(int rank, short machine) => NearSearch.First(machines, rank + 1, End, machine);

    /// <summary>The nearest earlier one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Before(int rank, short machine) => NearSearch.Last(machines, First, rank, machine);

    /// <summary>Gives the slot at a rank another machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int rank, Slot slot)
    {
        Note(slot.Node, rank, rank);
        (slots[slot.Node], machines[rank]) = (slot with { Traits = slot.Traits | Traits.Edited }, slot.Machine);
    }

    /// <summary>
    /// Notes the crew that timing has given a slot. That is no edit, so whoever does it must take it back.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetCrew(int node, int crew, int end) => slots[node] = slots[node] with { Crew = crew, Promised = end };

    /// <summary>No edit either.</summary>
    public void SetHabit(int node, Habit habit) => slots[node] = slots[node] with { Habit = habit };

    /// <summary>Moves a slot to another rank. It must not pass one of its own job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int from, int to)
    {
        int first = Math.Min(from, to), passed = Math.Abs(to - from), shift = to > from ? 1 : 0;
        var (node, machine) = (nodes[from], machines[from]);
        nodes.AsSpan(first + shift, passed).CopyTo(nodes.AsSpan(first + 1 - shift));
        machines.AsSpan(first + shift, passed).CopyTo(machines.AsSpan(first + 1 - shift));
        (nodes[to], machines[to]) = (node, machine);
        Note(node, first, first + passed);
        slots[node] = slots[node] with { Promised = 0, Habit = default };
    }

    /// <summary>As an edit, puts the window in order of its starts. Equal ones keep their order.</summary>
    /// <remarks>An insertion sort, since few slots are out of place.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(ReadOnlySpan<Passage> passages, HoldChains? holds)
    {
        (editStart, editEnd) = (First, End);
        for (int rank = First + 1; rank < End; rank++)
        {
            var (node, machine, free) = (nodes[rank], machines[rank], rank);
            for (int start = passages[node].Start; free > First && passages[nodes[free - 1]].Start > start; free--)
            {
                (nodes[free], machines[free]) = (nodes[free - 1], machines[free - 1]);
                if (machines[free] == machine || (holds is not null && holds.Has(node) && holds.Has(nodes[free])))
                {
                    Note(node, rank, rank);
                }
            }

            (nodes[free], machines[free]) = (node, machine);
        }
    }

    /// <summary>
    /// After the edit's last move: brings the ranks up to date, and returns the first that it has touched.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FinishEdit()
    {
        Number();
        return editStart;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        BeforeEdit.Nodes.CopyTo(nodes.AsSpan(editStart));
        BeforeEdit.Machines.CopyTo(machines.AsSpan(editStart));
        Number();
        foreach (ref readonly var kept in Edited)
        {
            slots[kept.Node] = kept;
        }

        EndEdit();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep()
    {
        Touched.Nodes.CopyTo(keptNodes.AsSpan(editStart));
        Touched.Machines.CopyTo(keptMachines.AsSpan(editStart));
        foreach (ref readonly var kept in Edited)
        {
            slots[kept.Node] = slots[kept.Node] with { Traits = slots[kept.Node].Traits & ~Traits.Edited };
        }

        EndEdit();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Number()
    {
        var touched = nodes.AsSpan(editStart..editEnd);
        int first = editStart;
        for (int index = 0; index < touched.Length; index++)
        {
            ranks[touched[index]] = first + index;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Note(int node, int first, int last)
    {
        (editStart, editEnd) = (Math.Min(editStart, first), Math.Max(editEnd, last + 1));
        if (slots[node] is var slot && !slot.Has(Traits.Edited))
        {
            edited.Add(slot);
            slots[node] = slot with { Traits = slot.Traits | Traits.Edited };
        }
    }

    private void EndEdit()
    {
        edited.Clear();
        (editStart, editEnd) = (Count, 0);
    }
}

/// <summary>Some consecutive ranks of a list.</summary>
internal readonly ref struct Ranks(ReadOnlySpan<int> nodes, ReadOnlySpan<short> machines)
{
    public ReadOnlySpan<int> Nodes { get; } = nodes;

    public ReadOnlySpan<short> Machines { get; } = machines;
}
