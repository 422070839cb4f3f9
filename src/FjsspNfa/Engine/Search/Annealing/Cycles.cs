using System.Diagnostics;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>
/// Divides the time into annealings that grow longer, each from the best plan of the last. They end at the same times
/// whatever the limit, so a long search that is interrupted has about what a short one would have found.
/// </summary>
internal sealed class Cycles(Func<TimeSpan> timeLeft)
{
    private const double Growth = 4;

    /// <summary>Leaves time to report the plan.</summary>
    private const double UsableShare = 0.97;

    /// <summary>Three steps of growth before the usual limit, less its margin.</summary>
    private static readonly TimeSpan FirstEnd = TimeSpan.FromSeconds(0.15);

    private readonly Stopwatch clock = Stopwatch.StartNew();

    public TimeSpan Left => timeLeft() is var left && left == TimeSpan.MaxValue ? left : left * UsableShare;

    /// <summary>How long the one that begins now may take. The last takes at least half of the whole time.</summary>
    public TimeSpan Next()
    {
        var (now, end) = (clock.Elapsed, FirstEnd);
        while (end < 1.5 * now)
        {
            end *= Growth;
        }

        return Left < (2 * end) - now ? Left : end - now;
    }
}
