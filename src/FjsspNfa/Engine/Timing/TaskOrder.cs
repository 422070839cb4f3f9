using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>The order of each machine's tasks in a list, so that an operation can see which one comes next.</summary>
internal sealed class TaskOrder
{
    private readonly Problem problem;
    private readonly Stint[]? reserved;

    /// <summary>Machine by machine. Each machine's end with one that never comes.</summary>
    private readonly Stop[] stops;

    /// <summary>By task, from 0.</summary>
    private readonly int[] places;

    /// <summary>By machine: the next place that <see cref="Follow"/> fills.</summary>
    private readonly int[] cursors;

    /// <param name="problem">The problem.</param>
    /// <param name="order">By machine: its tasks.</param>
    /// <param name="reserved">By node: places that tasks with crews must not be kept from.</param>
    public TaskOrder(Problem problem, int[][] order, Stint[]? reserved = null)
    {
        (this.problem, this.reserved) = (problem, reserved);
        (places, cursors) = (new int[problem.NodeCount - problem.OperationCount], new int[problem.MachineCount]);
        stops = [.. Enumerable.Repeat(Stop.None, places.Length + problem.MachineCount)];
        for (int machine = 0; machine < order.Length; machine++)
        {
            foreach (var (turn, task) in order[machine].Index())
            {
                Put(task, FirstOf(machine) + turn);
            }

            LeaveRoom(machine);
        }
    }

    public ref readonly Stop this[int place] => ref stops[place];

    public int FirstOf(int machine) => problem.TaskStart[machine] - problem.OperationCount + machine;

    public int PlaceOf(int task) => places[task - problem.OperationCount];

    /// <summary>
    /// Gives the tasks of a stretch of a list their order there, among the places that they have. True if any has moved.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Follow(ReadOnlySpan<int> nodes)
    {
        if (places.Length == 0 || IsFollowed(nodes))
        {
            return false;
        }

        int[] tasks = Array.FindAll(nodes.ToArray(), problem.IsTask);
        Array.Fill(cursors, int.MaxValue);
        foreach (int task in tasks)
        {
            cursors[problem.FastestMachine(task)] = Math.Min(cursors[problem.FastestMachine(task)], PlaceOf(task));
        }

        foreach (int task in tasks)
        {
            Put(task, cursors[problem.FastestMachine(task)]++);
        }

        for (int machine = 0; machine < cursors.Length; machine++)
        {
            LeaveRoom(machine);
        }

        return true;
    }

    /// <summary>The reverse, for a whole list: its tasks keep their ranks, but each machine's take this order.</summary>
    public void Relabel(Span<Slot> slots)
    {
        Array.Clear(cursors);
        foreach (ref var slot in slots)
        {
            if (slot.IsTask && stops[FirstOf(slot.Machine) + cursors[slot.Machine]++] is var stop)
            {
                slot = slot with { Node = stop.Task, Habit = default, Duration = stop.Duration };
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsFollowed(ReadOnlySpan<int> nodes)
    {
        Array.Clear(cursors);
        foreach (int node in nodes)
        {
            if (problem.IsTask(node))
            {
                ref int last = ref cursors[problem.FastestMachine(node)];
                if (PlaceOf(node) < last)
                {
                    return false;
                }

                last = PlaceOf(node);
            }
        }

        return true;
    }

    private void Put(int task, int place)
    {
        places[task - problem.OperationCount] = place;
        stops[place] =
            new Stop(task, problem.Upkeep.EarliestBegin(task), LatestStart: 0, problem.ShortestDuration(task));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LeaveRoom(int machine)
    {
        for (int place = FirstOf(machine + 1) - 2; place >= FirstOf(machine); place--)
        {
            var (task, _, _, duration) = stops[place];
            int latest = reserved?[task].Crew is null ? problem.Upkeep.LatestBegin(task) : reserved[task].Begin;
            stops[place] =
                stops[place] with { LatestStart = Math.Min(latest, stops[place + 1].LatestStart - duration) };
        }
    }
}

/// <summary>A maintenance task. If it starts after its latest start, it or one behind it is late.</summary>
internal readonly record struct Stop(int Task, int Release, int LatestStart, int Duration)
{
    public static Stop None => new(-1, int.MaxValue, int.MaxValue, 0);
}
