using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Compiled;

/// <summary>When a piece of work is done with the people that it has.</summary>
/// <param name="Begin">Of its setup, if it has one.</param>
/// <param name="Start">Of its run.</param>
/// <param name="End">Of both.</param>
internal readonly record struct Run(int Begin, int Start, int End)
{
    public static Run Never => new(int.MaxValue, int.MaxValue, int.MaxValue);

    public bool IsNever => End == int.MaxValue;
}

/// <summary>
/// One setup and run, which go on while their machine is open and each need that covers them has somebody.
/// </summary>
/// <remarks>It knows the calendars, and nothing of other work. Each need's members must stand together.</remarks>
internal readonly ref struct Attendance(Hours hours, int machine, ReadOnlySpan<Member> members, int setup, int duration)
{
    private readonly ReadOnlySpan<Member> members = members;
    private readonly Calendar open = hours[machine];

    /// <summary>The first run that can begin at a time or later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Run FirstFrom(int time, bool canPause)
    {
        for (int limit = hours.GivesUpAfter(time); time <= limit;)
        {
            var (begin, until) = NextWork(time, done: 0);
            if (begin == int.MaxValue)
            {
                break;
            }

            if (until - begin >= setup + duration)
            {
                return new Run(begin, begin + setup, begin + setup + duration);
            }

            int setupEnd = After(begin, 0, setup), start = NextWork(setupEnd, setup).From;
            if (start == int.MaxValue)
            {
                break;
            }

            int pause = canPause ? 0 : FirstPause(start);
            if (canPause || pause == start + duration)
            {
                return new Run(begin, start, canPause ? After(start, setup, setup + duration) : pause);
            }

            // Any start before the pause runs into it too.
            time = setup == 0 ? pause : PutOff(begin, Math.Max(1, SetupTimeIn(setupEnd, pause)));
        }

        return Run.Never;
    }

    /// <summary>The first time from one on at which work can begin whose run starts, and ends, late enough.</summary>
    public int NotBefore(int time, bool canPause, int leastStart, int leastEnd)
    {
        // Without a pause it would begin here, and a later beginning is never done sooner.
        int enough = (int)Math.Max((long)leastStart - setup, (long)leastEnd - setup - duration);
        for (int tried = enough - 1; time < enough; tried = time + ((enough - time) / 2))
        {
            var run = FirstFrom(tried, canPause);
            (time, enough) = run.Start >= leastStart && run.End >= leastEnd ? (time, tried) : (tried + 1, enough);
        }

        return time;
    }

    /// <summary>When so much of the work is done, setup included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DoneAt(in Run run, int work) =>
        work == setup + duration ? run.End
        : run.End - run.Begin == setup + duration ? run.Begin + work
        : After(run.Begin, 0, work);

    /// <summary>The first span from a time on in which work goes on of which so much is done. It may be split.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int From, int Until) NextWork(int time, int done)
    {
        for (int limit = hours.GivesUpAfter(time); time <= limit;)
        {
            var (from, until) = open.StretchFrom(time);
            for (int index = 0; index < members.Length && from == time;)
            {
                var (need, isCovering) = (members[index].Need, members[index].Cover(setup, duration) > done);
                var (first, last) = isCovering ? (int.MaxValue, 0) : (time, int.MaxValue);
                for (; index < members.Length && members[index].Need == need; index++)
                {
                    var (start, end) = hours.OfResources[members[index].Resource].StretchFrom(time);
                    (first, last) = start < first || (start == first && end > last) ? (start, end) : (first, last);
                }

                (from, until) = (first, Math.Min(until, last));
            }

            if (from == time)
            {
                return (from, until);
            }

            time = from;
        }

        return (int.MaxValue, int.MaxValue);
    }

    /// <summary>Where the work stands when the next need is over, or else the end of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextMilestone(int done, int work)
    {
        foreach (var member in members)
        {
            work = member.Cover(setup, duration) is var cover && cover > done ? Math.Min(work, cover) : work;
        }

        return work;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int After(int time, int done, int work)
    {
        while (done < work && time < int.MaxValue)
        {
            var (from, until) = NextWork(time, done);
            int step = Math.Min(NextMilestone(done, work) - done, until - from);
            (time, done) = (from + step, done + step);
        }

        return time;
    }

    /// <summary>When a run first pauses, or else ends.</summary>
    private int FirstPause(int start)
    {
        int time = start;
        while (time < start + duration && NextWork(time, setup + time - start) is var (from, until) && from == time)
        {
            time = Math.Min(until, start - setup + NextMilestone(setup + time - start, setup + duration));
        }

        return time;
    }

    /// <summary>For how long a setup could go on within a span.</summary>
    private int SetupTimeIn(int time, int end)
    {
        int total = 0;
        while (NextWork(time, done: 0) is var (from, until) && from < end)
        {
            time = Math.Min(until, end);
            total += time - from;
        }

        return total;
    }

    /// <summary>The time by which a setup could have gone on for so long.</summary>
    private int PutOff(int time, int delay)
    {
        while (delay > 0 && time < int.MaxValue)
        {
            var (from, until) = NextWork(time, done: 0);
            int step = Math.Min(delay, until - from);
            (time, delay) = (from + step, delay - step);
        }

        return time;
    }
}
