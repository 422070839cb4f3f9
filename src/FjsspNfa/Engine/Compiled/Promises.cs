using FjsspNfa.Model;

namespace FjsspNfa.Engine.Compiled;

/// <summary>The deadlines, the pinned starts and the operations' own releases. Arrays are by operation.</summary>
/// <remarks>A pin's machine is its operation's only alternative.</remarks>
internal sealed class Promises
{
    public const int NoPin = int.MinValue, NoLimit = int.MaxValue;

    public Promises(Backlog backlog, Scales scales)
    {
        // What lies before time 0 is missed in any case.
        int TicksOf(decimal time) => (int)Math.Clamp(time / scales.Tick, -1, NoLimit);
        Release = Array.ConvertAll(backlog.Operations, each => each.Release == 0 ? 0 : TicksOf(each.Release));
        Pin = Array.ConvertAll(backlog.Operations, each => each.Pinned?.Start is { } start ? TicksOf(start) : NoPin);
        Deadline = Array.ConvertAll(Pin, _ => NoLimit);
        int end = 0;
        foreach (var (job, _, fixedCount, _, _) in backlog.Jobs)
        {
            end += job.Operations.Count - fixedCount;
            Deadline[end - 1] = job.Deadline is { } deadline ? TicksOf(deadline) : NoLimit;
        }

        HasPins = Pin.AsSpan().ContainsAnyExcept(NoPin);
        CanBeMissed = HasPins || Deadline.AsSpan().ContainsAnyExcept(NoLimit);
        Exist = CanBeMissed || Release.AsSpan().ContainsAnyExcept(0);
    }

    public bool Exist { get; }

    public bool CanBeMissed { get; }

    public bool HasPins { get; }

    public int[] Release { get; }

    /// <summary>The start of its run.</summary>
    public int[] Pin { get; }

    /// <summary>Its job's, if it is the last.</summary>
    public int[] Deadline { get; }

    public int PinMissedBy(int operation, int start) => Pin[operation] == NoPin ? 0 : start - Pin[operation];

    public int DeadlineMissedBy(int operation, int end) => Math.Max(0, end - Deadline[operation]);

    /// <summary>The latest end of each operation that leaves time for the deadlines and the pins after it.</summary>
    public int[] LatestEnds(Problem problem)
    {
        int[] ends = [.. Deadline];
        for (int operation = ends.Length - 1; CanBeMissed && operation >= 0; operation--)
        {
            int start = ends[operation] == NoLimit ? NoLimit : ends[operation] - problem.ShortestDuration(operation);
            start = Pin[operation] == NoPin ? start : Math.Min(start, Pin[operation]);
            foreach (int before in start == NoLimit ? [] : problem.Links.Before(operation))
            {
                ends[before] = Math.Min(ends[before], start - problem.Precedences.Wait[before]);
            }
        }

        return ends;
    }
}
