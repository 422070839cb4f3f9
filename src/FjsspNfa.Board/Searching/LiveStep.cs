using System.Diagnostics;
using FjsspNfa.Board.Editing;
using FjsspNfa.Board.Keeping;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Board.Searching;

/// <summary>One step whose plan gets better while a search runs. Each plan is checked and saved as any is.</summary>
/// <param name="state">Where it is kept.</param>
/// <param name="before">The plan that it is told against.</param>
/// <param name="onFirst">What else changes with its first plan.</param>
internal sealed class LiveStep(BoardState state, CheckedPlan? before, Func<Ledger, Ledger> onFirst)
    : IProgress<SolveProgress>
{
    /// <summary>The search gets this many times as long as showing a plan took, before the next is shown.</summary>
    private const int SearchShare = 8;

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(20), LeastPause = TimeSpan.FromMilliseconds(600);

    private SolveProgress? latest;
    private bool hasStep;

    public void Report(SolveProgress value)
    {
        if (value.Latest.Objective is not null)
        {
            Volatile.Write(ref latest, value);
        }
    }

    /// <param name="search">Reports to this.</param>
    /// <param name="changeOf">Makes the step for a result.</param>
    public void Follow(Func<Result> search, Func<Result, Change> changeOf)
    {
        var work = Task.Factory.StartNew(search, TaskCreationOptions.LongRunning);
        for (var pause = Glance; Task.WaitAny([work], pause) < 0;)
        {
            var clock = Stopwatch.StartNew();
            pause = Glance;
            if (Interlocked.Exchange(ref latest, null)?.ToResult() is { Schedule: not null } better)
            {
                Show(changeOf(better));
                pause = LeastPause + (SearchShare * clock.Elapsed);
            }
        }

        var result = work.GetAwaiter().GetResult();
        Show(result.Schedule is null ? throw Repairer.NoPlan(result) : changeOf(result));
    }

    private void Show(Change change)
    {
        var step = change.KeptIn(state, before);
        state.Amend(ledger => hasStep ? ledger.WithLast(step) : onFirst(ledger).After(step));
        hasStep = true;
    }
}
