using System.Diagnostics;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>
/// Plans a shop again after something has gone wrong, and changes as little of the earlier plan as it can.
/// </summary>
public static class Replanner
{
    /// <summary>
    /// Assumes what the earlier plan began before now. Among the plans within the tolerance of the best objective found,
    /// it returns one with the fewest changes that it can find: first of machine or people, then of order.
    /// If it finds none that keeps all deadlines, pins and windows, it gives one with breaches.
    /// </summary>
    /// <param name="instance">The shop as it is today. The work that it reports outranks the earlier plan.</param>
    /// <param name="earlier">The earlier plan, in the times of today's shop. It need not be valid any more.</param>
    /// <param name="options">Null for the defaults, which need the instance to have a present.</param>
    /// <param name="progress">Told of each better objective, on the calling thread.</param>
    /// <param name="cancellation">Ends the search early. It then returns the best so far and does not throw.</param>
    /// <exception cref="InputException">
    /// The instance or an option is malformed, the plan is of another shop, or now is before reported work.
    /// </exception>
    public static Replan Replan(
        Instance instance, Schedule earlier, ReplanOptions? options = null, IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var clock = Stopwatch.StartNew();
        options ??= new();
        return Plan(new Situation(instance, earlier, options, cancellation), options, clock, progress, cancellation);
    }

    /// <summary>
    /// As <see cref="Replan"/>, but at once: the earlier plan is only repaired, and the bound is 0. It searches only if
    /// no repair keeps all deadlines, pins and windows, and then within the options' limits.
    /// </summary>
    /// <exception cref="InputException">As for replanning.</exception>
    public static Replan Repair(
        Instance instance, Schedule earlier, ReplanOptions? options = null, CancellationToken cancellation = default)
    {
        var clock = Stopwatch.StartNew();
        options ??= new();
        var situation = new Situation(instance, earlier, options, cancellation);
        return new Replan(situation.Shop, Repaired(situation, options, clock, cancellation));
    }

    /// <summary>
    /// The shop that a replanned schedule is a plan of, from the shop as it was given then. It has the present, the
    /// past, the breakdowns, the overtime and the pins that the schedule carries.
    /// </summary>
    /// <exception cref="InputException">The schedule has no present, or is of another shop.</exception>
    public static Instance ShopOf(Instance instance, Schedule replanned)
    {
        ArgumentNullException.ThrowIfNull(replanned);
        return new Situation(
            instance, replanned, new() { Now = replanned.Now }, CancellationToken.None, trustsPlan: true).Shop;
    }

    internal static Result Repaired(
        Situation situation, ReplanOptions options, Stopwatch clock, CancellationToken cancellation) =>
        Groundwork.For(situation, options.Search, clock, progress: null, cancellation).ToResult(options.Tolerance);

    internal static Replan Plan(
        Situation situation, ReplanOptions options, Stopwatch clock, IProgress<SolveProgress>? progress,
        CancellationToken cancellation)
    {
        var start = Groundwork.For(situation, options.Search, clock, progress, cancellation);
        return new Replan(situation.Shop, start.Shop.IsFeasible
            ? new ReplanSearch(start, options.Tolerance, progress).Run(cancellation)
            : situation.Outcome.Of(Results.WithoutSearch(start.Shop)));
    }
}
