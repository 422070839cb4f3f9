using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>An operation or a task in a list, with what timing it needs, so that all of it comes in one read.</summary>
/// <param name="Node">Its node.</param>
/// <param name="Job">Its job. For a task, the number after the last.</param>
/// <param name="Duration">Its duration on its machine.</param>
/// <param name="Machine">Its machine.</param>
/// <param name="Traits">What makes it unusual, if anything.</param>
internal readonly record struct Slot(int Node, int Job, int Duration, short Machine, Traits Traits)
{
    /// <summary>Whichever machine it is on.</summary>
    public int Family { get; private init; } = Setups.None;

    /// <summary>What maintenance it had when its list was last timed whole.</summary>
    public Habit Habit { get; init; }

    /// <summary>
    /// The number of its crew, or 0 if it needs none. Below 0 the kernel chooses one, around the person whose complement
    /// this is if the duration depends on one.
    /// </summary>
    public int Crew { get; init; }

    /// <summary>
    /// It keeps its crew if that is done by then, as it was before. Taking whoever is free sooner would upset the rest
    /// of a list, where they are expected.
    /// </summary>
    public int Promised { get; init; }

    public bool IsTask => Has(Traits.Task);

    /// <summary>Whether the node before it is of its job.</summary>
    public bool Follows => Has(Traits.Follows);

    /// <summary>Whether the node after it is of its job.</summary>
    public bool Leads => Has(Traits.Leads);

    /// <summary>Whether its job is completed with it.</summary>
    public bool Completes => !Has(Traits.Leads | Traits.Task);

    public static Slot Of(Problem problem, int node, int alternative)
    {
        if (problem.IsTask(node))
        {
            return new Slot(node, problem.JobCount, 0, 0, Traits.Task).On(problem, alternative);
        }

        int job = problem.JobOf[node];
        var (follows, leads) = (problem.FollowsInJob(node), problem.FollowsInJob(node + 1));
        var traits = (follows ? Traits.Follows : problem.Precedences.Parts[job].Length > 0 ? Traits.HasParts : 0)
            | (leads ? Traits.Leads : 0) | (problem.Hours.CanPause[node] ? 0 : Traits.Unbroken)
            | (problem.Promises.Pin[node] == Promises.NoPin ? 0 : Traits.Timed);
        return new Slot(node, job, 0, 0, traits) { Family = problem.Setups.FamilyOf[node] }.On(problem, alternative);
    }

    /// <summary>The list of a plan, in the order of its starts.</summary>
    public static Slot[] ListOf(Problem problem, Plan plan)
    {
        var slots = Array.ConvertAll(plan.NodesInOrder(), node => Of(problem, plan, node));
        if (problem.Upkeep.Exists)
        {
            Habit.NoteAll(problem, plan, slots);
        }

        return slots;
    }

    /// <summary>A task, or a service that is numbered on from the nodes, with its crew still to be chosen.</summary>
    /// <remarks>In a list a task has no crew: it gets one whenever it is carried out.</remarks>
    public static Slot OfChore(Problem problem, int node, int machine)
    {
        var chore = problem.Upkeep[node];
        var traits =
            Traits.Task | (chore.CanPause ? 0 : Traits.Unbroken) | (node < problem.NodeCount ? Traits.Timed : 0);
        return new Slot(node, problem.JobCount, chore.Duration, (short)machine, traits)
            .Needing(chore.IsCrewed ? chore.Needs : null);
    }

    /// <summary>As a plan has it.</summary>
    public static Slot Of(Problem problem, Plan plan, int node) =>
        !problem.IsTask(node) && plan.CrewOf(node) is { } crew
        ? Of(problem, node,
            plan.Choice[node]) with
        { Crew = crew.Number, Duration = plan.DurationOf(node), Promised = plan.EndOf(node) }
        : Of(problem, node, plan.Choice[node]);

    public bool Has(Traits any) => (Traits & any) != 0;

    /// <summary>With the fastest person there, and its crew still to be chosen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slot On(Problem problem, int alternative)
    {
        var slot =
            this with { Machine = (short)problem.MachineOf[alternative], Duration = problem.DurationOf[alternative] };
        if (problem.Upkeep.Exists)
        {
            var ofMachine = (problem.Upkeep.IsTended[slot.Machine] ? Traits.Tended : 0)
                | (problem.Upkeep.IsCrewedOn[slot.Machine] ? Traits.CallsCrew : 0);
            slot = slot with { Traits = (Traits & ~(Traits.Tended | Traits.CallsCrew)) | ofMachine, Habit = default };
        }

        return problem.Staff.Exists ? slot.Needing(slot.Duration > 0 ? problem.NeedsOf(alternative) : null) : slot;
    }

    /// <summary>With another of the people on whom its duration depends, given by rank.</summary>
    public Slot By(Demand people, int rank) =>
        this with { Crew = ~people.Candidates[rank], Duration = people.Durations![rank] };

    /// <summary>With a whole crew, for the alternative that it is on.</summary>
    public Slot With(Problem problem, int alternative, Crew? crew) => crew is null ? this : this with
    {
        Crew = crew.Number,
        Duration = problem.NeedsOf(alternative) is { Person: not null } needs ? needs.DurationBy(crew.Person) : Duration,
    };

    /// <summary>If its duration depends on one.</summary>
    public int PersonAmong(Crews crews) => Crew < 0 ? ~Crew : crews[Crew].Person;

    /// <summary>Whose calendar its work follows.</summary>
    public int SiteIn(Hours hours) => IsTask ? hours.Anywhere : Machine;

    public int AlternativeIn(Problem problem) => problem.AlternativeOn(Node, Machine, Duration);

    private Slot Needing(Needs? needs) => this with
    {
        Promised = 0,
        Crew = needs is null ? 0 : ~needs.Demands[0].Candidates[0],
        Traits = needs?.HasChoice == true ? Traits | Traits.ChoosesCrew : Traits & ~Traits.ChoosesCrew,
    };
}

[Flags]
internal enum Traits : short
{
    Task = 1,

    /// <summary>It is the first of a job that comes after others.</summary>
    HasParts = 2,

    /// <summary>It cannot pause.</summary>
    Unbroken = 4,

    /// <summary>An edit that is not yet kept has moved it.</summary>
    Edited = 8,

    Follows = 16,
    Leads = 32,

    /// <summary>More than one crew can do it on its machine, with its person.</summary>
    ChoosesCrew = 64,

    /// <summary>It must not start before its pin, or end before its window.</summary>
    Timed = 128,

    /// <summary>Its machine has services, recurring tasks or tasks with a crew.</summary>
    Tended = 256,

    /// <summary>Timing it may carry out maintenance that holds resources.</summary>
    CallsCrew = 512,
}
