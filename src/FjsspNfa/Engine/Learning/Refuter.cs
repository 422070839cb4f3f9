using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Learning;

/// <summary>Decides whether a shop can meet a deadline, by a search that learns a clause from each conflict.</summary>
/// <remarks>
/// It is a SAT solver on machines and orders alone, with the times in a <see cref="Network"/> beside it. What it has
/// learnt stays true if the deadline comes closer.
/// </remarks>
internal sealed class Refuter
{
    /// <summary>In conflicts: some milliseconds of work, after which a caller should look at its clock.</summary>
    public const int Turn = 200;

    /// <summary>In conflicts.</summary>
    private const int RestartUnit = 200;

    /// <summary>In learnt clauses: how many are kept at first, and how many more after each clearing out.</summary>
    private const int FirstRoom = 8000, MoreRoom = 200;

    private readonly OrderModel model;
    private readonly Trail trail;
    private readonly Clauses clauses;
    private readonly Network network;
    private readonly Overloads overloads;
    private readonly Agenda agenda;
    private readonly Analyser analyser;

    /// <summary>By variable: the literal to try.</summary>
    private readonly int[] phases;

    private readonly List<int> positions = [];
    private readonly List<Hint> hints = [];
    private bool isRefuted;
    private int restarts, room, logged = 1;
    private long nextRestart;

    /// <param name="model">The shop.</param>
    /// <param name="deadline">For the makespan.</param>
    /// <param name="proof">Gets every step, if a certificate is wanted.</param>
    public Refuter(OrderModel model, int deadline, ProofLog? proof = null)
    {
        (this.model, Proof, trail) = (model, proof, new Trail(model.Meanings.Count));
        (clauses, agenda) = (new Clauses(trail), new Agenda(model.Importance));
        network = new Network(trail, model.BoundsFor(deadline), model.Arcs);
        overloads = new Overloads(trail, network, model.Machines, model.Tours);
        analyser = new Analyser(trail, clauses, network, overloads, agenda);
        phases = [.. model.Meanings.Select((_, variable) => (2 * variable) + 1)];
        model.Clauses.ForEach(clause => clauses.Add(clause, proof?.Add(clause, []) ?? 0, glue: 0, time: 0));
        room = clauses.Count + FirstRoom;
        Tighten(deadline);
    }

    public ProofLog? Proof { get; }

    public int Conflicts => analyser.Conflicts;

    /// <summary>Lets it look near this plan.</summary>
    public void Follow(Plan plan)
    {
        for (int variable = 1; variable < phases.Length; variable++)
        {
            phases[variable] = (2 * variable) + (model.HoldsIn(plan, variable) ? 0 : 1);
        }
    }

    public void Tighten(int deadline)
    {
        Backtrack(0);
        foreach (var (time, least) in model.BoundsFor(deadline).Index())
        {
            isRefuted |= !network.Require(time, least);
        }
    }

    /// <summary>After <see cref="Finding.Met"/>: each node's alternative and earliest start.</summary>
    public (int[] Choice, int[] Start) Solution()
    {
        int[] choice = model.ChoiceIn(trail);
        return (choice, [.. choice.Select((_, node) => network.LeastOf(OrderModel.StartOf(node)))]);
    }

    /// <summary>While the finding is open, or after a tighter deadline, it can be called again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Finding Run(int mostConflicts)
    {
        for (long limit = (long)Conflicts + mostConflicts; Conflicts < limit;)
        {
            int conflict = isRefuted ? Trail.ByTimes : Propagate();
            if (trail.Level == 0)
            {
                LogUnits();
            }

            if (conflict != Clauses.None && trail.Level == 0)
            {
                Proof?.Add([], HintsFor(conflict, implied: []));
                isRefuted = true;
                return Finding.Refuted;
            }

            if (conflict != Clauses.None)
            {
                Learn(conflict);
            }
            else if (trail.Level > 0 && Conflicts >= nextRestart)
            {
                nextRestart = Conflicts + ((long)RestartUnit * Luby(++restarts));
                Backtrack(0);
            }
            else if (trail.Level == 0 && clauses.Count > room)
            {
                clauses.Reduce(Conflicts);
                room = Math.Max(room + MoreRoom, clauses.Count + (FirstRoom / 2));
            }
            else if (agenda.TakeOpen(trail.Values) is not 0 and var variable)
            {
                network.Mark();
                trail.Decide(phases[variable]);
            }
            else
            {
                return Finding.Met;
            }
        }

        return Finding.Open;
    }

    /// <summary>1, 1, 2, 1, 1, 2, 4, and so on.</summary>
    private static int Luby(int index) =>
        int.IsPow2(index + 1) ? (index + 1) / 2 : Luby(index + 1 - (1 << int.Log2(index)));

    /// <summary>Gives a clause that is false, one of the trail's other conflicts, or none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Propagate()
    {
        do
        {
            if (clauses.Propagate() is not Clauses.None and var conflict)
            {
                return conflict;
            }

            if (!network.Propagate())
            {
                return Trail.ByTimes;
            }
        }
        while (!clauses.IsDone);
        return overloads.Exist() ? Trail.ByLoad : Clauses.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn(int conflict)
    {
        analyser.Analyse(conflict);
        var learnt = CollectionsMarshal.AsSpan(analyser.Learnt);
        int step = Proof?.Add(learnt, HintsFor(conflict, analyser.Implied)) ?? 0;
        Backtrack(learnt.Length == 1 ? 0 : trail.Causes[learnt[1] >> 1].Level);
        trail.Set(learnt[0], learnt.Length == 1 ? Trail.Decided : clauses.Add(learnt, step, analyser.Glue, Conflicts));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backtrack(int level)
    {
        if (trail.Level <= level)
        {
            return;
        }

        foreach (int literal in trail.Backtrack(level))
        {
            phases[literal >> 1] = literal;
            agenda.Add(literal >> 1);
            analyser.Forget(literal >> 1);
        }

        network.Backtrack(level);
        clauses.Backtrack();
    }

    private Hint HintAt(int position) => trail.Causes[trail.Literals[position] >> 1].Reason switch
    {
        Trail.ByTimes => new(HintKind.Forced, trail.Literals[position]),
        var clause => new(HintKind.Step, clauses.StepOf(clause)),
    };

    /// <summary>A conflict among the times needs no hint, since a checker keeps those as well.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<Hint> HintsFor(int conflict, List<int> implied)
    {
        positions.Clear();
        hints.Clear();
        implied.ForEach(variable => positions.Add(trail.Causes[variable].Position));
        positions.Sort();
        positions.ForEach(position => hints.Add(HintAt(position)));
        if (conflict != Trail.ByTimes)
        {
            hints.Add(conflict == Trail.ByLoad
                ? new(HintKind.Overloaded, overloads.Machine)
                : new(HintKind.Step, clauses.StepOf(conflict)));
        }

        return CollectionsMarshal.AsSpan(hints);
    }

    /// <summary>What is forced at level 0 is a step of its own, so that no later one need mention it.</summary>
    private void LogUnits()
    {
        for (; logged < trail.Count; logged++)
        {
            if (trail.Causes[trail.Literals[logged] >> 1].Reason != Trail.Decided)
            {
                Proof?.Add([trail.Literals[logged]], [HintAt(logged)]);
            }
        }
    }
}

internal enum Finding
{
    Open,
    Met,
    Refuted,
}
