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

    /// <summary>Before the next operation of its job.</summary>
    public int Wait { get; private init; }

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
            | (leads ? Traits.Leads : 0) | (problem.Hours.CanPause[node] ? 0 : Traits.Unbroken);
        var (family, wait) = (problem.Setups.FamilyOf[node], leads ? problem.Precedences.Wait[node] : 0);
        return new Slot(node, job, 0, 0, traits) { Family = family, Wait = wait }.On(problem, alternative);
    }

    /// <summary>The list of a plan, in the order of its starts.</summary>
    public static Slot[] ListOf(Problem problem, Plan plan) =>
        Array.ConvertAll(plan.NodesInOrder(), node => Of(problem, node, plan.Choice[node]));

    public bool Has(Traits any) => (Traits & any) != 0;

    public Slot On(Problem problem, int alternative) => this with
    {
        Machine = (short)problem.MachineOf[alternative],
        Duration = problem.DurationOf[alternative],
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
}
