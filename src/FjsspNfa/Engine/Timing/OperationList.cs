using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>All operations in an order that respects their jobs, with one edit at a time that is kept or undone.</summary>
internal sealed class OperationList(Problem problem)
{
    private readonly Slot[] slots = new Slot[problem.OperationCount];
    private readonly Slot[] kept = new Slot[problem.OperationCount];
    private readonly int[] ranks = new int[problem.OperationCount];

    public Span<Slot> Slots => slots;

    public int Count => slots.Length;

    /// <summary>The first rank that the edit has touched.</summary>
    public int EditStart { get; private set; }

    /// <summary>One past the last rank that the edit has touched.</summary>
    public int EditEnd { get; private set; }

    public ReadOnlySpan<Slot> Edited => slots.AsSpan(EditStart..EditEnd);

    public ReadOnlySpan<Slot> BeforeEdit => kept.AsSpan(EditStart..EditEnd);

    public ref readonly Slot this[int rank] => ref slots[rank];

    /// <summary>As it was before the edit.</summary>
    public int RankOf(int operation) => ranks[operation];

    /// <summary>
    /// The operations among these nodes. One that comes directly after a task on its machine yields to it.
    /// </summary>
    public static IEnumerable<Slot> SlotsOf(Problem problem, int[] nodes, Func<int, int> choiceOf)
    {
        var followsTask = new bool[problem.MachineCount];
        foreach (int node in nodes)
        {
            int alternative = problem.IsTask(node) ? problem.AlternativeStart[node] : choiceOf(node);
            if (!problem.IsTask(node))
            {
                yield return Slot.Of(
                    problem, node, alternative) with
                { Yields = followsTask[problem.MachineOf[alternative]] };
            }

            followsTask[problem.MachineOf[alternative]] = problem.IsTask(node);
        }
    }

    /// <summary>Replaces the whole list, as an edit.</summary>
    public void Load(Plan plan)
    {
        SlotsOf(problem, plan.NodesInOrder(), node => plan.Choice[node]).ToArray().CopyTo(slots, 0);
        (EditStart, EditEnd) = (0, Count);
    }

    public void Set(int rank, in Slot slot)
    {
        Touch(rank, rank);
        slots[rank] = slot;
    }

    /// <summary>Moves a slot to another rank. It must not pass one of its own job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int from, int to)
    {
        int first = Math.Min(from, to), passed = Math.Abs(to - from), shift = to > from ? 1 : 0;
        var slot = slots[from];
        slots.AsSpan(first + shift, passed).CopyTo(slots.AsSpan(first + 1 - shift));
        slots[to] = slot;
        Touch(first, first + passed);
    }

    public void Undo()
    {
        BeforeEdit.CopyTo(slots.AsSpan(EditStart));
        (EditStart, EditEnd) = (Count, 0);
    }

    /// <summary>
    /// Puts the slots from a rank on in order of their starts, and returns the first rank that has changed.
    /// </summary>
    /// <remarks>An insertion sort: few slots are out of place, and equal starts must keep their order.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int SortFrom(int first, Span<int> starts)
    {
        for (int rank = Math.Max(1, first); rank < slots.Length; rank++)
        {
            int start = starts[rank], free = rank;
            if (starts[rank - 1] > start)
            {
                var slot = slots[rank];
                for (; free > 0 && starts[free - 1] > start; free--)
                {
                    (slots[free], starts[free]) = (slots[free - 1], starts[free - 1]);
                }

                (slots[free], starts[free]) = (slot, start);
                first = Math.Min(first, free);
            }
        }

        return first;
    }

    /// <summary>Ends the edit. Nothing before the given rank has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KeepFrom(int first)
    {
        slots.AsSpan(first).CopyTo(kept.AsSpan(first));
        for (int rank = first; rank < slots.Length; rank++)
        {
            ranks[slots[rank].Operation] = rank;
        }

        (EditStart, EditEnd) = (Count, 0);
    }

    private void Touch(int first, int last) =>
        (EditStart, EditEnd) = (Math.Min(EditStart, first), Math.Max(EditEnd, last + 1));
}
