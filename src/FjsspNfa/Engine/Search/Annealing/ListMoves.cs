using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>Makes a random edit to a list, mostly on its critical tree. Every edit respects the jobs' order.</summary>
internal sealed class ListMoves(Problem problem, Goal goal, OperationList list, CriticalTree tree, Anchor? anchor = null)
{
    private const double MostMachineShare = 0.6;
    private const double SwapShare = 0.35;
    private const double HomeShare = 0.15;

    /// <summary>The chance that an operation which changes machine pushes another one off that machine.</summary>
    private const double PushChance = 0.4;

    /// <summary>The chance that an operation which overtakes another goes one further, again and again.</summary>
    private const double FurtherChance = 0.65;

    private readonly double machineShare = MostMachineShare * (1 - ((double)problem.NodeCount / problem.AlternativeCount));

    /// <summary>Any operation's machine counts for the workloads, and leaving a machine makes room for others.</summary>
    private readonly double offTreeChance = goal.WeighsWorkload || goal.WeighsSetups ? 0.5 : 0.15;

    /// <summary>
    /// The chance that an operation which has waited for a resource overtakes on that, and not on its machine.
    /// </summary>
    private const double ResourceChance = 0.7;

    /// <summary>So far a slot is looked for that holds a resource.</summary>
    private readonly int farthestHolder = 6 * problem.MachineCount;

    /// <summary>Of the edits, those that only give an operation another person.</summary>
    private readonly double personShare = 0.25 * Enumerable.Range(0, problem.AlternativeCount)
        .Average(alternative => problem.NeedsOf(alternative)?.Person?.Candidates.Length > 1 ? 1 : 0);

    private readonly int[] carried = new int[problem.OperationCount];

    /// <summary>Whether the last edit has changed a machine.</summary>
    public bool HasRerouted { get; private set; }

    /// <summary>False if the edit that was drawn is not possible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryEdit(Rng random)
    {
        HasRerouted = false;
        if (anchor is not null && random.NextDouble() < HomeShare && anchor.DrawStray(list, random) is var (stray, home))
        {
            return Reroute(stray, home, random);
        }

        if (personShare > 0 && random.NextDouble() < personShare)
        {
            return ChangePerson(Pick(tree.Critical, offTreeChance, random), random);
        }

        return random.NextDouble() < SwapShare ? Swap(Pick(tree.Critical, offTreeChance, random), random)
            : random.NextDouble() < machineShare ? Reroute(Pick(tree.Critical, offTreeChance, random), random)
            : Overtake(Pick(tree.Queued, 0, random), random);
    }

    private int Pick(List<int> nodes, double otherChance, Rng random) =>
        nodes.Count > 0 && random.NextDouble() >= otherChance
            ? list.RankOf(nodes[random.Next(nodes.Count)])
            : random.Between(list.First, list.End - 1);

    /// <summary>An operation goes before the one that it has waited for, and either may go further.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Overtake(int rank, Rng random)
    {
        int machine = list[rank].Crew != 0 && tree.ResourceAwaitedBy(list[rank].Node) is >= 0 and var resource
            && random.NextDouble() < ResourceChance ? ~resource : list[rank].Machine;
        int ahead = NextOn(machine, rank, -1);
        if (ahead < 0)
        {
            return false;
        }

        var (from, to, step) = random.Next(2) == 0 ? (ahead, rank, 1) : (rank, ahead, -1);
        to = OrFurther(machine, to, step, random);
        if (list[from].IsTask)
        {
            list.Move(from, to);
        }
        else
        {
            Carry(list[from].Node, to, step);
        }

        return true;
    }

    /// <summary>
    /// Moves an operation to a rank. What is in the way and depends on it, in its job or its assemblies, goes along.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Carry(int operation, int to, int step)
    {
        // The ranks count in the direction of the move, and are kept sorted.
        int count = 1;
        carried[0] = step * list.RankOf(operation);
        for (int index = 0; index < count; index++)
        {
            int node = list.NodeAt(step * carried[index]);
            foreach (int next in step > 0 ? problem.Links.After(node) : problem.Links.Before(node))
            {
                int rank = step * list.RankOf(next), place = count;
                while (carried[place - 1] > rank)
                {
                    place--;
                }

                if (rank <= step * to && carried[place - 1] != rank)
                {
                    Array.Copy(carried, place, carried, place + 1, count++ - place);
                    carried[place] = rank;
                }
            }
        }

        for (; count > 0; to -= step)
        {
            list.Move(step * carried[--count], to);
        }
    }

    /// <summary>An operation trades places with one ahead of it, on its own machine or on another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Swap(int rank, Rng random)
    {
        var slot = list[rank];
        int alternative = random.Next(2) == 0 ? OtherAlternative(slot, random) : -1;
        int machine = alternative < 0 ? slot.Machine : problem.MachineOf[alternative];
        int to = NextOn(machine, rank, -1);
        to = to < 0 ? to : OrFurther(machine, to, -1, random);
        if (to < 0 || slot.IsTask || list[to].IsTask || Leeway(slot.Node).First > to || Leeway(list[to].Node).Last < rank)
        {
            return false;
        }

        int back = problem.AlternativeOn(list[to].Node, slot.Machine);
        if (back < 0)
        {
            return false;
        }

        if (alternative >= 0)
        {
            Route(rank, Routed(slot, alternative, random));
            Route(to, Routed(list[to], back, random));
        }

        list.Move(rank, to);
        list.Move(to + 1, rank);
        return true;
    }

    private bool Reroute(int rank, Rng random) =>
        OtherAlternative(list[rank], random) is >= 0 and var alternative
            && Reroute(rank, Routed(list[rank], alternative, random), random);

    private bool ChangePerson(int rank, Rng random)
    {
        var slot = list[rank];
        if (slot.Crew == 0 || problem.NeedsOf(slot.AlternativeIn(problem))!.Person is not { } people)
        {
            return false;
        }

        Route(rank, slot.By(people, random.Skewed(people.Candidates.Length)));
        return true;
    }

    /// <summary>Faster people are likelier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Slot Routed(in Slot slot, int alternative, Rng random) =>
        slot.On(problem, alternative) is var routed && routed.Crew != 0
            && problem.NeedsOf(alternative)!.Person is { } people
            ? routed.By(people, random.Skewed(people.Candidates.Length))
            : routed;

    /// <summary>An operation goes to another machine, where it may push out one that runs at about that time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Reroute(int rank, Slot routed, Rng random)
    {
        var slot = list[rank];
        int side = random.Next(2) == 0 ? 1 : -1;
        int rival = random.NextDouble() < PushChance ? NextOn(routed.Machine, rank, side) : -1;
        Route(rank, routed);
        if (rival < 0 || list[rival].IsTask)
        {
            var (first, last) = Leeway(slot.Node);
            int reach = 2 * problem.MachineCount;
            list.Move(rank, random.Between(Math.Max(first, rank - reach), Math.Min(last, rank + reach)));
        }
        else
        {
            int vacated = problem.AlternativeOn(list[rival].Node, slot.Machine);
            if ((vacated >= 0 ? vacated : OtherAlternative(list[rival], random)) is >= 0 and var refuge)
            {
                Route(rival, Routed(list[rival], refuge, random));
            }
        }

        return true;
    }

    private void Route(int rank, Slot routed)
    {
        list.Set(rank, routed);
        HasRerouted = true;
    }

    /// <summary>Shorter ones are likelier. -1 if there is none.</summary>
    private int OtherAlternative(in Slot slot, Rng random)
    {
        int first = problem.AlternativeStart[slot.Node];
        int others = problem.AlternativeStart[slot.Node + 1] - first - 1;
        int drawn = first + random.Skewed(others);
        return others == 0 ? -1 : drawn + (drawn >= slot.AlternativeIn(problem) ? 1 : 0);
    }

    /// <summary>The ranks between an operation's neighbours in its job, or in its assemblies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int First, int Last) Leeway(int operation)
    {
        int before = -1, after = list.End;
        foreach (int node in problem.Links.Before(operation))
        {
            before = Math.Max(before, list.RankOf(node));
        }

        foreach (int node in problem.Links.After(operation))
        {
            after = Math.Min(after, list.RankOf(node));
        }

        return (Math.Max(before + 1, list.First), after - 1);
    }

    /// <summary>This rank, or by chance one that is some places further along the machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OrFurther(int machine, int rank, int step, Rng random)
    {
        while (random.NextDouble() < FurtherChance && NextOn(machine, rank, step) is >= 0 and var further)
        {
            rank = further;
        }

        return rank;
    }

    /// <summary>The nearest rank in one direction that is on the machine, or -1.</summary>
    /// <remarks>The complement of a resource stands for all slots that hold it.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextOn(int machine, int rank, int step) =>
        machine < 0 ? NextHolder(~machine, rank, step)
        : step > 0 ? list.After(rank, (short)machine)
        : list.Before(rank, (short)machine);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextHolder(int resource, int rank, int step)
    {
        for (int left = farthestHolder; left > 0 && (rank += step) >= list.First && rank < list.End; left--)
        {
            if (problem.Staff.Crews[list[rank].Crew].Has(resource))
            {
                return rank;
            }
        }

        return -1;
    }
}
