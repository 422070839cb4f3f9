using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>The longest paths through consecutive nodes of a machine, by where they enter and leave.</summary>
/// <remarks>Two stretches join in constant time, so a block's moves cost no more together than its longest one alone.</remarks>
/// <param name="Through">From the first node to the last: their durations.</param>
/// <param name="FromJob">Entering from a job, and running to the last node's end.</param>
/// <param name="IntoJob">From the first node's start, and leaving into a job.</param>
/// <param name="BetweenJobs">Entering from a job and leaving into one.</param>
internal readonly record struct Stretch(long Through, long FromJob, long IntoJob, long BetweenJobs)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stretch Of(long jobHead, long duration, long jobTail) =>
        new(duration, jobHead + duration, duration + jobTail, jobHead + duration + jobTail);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stretch Then(Stretch next) => new(
        Through + next.Through,
        Branchless.Max(FromJob + next.Through, next.FromJob),
        Branchless.Max(IntoJob, Through + next.IntoJob),
        Branchless.Max(Branchless.Max(BetweenJobs, next.BetweenJobs), FromJob + next.IntoJob));

    /// <summary>The longest path through the stretch, given its machine neighbours' head and tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Longest(long machineHead, long machineTail) =>
        Branchless.Max(Branchless.Max(BetweenJobs, machineHead + IntoJob), Branchless.Max(FromJob, machineHead + Through) + machineTail);
}
