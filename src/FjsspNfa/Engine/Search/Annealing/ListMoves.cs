using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>Makes a random edit to a list, mostly on its critical tree. Every edit respects the jobs' order.</summary>
internal sealed class ListMoves(Problem problem, Goal goal, OperationList list, Timetable timetable, Anchor? anchor = null)
{
    private const double MostMachineShare = 0.6;
    private const double JobShare = 0.1;
    private const double TaskShare = 0.03;
    private const double HomeShare = 0.15;

    /// <summary>The chance that an operation which changes machine pushes another one off that machine.</summary>
    private const double PushChance = 0.4;

    /// <summary>The chance that an operation which overtakes another goes one further, again and again.</summary>
    private const double FurtherChance = 0.65;

    /// <summary>The chance that more of its job goes with it.</summary>
    private const double FollowChance = 0.3;

    private readonly double machineShare = MostMachineShare * (1 - ((double)problem.NodeCount / problem.AlternativeCount));

    /// <summary>Any operation's machine counts for the workloads, and leaving a machine makes room for others.</summary>
    private readonly double offTreeChance = goal.WeighsWorkload || goal.WeighsSetups ? 0.5 : 0.15;

    /// <summary>
    /// The chance that moved operations seek their machines anew. The sweep that chooses them is blind to workloads.
    /// </summary>
    private readonly double seekChance = goal.WeighsWorkload || problem.AlternativeCount == problem.NodeCount ? 0 : 0.9;

    /// <summary>By job: the last edit that has carried it along.</summary>
    private readonly long[] carriedIn = new long[problem.Precedences.HasAssemblies ? problem.JobCount : 0];

    private readonly List<int> carried = [];
    private long edits;
    private bool seeksMachines;

    /// <summary>Whether the last edit has changed a machine.</summary>
    public bool HasRerouted { get; private set; }

    /// <summary>False if the edit that was drawn is not possible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryEdit(Rng random)
    {
        HasRerouted = false;
        seeksMachines = random.NextDouble() < (anchor is null ? seekChance : seekChance / 3);
        if (anchor is not null && random.NextDouble() < HomeShare && anchor.DrawStray(list, random) is var (stray, home))
        {
            return Reroute(stray, home, random);
        }

        double draw = random.NextDouble();
        return (draw -= machineShare) < 0 ? Reroute(Pick(timetable.Critical, random), random)
            : (draw -= JobShare) < 0 ? ShiftJob(random)
            : draw < TaskShare && timetable.BesideTask.Count > 0 ? SwapWithTask(timetable.BesideTask.Draw(random))
            : Overtake(timetable.Queued.Count > 0 ? timetable.Queued.Draw(random) : random.Next(list.Count), random);
    }

    private int Pick(RankSet ranks, Rng random) =>
        ranks.Count > 0 && random.NextDouble() >= offTreeChance ? ranks.Draw(random) : random.Next(list.Count);

    /// <summary>
    /// An operation goes before the one that it has waited for, and either may go further, or take its job along.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Overtake(int rank, Rng random)
    {
        int machine = list[rank].Machine, ahead = NextOn(machine, rank, -1);
        if (ahead < 0)
        {
            return false;
        }

        var (from, to, step) = random.Next(2) == 0 ? (ahead, rank, 1) : (rank, ahead, -1);
        while (random.NextDouble() < FurtherChance && NextOn(machine, to, step) is >= 0 and var further)
        {
            to = further;
        }

        int operation = list[from].Operation, job = problem.JobOf[operation];
        if (random.NextDouble() < FollowChance)
        {
            int rest = step > 0 ? problem.LastOperationOf(job) - operation : operation - problem.JobStart[job];
            Shift(operation, operation + (step * (random.Next(2) == 0 ? rest : random.Next(rest + 1))), to - from);
        }
        else if (problem.Precedences.HasAssemblies)
        {
            CarryWithAssemblies(from, to, step);
        }
        else
        {
            Carry(operation, to, step);
        }

        return true;
    }

    /// <summary>Moves an operation to a rank. Those of its job that are in the way go along, directly beside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Carry(int operation, int to, int step)
    {
        int leading = operation;
        while (problem.FollowsInJob(step > 0 ? leading + 1 : leading) && (to - list.RankOf(leading + step)) * step >= 0)
        {
            leading += step;
        }

        for (; leading != operation - step; leading -= step, to -= step)
        {
            Move(list.RankOf(leading), to);
        }
    }

    /// <summary>The same where the jobs that come after it, or its parts, may be in the way too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CarryWithAssemblies(int from, int to, int step)
    {
        int[][] leaders = step > 0 ? problem.Precedences.Parts : problem.Precedences.Wholes;
        carried.Clear();
        edits++;
        for (int rank = from; rank != to + step; rank += step)
        {
            int job = list[rank].Job - problem.MachineCount;
            bool isCarried = rank == from || carriedIn[job] == edits;
            foreach (int leader in leaders[job])
            {
                isCarried |= carriedIn[leader] == edits;
            }

            if (isCarried)
            {
                carriedIn[job] = edits;
                carried.Add(rank);
            }
        }

        for (int index = carried.Count - 1; index >= 0; index--, to -= step)
        {
            Move(carried[index], to);
        }
    }

    private bool Reroute(int rank, Rng random) =>
        OtherAlternative(list[rank], random) is >= 0 and var alternative && Reroute(rank, alternative, random);

    /// <summary>An operation goes to another machine, where it may push out one that runs at about that time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Reroute(int rank, int alternative, Rng random)
    {
        var slot = list[rank];
        int side = random.Next(2) == 0 ? 1 : -1;
        int rival = random.NextDouble() < PushChance ? NextOn(problem.MachineOf[alternative], rank, side) : -1;
        Route(rank, alternative);
        if (rival < 0)
        {
            var (first, last) = Leeway(slot.Operation);
            int reach = 2 * problem.MachineCount;
            list.Move(rank, random.Between(Math.Max(first, rank - reach), Math.Min(last, rank + reach)));
        }
        else if (seeksMachines)
        {
            Move(rival, Math.Max(rival, Math.Min(rank, Leeway(list[rival].Operation).Last)));
        }
        else
        {
            int vacated = problem.AlternativeOn(list[rival].Operation, slot.Machine);
            if ((vacated >= 0 ? vacated : OtherAlternative(list[rival], random)) is >= 0 and var refuge)
            {
                Route(rival, refuge);
            }
        }

        return true;
    }

    /// <summary>All operations of a job move by the same number of ranks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ShiftJob(Rng random)
    {
        int job = random.Next(problem.JobCount), first = problem.JobStart[job], last = problem.LastOperationOf(job);
        double rounds = Math.Max(1, (double)list.Count / problem.MachineCount);
        int distance = (int)(problem.MachineCount * Math.Pow(rounds, random.NextDouble()));
        if (random.Next(2) == 0)
        {
            Shift(first, last, distance);
        }
        else
        {
            Shift(last, first, -distance);
        }

        return true;
    }

    /// <summary>
    /// Moves a run of a job's operations, the leading one first, each as far as it can up to the distance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(int trailing, int leading, int distance)
    {
        int step = Math.Sign(distance), limit = step > 0 ? Leeway(leading).Last : Leeway(leading).First;
        for (int operation = leading; operation != trailing - step; operation -= step)
        {
            int from = list.RankOf(operation);
            int to = step > 0 ? Math.Min(from + distance, limit) : Math.Max(from + distance, limit);
            Move(from, to);
            limit = to - step;
        }
    }

    private bool SwapWithTask(int rank)
    {
        list.Set(rank, list[rank] with { Yields = !list[rank].Yields });
        return true;
    }

    private void Move(int from, int to)
    {
        list.Move(from, to);
        if (seeksMachines)
        {
            list.Set(to, list[to] with { SeeksMachine = true });
        }
    }

    private void Route(int rank, int alternative)
    {
        list.Set(rank, list[rank].On(problem, alternative));
        HasRerouted = true;
    }

    /// <summary>Shorter ones are likelier. -1 if there is none.</summary>
    private int OtherAlternative(in Slot slot, Rng random)
    {
        int first = problem.AlternativeStart[slot.Operation];
        int others = problem.AlternativeStart[slot.Operation + 1] - first - 1;
        double draw = random.NextDouble();
        int drawn = first + (int)(draw * draw * others);
        return others == 0 ? -1 : drawn + (drawn >= problem.AlternativeOn(slot.Operation, slot.Machine) ? 1 : 0);
    }

    /// <summary>The ranks between an operation's neighbours in its job, or in its assemblies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int First, int Last) Leeway(int operation)
    {
        bool follows = problem.FollowsInJob(operation), leads = problem.FollowsInJob(operation + 1);
        int before = follows ? list.RankOf(operation - 1) : -1, after = leads ? list.RankOf(operation + 1) : list.Count;
        if (problem.Precedences.HasAssemblies)
        {
            foreach (int part in follows ? [] : problem.Precedences.Parts[problem.JobOf[operation]])
            {
                before = Math.Max(before, list.RankOf(problem.LastOperationOf(part)));
            }

            foreach (int whole in leads ? [] : problem.Precedences.Wholes[problem.JobOf[operation]])
            {
                after = Math.Min(after, list.RankOf(problem.JobStart[whole]));
            }
        }

        return (before + 1, after - 1);
    }

    /// <summary>The nearest rank in one direction that is on the machine, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextOn(int machine, int rank, int step)
    {
        var slots = list.Slots;
        for (rank += step; (uint)rank < (uint)slots.Length; rank += step)
        {
            if (slots[rank].Machine == machine)
            {
                return rank;
            }
        }

        return -1;
    }
}
