using System.Diagnostics;
using FjsspNfa.Model;
using FjsspNfa.Replanning;

namespace FjsspNfa.Advising;

/// <summary>
/// Says which overtime, person, wider window or earlier material would help a shop most, by trying them.
/// </summary>
public static class Adviser
{
    /// <summary>A report has no more than so many.</summary>
    public const int MostAdvice = 5;

    /// <summary>Unless the options give a time limit or iterations.</summary>
    private static readonly TimeSpan UsualTime = TimeSpan.FromSeconds(25);

    /// <summary>
    /// Times the plan again with each change that concerns what holds its orders up, and searches on with the best.
    /// The unchanged shop gets the same search, and every plan that a change has found.
    /// </summary>
    /// <param name="instance">The shop as it is today.</param>
    /// <param name="earlier">Its plan, which is repaired first if it must be.</param>
    /// <param name="options">As for replanning, but without a freeze. The time limit is 25 seconds by default.</param>
    /// <param name="progress">Told what is being tried, from any thread.</param>
    /// <param name="cancellation">Ends the search early. It then returns the best so far and does not throw.</param>
    /// <exception cref="InputException">As for replanning, or the options freeze work.</exception>
    public static AdviceReport Advise(
        Instance instance, Schedule earlier, ReplanOptions? options = null, IProgress<string>? progress = null,
        CancellationToken cancellation = default)
    {
        var clock = Stopwatch.StartNew();
        options ??= new();
        if (options.Freeze != 0)
        {
            throw new InputException("Advice is for the shop as a whole, and takes no freeze.");
        }

        var search = options.Search.Validated() with { Gap = null, Target = null };
        search = search.AllowedTime == TimeSpan.MaxValue ? search
            : search with { TimeLimit = search.TimeLimit ?? UsualTime };
        var situation = new Situation(instance, earlier, options, cancellation);
        var repaired = Replanner.Repaired(
            situation, options with { Search = search with { TimeLimit = search.TimeLimit / 2 } }, clock, cancellation);
        return repaired.Schedule is null
            ? new(situation.Shop, repaired, [])
            : new Contest(situation, repaired, search, clock, progress, cancellation).Run();
    }
}
