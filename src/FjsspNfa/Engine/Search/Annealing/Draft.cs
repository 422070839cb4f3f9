using System.Diagnostics;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>One annealing of a large list, window by window. Threads may join and leave it at any time.</summary>
/// <remarks>
/// Inside a window the rest of the list is only estimated, and other threads change it meanwhile. So each window is
/// timed with the whole list before it is kept.
/// </remarks>
internal sealed class Draft
{
    /// <summary>Where no time limit ends it: about a second's work.</summary>
    public const int CountedTrials = 150_000;

    // In steps of energy. The unrest differs too much from window to window to steer by.
    private const double FirstLevel = 2;
    private const double LastLevel = 0.15;

    /// <summary>A window is many edits, and so may go this many times further uphill than one.</summary>
    private const double Leniency = 5;

    /// <summary>
    /// What each window does to the pressure on a node that breaches a rule, and on one that does not.
    /// </summary>
    private const float Rise = 1.06f, Fall = 0.997f, MostPressure = 100;

    private readonly Lock gate = new();
    private readonly long began = Stopwatch.GetTimestamp();
    private readonly Claims claims;
    private readonly Course course;
    private readonly double step;
    private readonly bool pricesBreaches;

    /// <summary>The scale until a list without breaches is kept.</summary>
    private readonly double firstStep;
    /// <summary>By node. They rise while it breaches a rule, until others give way to it.</summary>
    private readonly float[] pressures;
    private Slot[] slots;
    private Slot[] best;
    private Appraisal present;
    private Standing bestStanding;
    private long trials;

    /// <summary>The threads that have joined it. Whoever makes it is the first.</summary>
    private int seated = 1;

    /// <param name="space">The problem and the goal.</param>
    /// <param name="start">The plan to improve.</param>
    /// <param name="windowSize">In nodes.</param>
    /// <param name="step">The scale of the temperatures.</param>
    /// <param name="course">Of all threads together.</param>
    /// <param name="firstStep">The same while the plan has breaches, if that differs.</param>
    /// <param name="earlier">The draft that it goes on from, and learns which breaches are stubborn.</param>
    public Draft(
        SearchSpace space, Plan start, int windowSize, double step, Course course, double? firstStep = null,
        Draft? earlier = null)
    {
        (this.firstStep, pricesBreaches) = (firstStep ?? step, space.Problem.PricesBreaches);
        pressures = earlier?.pressures ?? [.. Enumerable.Repeat(1f, space.Problem.NodeCount)];
        (claims, this.step, this.course) = (new(space.Problem.NodeCount, windowSize), step, course);
        (best, bestStanding) = (slots = Slot.ListOf(space.Problem, start), space.Goal.StandingOf(start));
    }

    /// <summary>How many threads it has room for.</summary>
    public int Seats => claims.Seats;

    public bool IsOver => Progress >= 1;

    /// <summary>The best list that it has kept. A list never changes.</summary>
    public Slot[] Best => Volatile.Read(ref best);

    private double Progress => course.Progress(Volatile.Read(ref trials), Stopwatch.GetElapsedTime(began));

    private bool IsMending => pricesBreaches && present.Tally.Breach > 0;

    private double Temperature => (bestStanding.Breach > 0 ? firstStep : step) * LevelAt(Progress);

    /// <summary>False if it has all the threads that it has room for. Otherwise the caller must go on to work.</summary>
    public bool TryJoin()
    {
        lock (gate)
        {
            bool hasRoom = seated < Seats;
            seated += hasRoom ? 1 : 0;
            return hasRoom;
        }
    }

    /// <summary>Anneals windows until the course is over or the thread is stopped, and then leaves.</summary>
    /// <param name="annealer">The thread's own.</param>
    /// <param name="random">The same.</param>
    /// <param name="afterWindow">Called after each window, when the annealer holds the whole list as it was kept.</param>
    /// <param name="stop">Calls the thread away.</param>
    public void Work(Annealer annealer, Rng random, Action afterWindow, CancellationToken stop)
    {
        Range window;
        lock (gate)
        {
            pressures.CopyTo(annealer.Pressures, 0);
            annealer.Load(slots, window = claims.Take(random));
            present = annealer.Appraisal;
        }

        while (!IsOver && !stop.IsCancellationRequested)
        {
            Anneal(annealer, window, random, stop);
            lock (gate)
            {
                window = Commit(annealer, window, random);
                Press(annealer, window);
            }

            afterWindow();
        }

        lock (gate)
        {
            claims.Release(window);
            seated--;
        }
    }

    private static double LevelAt(double progress) =>
        FirstLevel * Math.Pow(LastLevel / FirstLevel, progress) * Course.Quench(progress);

    /// <summary>For an annealer that holds the list as it was kept.</summary>
    private void Press(Annealer annealer, Range window)
    {
        if (!IsMending)
        {
            return;
        }

        for (int node = 0; node < pressures.Length; node++)
        {
            pressures[node] = annealer.Misses(node)
                ? Math.Min(MostPressure, pressures[node] * Rise)
                : Math.Max(1, pressures[node] * Fall);
        }

        pressures.CopyTo(annealer.Pressures, 0);
        annealer.Load(slots, window);
        present = annealer.Appraisal;
    }

    private void Anneal(Annealer annealer, Range window, Rng random, CancellationToken stop)
    {
        annealer.BeginWindow();

        // A trial for each node. On a very long list more, since timing the whole must stay a small part of the work.
        int left = Math.Max(window.End.Value - window.Start.Value, slots.Length / 4);
        for (; left > 0 && !IsOver && !stop.IsCancellationRequested; left -= Course.Batch)
        {
            annealer.Advance(Course.Batch, Temperature, random);
            Interlocked.Add(ref trials, Course.Batch);
        }
    }

    /// <summary>
    /// Keeps the window or drops it. Leaves the annealer with the list and a new window, which it returns.
    /// </summary>
    private Range Commit(Annealer annealer, Range window, Rng random)
    {
        int focus = IsMending ? annealer.DrawBreach(random) : -1;
        Slot[] tried = [.. slots];
        pressures.CopyTo(annealer.Pressures, 0);
        annealer.CopyWindowTo(tried);

        // Work that has dropped into a gap ahead of its rank would be thrown far back if that gap closed.
        annealer.Sort(tried, claims.Release(window));
        annealer.Load(tried, window = claims.Take(random, focus));
        annealer.CopyCrewsTo(tried);
        if (!annealer.Prefers(annealer.Appraisal, present, Leniency * Temperature * random.NextExponential()))
        {
            annealer.Load(slots, window);
            return window;
        }

        (slots, present) = (tried, annealer.Appraisal);
        if (present.Tally.Standing.Beats(bestStanding))
        {
            (best, bestStanding) = (tried, present.Tally.Standing);
        }

        return window;
    }
}
