using System.Numerics;
using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Learning;

/// <summary>Work that a machine may get.</summary>
/// <param name="Start">Its time in the network.</param>
/// <param name="End">It ends at this time plus the next.</param>
/// <param name="EndAfter">In ticks.</param>
/// <param name="Duration">On this machine.</param>
/// <param name="Chosen">The literal for running it here.</param>
/// <param name="Family">One bit, or none if no setup counts.</param>
internal readonly record struct Work(int Start, int End, int EndAfter, int Duration, int Chosen, int Family);

/// <summary>
/// Finds a machine that has more work and setups between two times than fit: Jackson's bound, on the present bounds.
/// </summary>
/// <remarks>Orders of pairs alone would have to go through all orders of that work to find out.</remarks>
internal sealed class Overloads
{
    private readonly Trail trail;
    private readonly Network network;

    /// <summary>By machine, the latest earliest start first, as it was last time.</summary>
    private readonly Work[][] machines;

    /// <summary>By task that is chosen: its latest end, and the work so far that must end by then.</summary>
    private readonly int[] ends, loads;

    private readonly int[] starts, durations, families;
    private readonly int[][] tours;
    private (int Machine, int From, int To, int Excess) found;

    /// <param name="trail">The literals.</param>
    /// <param name="network">The times.</param>
    /// <param name="machines">By machine: all that it may get.</param>
    /// <param name="tours">By machine and set of families: their least setups. Empty without setups.</param>
    public Overloads(Trail trail, Network network, IEnumerable<Work[]> machines, int[][] tours)
    {
        (this.trail, this.network, this.machines) = (trail, network, [.. machines.Select(tasks => tasks.ToArray())]);
        int most = this.machines.Max(tasks => tasks.Length) + Vector<int>.Count;
        (ends, loads, starts, durations) = (new int[most], new int[most], new int[most], new int[most]);
        (this.tours, families) = (tours, new int[most]);
    }

    /// <summary>That of the last overload.</summary>
    public int Machine => found.Machine;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Exist()
    {
        for (int machine = 0; machine < machines.Length; machine++)
        {
            if (tours.Length == 0 ? IsOverloaded(machine) : IsOverloadedWithSetups(machine))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Adds the false literals that keep the work of the last overload between its two times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Explain(List<int> literals)
    {
        var (machine, from, to, spare) = (found.Machine, found.From, found.To, found.Excess - 1);
        Span<Work> inside = stackalloc Work[machines[machine].Length];
        var (count, named) = (0, 0);
        foreach (var task in machines[machine])
        {
            if (trail.Values[task.Chosen] > 0 && network.LeastOf(task.Start) >= from && LatestEndOf(task) <= to)
            {
                // The less work is named, the more often the clause applies.
                bool isNeeded = task.Duration > spare || (task.Family & ~named) != 0;
                named |= task.Family;
                (inside[count], count, spare) = (task, count + (isNeeded ? 1 : 0), spare - (isNeeded ? 0 : task.Duration));
            }
        }

        foreach (var task in inside[..count])
        {
            literals.Add(task.Chosen ^ 1);
            network.PathTo(task.Start, from - (spare / 2), literals);
            network.PathTo(task.End ^ 1, task.EndAfter - to - (spare - (spare / 2)), literals);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LatestEndOf(in Work task) => task.EndAfter - network.LeastOf(task.End ^ 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsOverloaded(int machine)
    {
        int count = Gather(machines[machine]);
        for (int index = 0; index < count; index++)
        {
            Vector<int> end = new(ends[index]), duration = new(durations[index]), start = new(starts[index]);
            for (int other = 0; other < count; other += Vector<int>.Count)
            {
                var limit = new Vector<int>(ends, other);
                var holdsIt = Vector.GreaterThanOrEqual(limit, end);
                var load = new Vector<int>(loads, other) + (holdsIt & duration);
                load.CopyTo(loads, other);
                if ((holdsIt & Vector.GreaterThan(start + load, limit)) is var over && over != Vector<int>.Zero)
                {
                    int at = other + Vector.IndexOfWhereAllBitsSet(over);
                    found = (machine, starts[index], ends[at], starts[index] + loads[at] - ends[at]);
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Apart from <see cref="IsOverloaded"/>, whose vectors cannot look up a tour and serve all other shops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsOverloadedWithSetups(int machine)
    {
        var (count, setups) = (Gather(machines[machine]), tours[machine]);
        families.AsSpan(0, count).Clear();
        int index = 0;
        foreach (ref readonly var task in machines[machine].AsSpan())
        {
            if (trail.Values[task.Chosen] <= 0)
            {
                continue;
            }

            var (start, end) = (starts[index], ends[index++]);
            for (int other = 0; other < count; other++)
            {
                if (ends[other] < end)
                {
                    continue;
                }

                (loads[other], families[other]) = (loads[other] + task.Duration, families[other] | task.Family);
                if (start + loads[other] + setups[families[other]] - ends[other] is > 0 and var excess)
                {
                    found = (machine, start, ends[other], excess);
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Sorts them again, and lays out those that are chosen. Gives their count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Gather(Work[] tasks)
    {
        for (int index = 1; index < tasks.Length; index++)
        {
            int start = network.LeastOf(tasks[index].Start);
            for (int place = index; place > 0 && network.LeastOf(tasks[place - 1].Start) < start; place--)
            {
                (tasks[place - 1], tasks[place]) = (tasks[place], tasks[place - 1]);
            }
        }

        int count = 0;
        foreach (ref readonly var task in tasks.AsSpan())
        {
            (starts[count], ends[count], durations[count], loads[count]) =
                (network.LeastOf(task.Start), LatestEndOf(task), task.Duration, 0);
            count += trail.Values[task.Chosen] > 0 ? 1 : 0;
        }

        new Vector<int>(int.MinValue).CopyTo(ends, count);
        return count;
    }
}
