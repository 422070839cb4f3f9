using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>The times of a list. After an edit, only the slots that it reaches are timed again.</summary>
/// <remarks>
/// It keeps the lane that each slot of the window leaves behind. So the kernel can time a slot from its predecessors'
/// states alone, and a change goes on to a successor only if the state that is handed on differs.
/// </remarks>
internal sealed class Timetable
{
    private readonly Problem problem;
    private readonly Kernel kernel;
    private readonly OperationList list;
    private readonly MachineChains chains;
    private readonly Agenda agenda;
    private readonly int[] ready;

    /// <summary>Null in a shop without resources.</summary>
    private readonly HoldChains? holds;
    private readonly List<(int Resource, int Next)> reached = [];
    private readonly List<int> visited = [];

    /// <summary>By node of the window: after it. By head of a chain: before the window.</summary>
    private readonly Lanes lanes;

    // What the edit has overwritten.
    private readonly Lanes oldLanes;
    private readonly (int Node, Passage Passage)[] oldPassages;
    private readonly List<(int Node, int Crew, int End)> oldCrews = [];
    private int overwritten;
    private bool hasReorderedTasks;

    /// <summary>The last rank that has got another predecessor on its machine.</summary>
    private int lastRelinked;

    public Timetable(Kernel kernel, OperationList list)
    {
        (problem, this.kernel, this.list, ready) = (kernel.Problem, kernel, list, kernel.Front.Ready);
        (chains, agenda) = (new(list.Count, problem.MachineCount), new(list.Count));
        (Passages, oldPassages) = (new Passage[list.Count], new (int, Passage)[list.Count]);
        (lanes, oldLanes) = (kernel.Front.NewLanes(list.Count + problem.MachineCount), kernel.Front.NewLanes(list.Count));
        Pressures = [.. Enumerable.Repeat(1f, list.Count)];
        holds = problem.Staff.Exists ? new(problem.Staff, list, Passages) : null;
    }

    /// <summary>By node. An edit leaves those after the window as they are.</summary>
    public Passage[] Passages { get; }

    /// <summary>See <see cref="Annealer.Pressures"/>.</summary>
    public float[] Pressures { get; }

    /// <summary>The machine as the window leaves it.</summary>
    public Lane LastLaneOf(int machine) => lanes[chains.Before(chains.HeadOf(machine))];

    /// <summary>In its open time: from when the window leaves a resource free.</summary>
    public int LastHoldOf(int resource) => holds!.Last(resource).End;

    /// <summary>
    /// The slots that the edit has not changed, but has timed with a crew, each with its crew and its end before.
    /// </summary>
    public ReadOnlySpan<(int Node, int Crew, int End)> Recrewed => CollectionsMarshal.AsSpan(oldCrews);

    /// <summary>As an edit, puts the window in order of its starts.</summary>
    public void Sort() => list.Sort(Passages, holds);

    /// <summary>Times the whole list. Slots may get other crews.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TimeAll()
    {
        kernel.Tasks.Follow(list.Nodes);
        kernel.Reset();
        chains.Clear();
        kernel.Resources?.Roster = kernel.Resources.Front;
        Sweep(0, list.First);
        holds?.Clear(kernel.Resources!.Front);
        kernel.Resources?.Front.Visited = visited;
        for (int machine = 0; machine < problem.MachineCount; machine++)
        {
            kernel.Front.Lanes[machine].CopyTo(lanes[chains.HeadOf(machine)]);
        }

        for (int rank = list.First; rank < list.End; rank++)
        {
            ref readonly var slot = ref list[rank];
            var lane = kernel.Front.Lanes[slot.Machine];
            kernel.Place(lane, slot, out Passages[slot.Node]);
            lane.CopyTo(lanes[slot.Node]);
            chains.Append(slot.Node, slot.Machine);
            NoteWhole(slot);
            holds?.Append(slot, kernel.Resources!.Front);
        }

        kernel.Resources?.Front.Visited = null;
        Sweep(list.End, list.Count);
        kernel.Resources?.Roster = holds!;
    }

    /// <summary>Times what the edit reaches, unless the ledger foresees that it adds more than the allowance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryEdit(Ledger ledger, double allowance)
    {
        int rank = TakeOutEdited(ledger), end = list.End;
        while ((rank = agenda.Take(rank, end)) >= 0)
        {
            Retime(rank, ledger);
            if (ledger.Forecast > allowance & rank >= lastRelinked)
            {
                agenda.Clear(rank, end);
                return false;
            }
        }

        return true;
    }

    public void Keep()
    {
        chains.Keep();
        holds?.Keep();
        oldCrews.Clear();
        overwritten = 0;
    }

    /// <summary>Before the list's edit is undone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        chains.Undo();
        holds?.Undo();
        foreach (var (node, crew, end) in Recrewed)
        {
            list.SetCrew(node, crew, end);
        }

        oldCrews.Clear();
        for (int index = 0; index < overwritten; index++)
        {
            ref readonly var old = ref oldPassages[index];
            Passages[old.Node] = old.Passage;
            oldLanes[index].CopyTo(lanes[old.Node]);
        }

        overwritten = 0;
        if (hasReorderedTasks)
        {
            kernel.Tasks.Follow(list.BeforeEdit.Nodes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(int first, int end)
    {
        for (int rank = first; rank < end; rank++)
        {
            ref readonly var slot = ref list[rank];
            kernel.Place(kernel.Front.Lanes[slot.Machine], slot, out Passages[slot.Node]);
            NoteWhole(slot);
        }
    }

    /// <summary>The same while the whole list is timed, which also renews its habit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteWhole(in Slot slot)
    {
        NoteCrew(slot);
        if (slot.Has(Traits.Tended))
        {
            list.SetHabit(slot.Node, kernel.LastHabit);
        }
    }

    /// <summary>Of the slot that was timed last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteCrew(in Slot slot)
    {
        if (slot.Crew != 0)
        {
            list.SetCrew(slot.Node, kernel.Resources!.Last.Crew, kernel.Resources.Last.Run.End);
        }
    }

    /// <summary>They go back into the chains when they are timed. Returns a rank below which the agenda is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TakeOutEdited(Ledger ledger)
    {
        var (first, hasMovedTask) = (list.FinishEdit(), false);
        lastRelinked = 0;
        foreach (ref readonly var kept in list.Edited)
        {
            hasMovedTask |= kept.IsTask;
            Relink(kept.Node, kept.Machine, ledger);
            Relink(chains.After(kept.Node), kept.Machine, ledger);
            chains.TakeOut(kept.Node);
            if (holds?.Has(kept.Node) == true)
            {
                holds.Lift(kept.Node);
                PassOnResources(isRelinked: true, ledger);
            }
        }

        // Operations look ahead to their machine's next task, so another order of those reaches back.
        hasReorderedTasks = hasMovedTask && kernel.Tasks.Follow(list.Touched.Nodes);
        for (int rank = list.First; hasReorderedTasks && rank < list.End; rank++)
        {
            agenda.Add(lastRelinked = rank);
        }

        return hasReorderedTasks ? list.First : first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Relink(int node, int machine, Ledger ledger)
    {
        PassOn(node, machine, isChanged: true, ledger);
        lastRelinked = Branchless.Max(lastRelinked, chains.IsHead(node) ? 0 : list.RankOf(node));
    }

    /// <summary>To the machine's next node, or if it has none, to the rest of the list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PassOn(int node, int machine, bool isChanged, Ledger ledger)
    {
        if (!chains.IsHead(node))
        {
            agenda.Add(list.RankOf(node), isChanged);
        }
        else if (isChanged && list.End < list.Count)
        {
            ledger.NoteEndOf(machine);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Retime(int rank, Ledger ledger)
    {
        ref readonly var slot = ref list[rank];
        int node = slot.Node;
        ready[slot.Job] = slot.Follows ? Passages[node - 1].Ready : RecallStart(slot);
        if (slot.Has(Traits.Edited))
        {
            PutIn(rank, ledger);
        }

        Lane lane = lanes[node], oldLane = oldLanes[overwritten];
        ref var passage = ref Passages[node];
        ref var old = ref oldPassages[overwritten++];
        old.Node = node;
        old.Passage = passage;
        lane.CopyTo(oldLane);
        lanes[chains.Before(node)].CopyTo(lane);
        if (slot.Crew == 0 && !slot.Has(Traits.CallsCrew))
        {
            kernel.Place(lane, slot, out passage);
        }
        else
        {
            PlaceWithCrew(lane, slot, ledger);
        }

        ledger.Note(slot, old.Passage, passage, lane.Free - oldLane.Free);
        if (slot.Leads && list.RankOf(node + 1) is var next && next < list.End)
        {
            agenda.Add(next, passage.Ready != old.Passage.Ready);
        }
        else if (passage.Ready != old.Passage.Ready)
        {
            PassOnFromLast(slot, old.Passage.Ready, passage.Ready, ledger);
        }

        PassOn(chains.After(node), slot.Machine, !lane.IsSameAs(oldLane), ledger);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void PlaceWithCrew(Lane lane, in Slot slot, Ledger ledger)
    {
        var before = Passages[slot.Node];
        holds!.Lift(slot.Node);
        kernel.Place(lane, slot, out Passages[slot.Node]);
        if (slot.Crew != 0 && !slot.Has(Traits.Edited))
        {
            oldCrews.Add((slot.Node, slot.Crew, slot.Promised));
        }

        NoteCrew(slot);
        PassOnResources(isRelinked: slot.Has(Traits.Edited), ledger);
        ledger.NoteCrew(slot, before, Passages[slot.Node]);
    }

    /// <summary>Of the node that was lifted last: to the next that holds each, or else to the rest of the list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassOnResources(bool isRelinked, Ledger ledger)
    {
        holds!.ListReached(reached);
        foreach (var (resource, next) in reached)
        {
            if (next >= 0)
            {
                agenda.Add(list.RankOf(next));
                lastRelinked = Math.Max(lastRelinked, isRelinked ? list.RankOf(next) : 0);
            }
            else if (list.End < list.Count)
            {
                ledger.NoteEndOf(problem.MachineCount + resource);
            }
        }
    }

    /// <summary>For a slot that follows none in its job: when that is ready. Puts its parts into the front.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RecallStart(in Slot slot)
    {
        foreach (int part in slot.Has(Traits.HasParts) ? problem.Precedences.Parts[slot.Job] : [])
        {
            ready[part] = Passages[problem.LastOperationOf(part)].Ready;
        }

        return slot.IsTask ? 0 : problem.Orders.Ready[slot.Job];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassOnFromLast(in Slot slot, int before, int after, Ledger ledger)
    {
        ledger.NoteLastInWindow(slot, before, after);
        foreach (int next in problem.Precedences.HasAssemblies ? problem.Links.After(slot.Node) : [])
        {
            agenda.Add(list.RankOf(next), list.IsInWindow(next));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PutIn(int rank, Ledger ledger)
    {
        ref readonly var slot = ref list[rank];
        int before = list.Before(rank, slot.Machine);
        chains.PutAfter(slot.Node, before >= 0 ? list.NodeAt(before) : chains.HeadOf(slot.Machine));
        Relink(chains.After(slot.Node), slot.Machine, ledger);
    }
}
