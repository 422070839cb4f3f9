using System.Numerics;
using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Prices;

/// <summary>The most that a machine can earn if each family has its own prices, and a setup earns nothing.</summary>
/// <remarks>Cells are ticks, so an operation of a family has the machine set up for it for one at least.</remarks>
internal sealed class Changeovers
{
    private const long Unreached = long.MinValue / 4;

    private readonly int machine;
    private readonly int[] openTicks;
    private readonly State[] states;
    private readonly int initial;

    /// <summary>No setup is longer, so none reaches back before the start of a row.</summary>
    private readonly int lead;

    /// <summary>No setup ends within so many ticks of its start, so they can be looked at together.</summary>
    private readonly int block;

    /// <param name="problem">The shop.</param>
    /// <param name="machine">Its own row has this number.</param>
    /// <param name="families">Those that it can run, each with its row.</param>
    /// <param name="openTicks">In which it can work.</param>
    public Changeovers(Problem problem, int machine, (int Family, int Row)[] families, int[] openTicks)
    {
        (this.machine, this.openTicks) = (machine, openTicks);
        int first = problem.Setups.FirstFamily[machine];
        families = Array.Exists(families, each => each.Family == first) ? families : [.. families, (first, machine)];
        initial = Array.FindIndex(families, each => each.Family == first);
        (int, int)[] WaysInto((int Family, int Row) to) =>
        [
            .. from each in families.Index()
               where each.Item != to && to.Row != machine
               select (each.Index, Math.Min(openTicks.Length, problem.Setups.Between(machine, each.Item.Family, to.Family))),
        ];
        (int From, int Setup)[][] ways = Array.ConvertAll(families, WaysInto);
        var setups = ways.SelectMany(into => into, (_, way) => way.Setup).DefaultIfEmpty(openTicks.Length).ToList();
        (lead, block) = (setups.Max(), setups.Min() + 1);
        states = [.. families.Zip(ways, (family, into) =>
            new State(family.Row, into, new long[lead + openTicks.Length + 1 + Vector<long>.Count]))];
    }

    /// <summary>Also books the best way: its setups use the machine, and its families are supplied.</summary>
    /// <param name="before">By row: the price of all ticks before each.</param>
    /// <param name="excess">By row and tick.</param>
    /// <param name="ticks">Later ones are free.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Earn(int[][] before, float[][] excess, int ticks)
    {
        int count = Array.BinarySearch(openTicks, ticks) is var at && at < 0 ? ~at : at;
        Array.ForEach(states, state => state.Earned.AsSpan(0, lead + 1).Fill(Unreached));
        states[initial].Earned[lead] = 0;
        for (int done = 0; done < count; done += block)
        {
            foreach (var state in states)
            {
                Advance(state, before[state.Row], done, Math.Min(block, count - done));
            }
        }

        var best = states.MaxBy(state => state.Earned[lead + count])!;
        Book(excess, count, best);
        return best.Earned[lead + count];
    }

    /// <summary>In each tick it has stayed as it was, or has just changed over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance(State state, int[] before, int done, int count)
    {
        int here = lead + done;
        for (int index = 0; index < count; index += Vector<long>.Count)
        {
            var most = new Vector<long>(Unreached);
            foreach (var (from, setup) in state.Ways)
            {
                most = Vector.Max(most, new(states[from].Earned, here + index - setup));
            }

            most.CopyTo(state.Earned, here + index + 1);
        }

        long earned = state.Earned[here];
        foreach (int tick in openTicks.AsSpan(done, count))
        {
            ref long next = ref state.Earned[++here];
            next = earned = Branchless.Max(earned, next) + (before[tick + 1] - before[tick]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Book(float[][] excess, int count, State state)
    {
        while (count > 0)
        {
            excess[state.Row][openTicks[--count]] -= state.Row == machine ? 0 : 1;
            (long Earned, State From, int Setup) best = (state.Earned[lead + count], state, 0);
            foreach (var (from, setup) in state.Ways)
            {
                long earned = states[from].Earned[lead + count - setup];
                best = earned > best.Earned ? (earned, states[from], setup) : best;
            }

            foreach (int tick in openTicks.AsSpan(count -= best.Setup, best.Setup))
            {
                excess[machine][tick]++;
            }

            state = best.From;
        }
    }

    /// <summary>Being set up for one family, or as at first for none that the machine runs.</summary>
    /// <param name="Row">Of its prices.</param>
    /// <param name="Ways">Into it.</param>
    /// <param name="Earned">After the lead, by count of open ticks: the most, if it is in this state in the last.</param>
    private sealed record State(int Row, (int From, int Setup)[] Ways, long[] Earned);
}
