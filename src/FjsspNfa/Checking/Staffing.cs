using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>The checker's own reading of when one operation's work goes on, with the resources that it was given.</summary>
/// <param name="machine">Null if it is always open.</param>
/// <param name="posts">One for each need.</param>
/// <param name="duration">Of its run.</param>
/// <param name="isPausable">Whether that may pause.</param>
internal sealed class Staffing(OpenTime? machine, Post[] posts, decimal duration, bool isPausable)
{
    public Post[] Posts => posts;

    public decimal Duration => duration;

    public bool IsPausable => isPausable;

    /// <summary>Whether some need is not void, so that the setup and the run are one piece of work.</summary>
    public bool IsAttended(decimal setup) => Array.Exists(posts, post => post.Need.Cover(setup, duration) > 0);

    /// <summary>Whether the calendars are followed so far.</summary>
    public bool Reaches(decimal time) =>
        machine?.Reaches(time) != false && posts.All(post => post.Hours.All(hours => hours?.Reaches(time) != false));

    /// <summary>When so much of a run that starts at a time is done. Null if that is not before a limit.</summary>
    public decimal? DoneAt(decimal start, decimal work, decimal limit)
    {
        for (decimal done = 0; done < work;)
        {
            var covering = Covering(done);
            if (NextWork(start, covering, limit) is not { } span)
            {
                return null;
            }

            decimal until = covering.Aggregate(work, (least, post) => Math.Min(least, post.Need.First ?? work));
            decimal step = Math.Min(until - done, span.Length);
            (start, done) = (span.Start + step, done + step);
        }

        return start;
    }

    /// <summary>
    /// The first instant from a time on at which the run could start. Null if that is not before a limit.
    /// </summary>
    public decimal? NextStart(decimal time, decimal limit) => NextWork(time, Covering(done: 0), limit)?.Start;

    /// <summary>The latest span that holds a setup and ends by a time. Null if there is too little time since 0.</summary>
    public Period? SetupBefore(decimal time, decimal setup)
    {
        decimal? end = null;
        while (setup > 0)
        {
            if (LastWork(time) is not { } span)
            {
                return null;
            }

            decimal step = Math.Min(setup, span.Length);
            (time, setup, end) = (span.End - step, setup - step, end ?? span.End);
        }

        return new Period(time, end ?? time);
    }

    /// <summary>The spans in which a run goes on, of a schedule that is valid.</summary>
    public IEnumerable<Period> RunSpans(decimal start, decimal end) => Spans(start, end, isSetup: false);

    public IEnumerable<Period> SetupSpans(decimal begin, decimal start) => Spans(begin, start, isSetup: true);

    /// <summary>The spans in which a run could start. One may begin where another ends.</summary>
    public IEnumerable<Period> StartSpans(decimal time, decimal limit)
    {
        for (; NextWork(time, Covering(done: 0), limit) is { } span; time = span.End)
        {
            yield return span;
        }
    }

    private IEnumerable<Period> Spans(decimal time, decimal end, bool isSetup)
    {
        Period? held = null;
        for (decimal done = 0;
            (isSetup ? posts : Covering(done)) is var covering && NextWork(time, covering, end) is { } span;)
        {
            decimal left = covering.Min(post => isSetup ? null : post.Need.First - done) ?? end - time;
            time = Math.Min(Math.Min(span.End, end), span.Start + left);
            done += time - span.Start;
            if (held is not null && held.End < span.Start)
            {
                yield return held;
            }

            held = new Period(held?.End == span.Start ? held.Start : span.Start, time);
        }

        if (held is not null)
        {
            yield return held;
        }
    }

    private Post[] Covering(decimal done) => Array.FindAll(posts, post => !(post.Need.First <= done));

    private Period? NextWork(decimal time, Post[] covering, decimal limit)
    {
        static Period From(OpenTime? hours, decimal time) => hours?.NextFrom(time) ?? new(time, OpeningHours.Forever);
        while (time < limit)
        {
            var (start, end) = From(machine, time);
            foreach (var post in covering)
            {
                var first = post.Hours.Select(hours => From(hours, time)).MinBy(span => span.Start)!;
                (start, end) = (Math.Max(start, first.Start), Math.Min(end, first.End));
            }

            if (start <= time)
            {
                return new Period(time, end);
            }

            time = start;
        }

        return null;
    }

    private Period? LastWork(decimal time)
    {
        static Period Until(OpenTime? hours, decimal time) =>
            hours is null ? new(0, time) : hours.LastBefore(time) ?? new(0, 0);
        while (time > 0)
        {
            var (start, end) = Until(machine, time);
            foreach (var post in posts)
            {
                var last = post.Hours.Select(hours => Until(hours, time)).MaxBy(span => span.End)!;
                (start, end) = (Math.Max(start, last.Start), Math.Min(end, last.End));
            }

            if (end >= time)
            {
                return new Period(start, time);
            }

            time = end;
        }

        return null;
    }
}

/// <summary>A need, with the resources that a schedule gives it and their hours. Null hours are always open.</summary>
internal sealed record Post(Need Need, IReadOnlyList<string> Chosen, OpenTime?[] Hours);
