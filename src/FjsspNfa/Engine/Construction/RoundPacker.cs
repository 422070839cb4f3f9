using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Construction;

/// <summary>Packs operations into the rounds between each machine's services, so that all are done by a time.</summary>
/// <remarks>
/// An annealing of a list seldom fills a round exactly, since one operation too many pushes all later ones on. This
/// one anneals the overflow of rounds that stand still. It knows only durations and each machine's most frequent
/// service; the kernel then times its order under all rules.
/// </remarks>
internal sealed class RoundPacker(SearchSpace space)
{
    private const int TrialsPerOperation = 15_000, MostTrials = 6_000_000;

    /// <summary>Temperatures, in mean durations.</summary>
    private const double FirstHeat = 0.03, LastHeat = 0.003;
    private const double SwapShare = 0.8;

    private readonly Problem problem = space.Problem;
    private readonly ServiceLoads loads = new(space.Problem);

    // By round: its machine, how much work it holds, and the room that is left, which may be negative.
    private readonly List<(int Machine, int Size)> rounds = [];
    private long[] room = [];

    // By operation.
    private readonly int[] roundOf = new int[space.Problem.OperationCount];
    private readonly int[] sizeOf = new int[space.Problem.OperationCount];

    /// <summary>Halves the span between a bound and a known makespan, and offers each plan that it finds.</summary>
    public void Run(long least, long known, Action<Plan> offer, Rng random, CancellationToken stop)
    {
        long target = least;
        for (; least < known && !stop.IsCancellationRequested; target = least + ((known - least) / 2))
        {
            bool fits = Pack(target, random, stop);
            (least, known) = fits ? (least, target) : (target + 1, known);
            if (fits)
            {
                offer(ToPlan());
            }
        }
    }

    private void LayOut(long makespan)
    {
        rounds.Clear();
        var services = problem.Services;
        for (int machine = 0; machine < problem.MachineCount; machine++)
        {
            long left = loads.MostWork(machine, makespan);
            var (every, used) = services.Of(machine).Select(each => (services.Every[each], services.Used[each]))
                .DefaultIfEmpty((int.MaxValue, 0)).Min();
            for (int count = 0; count == 0 || (left > 0 && count <= problem.OperationCount); count++, used = 0)
            {
                rounds.Add((machine, (int)Math.Min(left, every - used)));
                left -= rounds[^1].Size;
            }
        }

        room = [.. rounds.Select(round => (long)round.Size)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Pack(long makespan, Rng random, CancellationToken stop)
    {
        LayOut(makespan);
        var byMachine = Enumerable.Range(0, rounds.Count).ToLookup(round => rounds[round].Machine);
        foreach (int operation in Enumerable.Range(0, roundOf.Length).OrderByDescending(problem.ShortestDuration))
        {
            int round = problem.AlternativesOf(operation).SelectMany(each => byMachine[problem.MachineOf[each]])
                .MaxBy(each => room[each] - SizeIn(operation, each));
            room[roundOf[operation] = round] -= sizeOf[operation] = SizeIn(operation, round);
        }

        long overflow = room.Sum(each => Math.Max(0, -each));
        long trials = Math.Min(MostTrials, (long)TrialsPerOperation * roundOf.Length);
        double mean = sizeOf.Average(), temperature = 0;
        for (long trial = 0; trial < trials && overflow > 0; trial++)
        {
            if (trial % 1024 == 0)
            {
                temperature = mean * FirstHeat * Math.Pow(LastHeat / FirstHeat, (double)trial / trials);
                trials = stop.IsCancellationRequested ? 0 : trials;
            }

            overflow += TryEdit(temperature * random.NextExponential(), random);
        }

        return overflow == 0;
    }

    /// <summary>
    /// Moves an operation to another round, or swaps two. Gives what that adds to the overflow if it is kept.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TryEdit(double allowance, Rng random)
    {
        int one = random.Next(roundOf.Length);
        int other = random.NextDouble() < SwapShare ? random.Next(roundOf.Length) : -1;
        int from = roundOf[one], to = other < 0 ? random.Next(room.Length) : roundOf[other];
        int size = SizeIn(one, to), back = other < 0 ? 0 : SizeIn(other, from);
        long left = room[from] + sizeOf[one] - back, reached = room[to] + (other < 0 ? 0 : sizeOf[other]) - size;
        long added = Math.Min(0, room[from]) + Math.Min(0, room[to]) - Math.Min(0, left) - Math.Min(0, reached);
        if (from == to || size < 0 || back < 0 || added > allowance)
        {
            return 0;
        }

        (room[from], room[to], roundOf[one], sizeOf[one]) = (left, reached, to, size);
        if (other >= 0)
        {
            (roundOf[other], sizeOf[other]) = (from, back);
        }

        return added;
    }

    /// <summary>-1 if its machine is not eligible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SizeIn(int operation, int round) =>
        problem.AlternativeOn(operation, rounds[round].Machine) is >= 0 and var alternative
            ? problem.DurationOf[alternative]
            : -1;

    private Plan ToPlan()
    {
        int TurnOf(int operation) =>
            roundOf[operation] - rounds.FindIndex(each => each.Machine == rounds[roundOf[operation]].Machine);
        Slot SlotOf(int operation) =>
            Slot.Of(problem, operation, problem.AlternativeOn(operation, rounds[roundOf[operation]].Machine));
        return Kernel.Reserving(problem, space.Maintenance)
            .ToPlan([.. Enumerable.Range(0, roundOf.Length).OrderBy(TurnOf).Select(SlotOf)]);
    }
}
