using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>
/// Estimates where a node of a plant could go, from the present heads and tails and the setups that would change.
/// </summary>
/// <remarks>
/// With setups, a move inside a block can help too, and so can one far beyond it. Those count if they save setup.
/// </remarks>
internal sealed class PlantMoves(SearchSpace space, PlantGraph graph, MoveChooser chooser)
{
    /// <summary>How far a node goes along its machine, beyond its block.</summary>
    private const int MostStray = 8;

    private readonly Problem problem = space.Problem;
    private readonly Setups setups = space.Problem.Setups;
    private readonly WorkloadCost workload = new(space, graph.Machines);

    public void Refresh() => workload.Refresh();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Later(int node, in Block block)
    {
        int machine = graph.MachineOf(node), from = graph.Machines.Position[node], family = graph.Family[node];
        var sequence = graph.Machines.Padded(machine);
        var (free, state) = StateAfter(machine, sequence[from]);
        int saved = SavedByLeaving(node, machine), last = block.IsLate ? int.MaxValue : block.Last + MostStray;
        long longest = 0;
        for (int to = from + 1; to <= last && to + 2 < sequence.Length; to++)
        {
            int passed = sequence[to + 1], after = sequence[to + 2];
            free = Branchless.Max(graph.Ready[passed], free + SetupOf(machine, state, graph.Family[passed]))
                + graph.Duration[passed];
            state = graph.Family[passed] == Setups.None ? state : graph.Family[passed];
            longest = Branchless.Max(longest, (long)free + graph.Tail[passed]);
            if (Math.Max(longest, (long)free + graph.Duration[node] + graph.Tail[node]) > chooser.Threshold
                || graph.MayFollowInto(node, passed))
            {
                return;
            }

            var (length, added) = Through(node, machine, graph.Duration[node], family, free, state, after);
            Consider(
                node, to, Math.Max(longest, length), added - saved, block.GetsNewEnd(from, to) || problem.IsTask(node));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Earlier(int node, in Block block)
    {
        int machine = graph.MachineOf(node), from = graph.Machines.Position[node], family = graph.Family[node];
        var sequence = graph.Machines.Padded(machine);
        int saved = SavedByLeaving(node, machine), first = block.IsLate ? 0 : Math.Max(0, block.First - MostStray);
        int following = sequence[from + 2], nextFamily = graph.Family[graph.NextWithFamily[following]];
        long reach = (long)graph.Reach[following] + graph.Setup[following] + (graph.Setup[node] - saved), longest = 0;
        for (int to = from - 1; to >= first; to--)
        {
            int passed = sequence[to + 1];
            reach = Branchless.Max(graph.Tail[passed], reach) + graph.Duration[passed];
            longest = Branchless.Max(longest, graph.Ready[passed] + reach);
            if (Math.Max(longest, graph.Ready[node] + graph.Duration[node] + reach) > chooser.Threshold
                || graph.MayPrecedeFrom(node, passed))
            {
                return;
            }

            var (free, state) = StateAfter(machine, sequence[to]);
            nextFamily = graph.Family[passed] == Setups.None ? nextFamily : graph.Family[passed];
            int setup = SetupOf(machine, state, family);
            int change = family == Setups.None
                ? 0
                : SetupOf(machine, family, nextFamily) - SetupOf(machine, state, nextFamily);
            reach += graph.Setup[passed];
            long length = Branchless.Max(graph.Ready[node], free + setup) + graph.Duration[node] + Branchless.Max(
                graph.Tail[node], reach + change);
            Consider(node, to, Math.Max(longest, length), setup + change - saved, block.GetsNewEnd(to, from));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToOtherMachines(int node, long leastLength, double mostCost)
    {
        int first = problem.AlternativeStart[node], end = problem.AlternativeStart[node + 1], current = graph.Choice[node];
        double saving = end - first == 1
            ? 0
            : SavedByLeaving(node, graph.MachineOf(node)) * workload.PerTick(graph.MachineOf(node));
        for (int alternative = first; alternative < end; alternative++)
        {
            double cost = alternative == current
                ? double.PositiveInfinity
                : workload.OfChange(current, alternative) - saving;
            long shortest = Math.Max(
                (long)graph.Ready[node] + problem.DurationOf[alternative] + graph.Tail[node], leastLength);
            if (alternative != current && cost <= mostCost && shortest + cost <= chooser.Threshold)
            {
                ToBestPlace(node, alternative, leastLength, cost, mostCost);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ToBestPlace(int node, int alternative, long leastLength, double cost, double mostCost)
    {
        var (machine, duration) = (problem.MachineOf[alternative], problem.DurationOf[alternative]);
        var sequence = graph.Machines.Padded(machine);
        int family = setups.FamilyOn(machine, node, duration), slack = setups.Longest[machine], position = 0;
        double price = workload.PerTick(machine);

        // Going before a node that ends well before this one is ready gains nothing: search past those.
        for (int count = sequence.Length - 1, early = graph.Ready[node] - slack; count > 1; count -= count / 2)
        {
            position += (count / 2) & ~((early - graph.End[sequence[position + (count / 2)]]) >> 31);
        }

        (int Position, double Rank, double Value) best = (-1, double.PositiveInfinity, 0);
        for (; position < sequence.Length - 1; position++)
        {
            int before = sequence[position], after = sequence[position + 1];
            var (free, state) = StateAfter(machine, before);
            var (length, added) = Through(node, machine, duration, family, free, state, after);
            double total = cost + (price * added), value = Math.Max(length, leastLength) + total, rank = value
                + (1e-6 * length);
            if (value <= chooser.Threshold && rank < best.Rank && total <= mostCost
                && !graph.MayFollowInto(node, before) && !graph.MayPrecedeFrom(node, after))
            {
                best = (position, rank, value);
            }

            if ((long)graph.Reach[after] + slack <= graph.Tail[node])
            {
                break;
            }
        }

        if (best.Position >= 0)
        {
            chooser.Consider(new Move(node, alternative, best.Position), best.Value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Consider(int node, int position, long length, int addedSetup, bool changesBlock)
    {
        if ((changesBlock || addedSetup < 0) && length <= chooser.Threshold)
        {
            chooser.Consider(new Move(node, graph.Choice[node], position), length);
        }
    }

    /// <summary>
    /// The longest path through a node that is put before another, and the setup that this adds to the machine.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long Length, int AddedSetup) Through(
        int node, int machine, int duration, int family, int free, int state, int after)
    {
        int setup = SetupOf(machine, state, family), nextFamily = graph.Family[graph.NextWithFamily[after]];
        int before = SetupOf(machine, state, nextFamily), change = family == Setups.None
            ? 0
            : SetupOf(machine, family, nextFamily) - before;
        long tail = (long)graph.Reach[after] + (graph.Family[after] == Setups.None ? 0 : before) + change;
        return (Branchless.Max(graph.Ready[node], free + setup) + duration + Branchless.Max(graph.Tail[node], tail),
            setup + change);
    }

    private int SavedByLeaving(int node, int machine)
    {
        int next = graph.NextWithFamily[graph.Machines.Next[node]];
        return graph.Setup[node] + graph.Setup[next] - SetupOf(
            machine, StateAfter(machine, graph.Machines.Previous[node]).Family, graph.Family[next]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Free, int Family) StateAfter(int machine, int node) =>
        graph.IsReal(node)
            ? (graph.End[node], graph.FamilyAfter[node])
            : (problem.MachineReady[machine], setups.FirstFamily[machine]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SetupOf(int machine, int state, int family) =>
        family == Setups.None ? 0 : setups.Between(machine, state, family);
}
