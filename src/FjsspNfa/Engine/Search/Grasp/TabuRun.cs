using System.Diagnostics;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Tabu;

namespace FjsspNfa.Engine.Search.Grasp;

/// <summary>The tabu searches of one GRASP iteration.</summary>
/// <param name="search">The thread's search.</param>
/// <param name="random">The iteration's random numbers.</param>
/// <param name="report">Gets the best plan now and then, as one iteration on a large shop can take all the time.</param>
/// <param name="stop">Ends each search early.</param>
internal sealed class TabuRun(TabuSearch search, Rng random, Action<Plan>? report, CancellationToken stop)
{
    private const int MovesBetweenChecks = 32;
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch sinceReport = Stopwatch.StartNew();

    public Rng Random => random;

    public long Moves => search.Moves;

    public bool IsStopped => stop.IsCancellationRequested;

    /// <param name="start">The plan.</param>
    /// <param name="patience">The search ends after this many moves without gain.</param>
    /// <param name="mostMoves">Or after this many in all.</param>
    /// <param name="window">As for <see cref="TabuSearch.Begin"/>.</param>
    public Plan Improve(Plan start, int patience, int mostMoves = int.MaxValue, Range? window = null)
    {
        search.Begin(start, window);
        long lastMove = Moves + mostMoves;
        for (bool canMove = true; canMove && search.MovesWithoutGain < patience && Moves < lastMove && !IsStopped;)
        {
            canMove = search.Advance(MovesBetweenChecks, random);
            ReportIfDue();
        }

        return search.Best;
    }

    private void ReportIfDue()
    {
        if (report is not null && sinceReport.Elapsed > ReportInterval)
        {
            report(search.Best);
            sinceReport.Restart();
        }
    }
}
