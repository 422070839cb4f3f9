using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>The order of the nodes on each machine, by position and as links, and each machine's workload.</summary>
internal sealed class MachineSequences
{
    private readonly int none;
    private readonly int[][] slots;
    private readonly int[] counts;
    private readonly int[] fixedLoads;

    /// <param name="problem">The problem.</param>
    /// <param name="none">The stand-in that comes before each machine's first node and after its last.</param>
    public MachineSequences(Problem problem, int none)
    {
        this.none = none;
        counts = new int[problem.MachineCount];
        foreach (int machine in problem.MachineOf)
        {
            counts[machine]++;
        }

        slots = Array.ConvertAll(counts, eligible => new int[eligible + 2]);
        fixedLoads =
            [.. problem.BaseLoad.Select((load, machine) => load - problem.TasksOf(machine).Sum(problem.ShortestDuration))];
        Load = new int[problem.MachineCount];
        Previous = new int[none + 1];
        Next = new int[none + 1];
        Position = new int[none + 1];
    }

    public int[] Previous { get; }

    public int[] Next { get; }

    /// <summary>By node: how many nodes precede it on its machine.</summary>
    public int[] Position { get; }

    public int[] Load { get; }

    public int TotalLoad { get; private set; }

    public int Count(int machine) => counts[machine];

    /// <summary>The machine's nodes between two stand-ins: position <c>p</c> is the gap between entries <c>p</c> and <c>p + 1</c>.</summary>
    public ReadOnlySpan<int> Padded(int machine) => slots[machine].AsSpan(0, counts[machine] + 2);

    public int MaxLoad() => Load.Max();

    public void Clear()
    {
        Array.Clear(counts);
        fixedLoads.CopyTo(Load, 0);
        TotalLoad = fixedLoads.Sum();
        foreach (int[] sequence in slots)
        {
            sequence[0] = sequence[1] = none;
        }
    }

    /// <summary>
    /// Leaves each machine only its nodes at some ranks. Those just before and after them replace the stand-ins.
    /// </summary>
    public void Narrow(TopologicalOrder order, int firstRank, int endRank)
    {
        foreach (var (machine, sequence) in slots.Index())
        {
            int before = 0, after = counts[machine] + 1;
            while (before + 1 < after && order.RankOf(sequence[before + 1]) < firstRank)
            {
                before++;
            }

            while (before + 1 < after && order.RankOf(sequence[after - 1]) >= endRank)
            {
                after--;
            }

            Array.Copy(sequence, before, sequence, 0, after - before + 1);
            counts[machine] = after - before - 1;
            for (int position = 0; position < counts[machine]; position++)
            {
                Position[sequence[position + 1]] = position;
            }
        }
    }

    public void Insert(int node, int machine, int position, int duration)
    {
        int[] sequence = slots[machine];
        for (int slot = ++counts[machine]; slot > position; slot--)
        {
            Position[sequence[slot + 1] = sequence[slot]] = slot;
        }

        sequence[position + 1] = node;
        Position[node] = position;
        Link(sequence[position], node);
        Link(node, sequence[position + 2]);
        Load[machine] += duration;
        TotalLoad += duration;
    }

    public void Remove(int node, int machine, int duration)
    {
        int[] sequence = slots[machine];
        int count = counts[machine]--;
        for (int slot = Position[node] + 1; slot <= count; slot++)
        {
            Position[sequence[slot] = sequence[slot + 1]] = slot - 1;
        }

        Link(Previous[node], Next[node]);
        Load[machine] -= duration;
        TotalLoad -= duration;
    }

    private void Link(int first, int second)
    {
        Next[first] = second;
        Previous[second] = first;
    }
}
