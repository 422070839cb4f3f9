using System.Diagnostics;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>Says when an order can be finished without harm to the others.</summary>
public static class Promiser
{
    /// <summary>
    /// Replans so that an order is finished as soon as it can be, while every other still ends by its due date or, if
    /// it was already later, by its planned completion. An order without a due date cannot be harmed.
    /// </summary>
    /// <remarks>
    /// Where today's news makes orders later whatever is done, the shop is first replanned without the new order, and
    /// the completions of that plan count. The result has <see cref="Result.Promise"/> if it has a schedule.
    /// </remarks>
    /// <param name="instance">The shop as it is today, with the order.</param>
    /// <param name="earlier">The earlier plan, which usually lacks it.</param>
    /// <param name="job">The order's id.</param>
    /// <param name="options">As for replanning.</param>
    /// <param name="progress">Told of each sooner date, on the calling thread.</param>
    /// <param name="cancellation">Ends the search early. It then returns the best so far and does not throw.</param>
    /// <exception cref="InputException">As for replanning, or the job is unknown or has nothing left to plan.</exception>
    public static Replan Promise(
        Instance instance, Schedule earlier, string job, ReplanOptions? options = null,
        IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(job);
        var terms = new PromiseTerms(instance, earlier, job, options ?? new(), Stopwatch.StartNew(), cancellation);
        return new Replan(terms.Situation.Shop, new PromiseSearch(terms, progress, cancellation).Run());
    }
}
