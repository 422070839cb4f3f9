using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>Where a slot with a crew goes.</summary>
/// <param name="Run">Its times.</param>
/// <param name="Crew">The number of its crew.</param>
/// <param name="Awaited">The resource for which it has waited last, or -1.</param>
internal readonly record struct Booking(Run Run, int Crew, int Awaited)
{
    public static Booking None => new(Run.Never, 0, -1);

    public Stint StintIn(Problem problem, int duration) =>
        Crew == 0 ? default : new(problem.Staff.Crews[Crew], duration, Run.Begin, Run.End);
}

/// <summary>Work with needs begins once its crew has room for it, and goes on while they are there.</summary>
/// <remarks>
/// Its state belongs to no machine, and it decides a slot's end as well as its start. So the kernel hands such a slot
/// over to it, where it only asks an <see cref="ITimingRule"/>.
/// </remarks>
internal sealed class ResourceRule
{
    private readonly Problem problem;
    private readonly Hours hours;
    private readonly Staff staff;
    private readonly CrewChooser chooser;

    /// <param name="problem">The problem.</param>
    /// <param name="reserved">The crews for whose holds the front needs room, beside its usual memory.</param>
    public ResourceRule(Problem problem, IEnumerable<Crew?>? reserved = null)
    {
        (this.problem, hours, staff) = (problem, problem.Hours, problem.Staff);
        Roster = Front = new Roster(staff, reserved ?? []);
        chooser = new CrewChooser(problem, this);
    }

    /// <summary>After the slots that have been placed in order.</summary>
    public Roster Front { get; }

    /// <summary>The front, unless whoever has kept earlier states has put those in its place.</summary>
    public IRoster Roster { get; set; }

    /// <summary>A slot keeps its crew unless another is done sooner by more than this.</summary>
    public int Loyalty { get; set; }

    /// <summary>The ticks of waiting that it is worth to spare the busiest resource one of work.</summary>
    public double Sparing { get; set; }

    /// <summary>Of the slot that was committed last.</summary>
    public Booking Last { get; private set; }

    /// <summary>Until the result is disposed, slots keep their crews, which are these, and no gap is forgotten.</summary>
    public IDisposable KeepCrews(IEnumerable<Crew?> crews)
    {
        var restorer = new Restorer(this, Roster, Loyalty);
        (Roster, Loyalty) = (new Roster(staff, crews), int.MaxValue);
        return restorer;
    }

    /// <summary>The slot's place if its machine and its job are there for its setup from a time on.</summary>
    /// <param name="slot">One with needs.</param>
    /// <param name="setup">Before it.</param>
    /// <param name="from">That time.</param>
    /// <param name="limit">A later end is of no use.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Booking Fit(in Slot slot, int setup, int from, int limit = int.MaxValue)
    {
        var kept = slot.Crew > 0 ? WithCrew(slot, staff.Crews[slot.Crew], setup, from, limit) : Booking.None;
        if (!kept.Run.IsNever && (kept.Run.End <= slot.Promised || kept.Run.End - from - setup - slot.Duration <= Loyalty))
        {
            return kept;
        }

        bool isSettled = slot.Crew > 0 && (Loyalty == int.MaxValue || !slot.Has(Traits.ChoosesCrew));
        isSettled |= slot.Crew > 0 && limit < slot.Promised;
        var chosen = isSettled
            ? Booking.None
            : chooser.Choose(
                slot, setup, FirstTry(slot, setup, from), kept.Run.IsNever ? limit : kept.Run.End - Loyalty - 1);
        return !chosen.Run.IsNever ? chosen
            : !kept.Run.IsNever || limit < int.MaxValue ? kept
            : LastResort(slot, setup, from);
    }

    /// <summary>The first place with these very members. It has no number of a crew.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Booking With(in Slot slot, ReadOnlySpan<Member> members, int setup, int from, int limit)
    {
        var attendance = new Attendance(hours, slot.SiteIn(hours), members, setup, slot.Duration);
        from = slot.Has(Traits.Timed) ? NotTooSoon(slot, attendance, from) : from;
        for (int awaited = -1, last = hours.GivesUpAfter(from); from <= last;)
        {
            var run = attendance.FirstFrom(from, canPause: !slot.Has(Traits.Unbroken));
            if (run.IsNever || run.End > limit)
            {
                break;
            }

            from = run.Begin;
            foreach (var member in members)
            {
                int room = staff.Capacity[member.Resource] - member.PeakAmong(members);
                int end = attendance.DoneAt(run, member.Cover(setup, slot.Duration));
                if (PastConflict(member.Resource, run.Begin, end, room) is var clear && clear > from)
                {
                    (from, awaited, last) = (clear, member.Resource, room < 0 ? last : hours.GivesUpAfter(clear));
                }
            }

            if (from == run.Begin)
            {
                return new Booking(run, 0, awaited);
            }
        }

        return Booking.None;
    }

    /// <summary>
    /// Adds the holds of a slot for which <see cref="Fit"/> has found this place, or with -1 takes them back.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Commit(in Slot slot, int setup, in Booking booking, int sign = 1)
    {
        var members = staff.Crews[booking.Crew].Members;
        var attendance = new Attendance(hours, slot.SiteIn(hours), members, setup, slot.Duration);
        foreach (var member in members)
        {
            var open = hours.OfResources[member.Resource];
            int end = attendance.DoneAt(booking.Run, member.Cover(setup, slot.Duration));
            Roster.After(member.Resource).Add(open.ToOpen(booking.Run.Begin), open.ToOpen(end), sign * member.Amount);
        }

        Last = booking;
    }

    private int NotTooSoon(in Slot slot, Attendance attendance, int from) => attendance.NotBefore(
        from,
        canPause: !slot.Has(Traits.Unbroken),
        leastStart: slot.IsTask ? 0 : problem.Promises.Pin[slot.Node],
        leastEnd: slot.IsTask ? problem.Release[slot.Node] + slot.Duration : 0);

    /// <summary>From when a crew is looked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstTry(in Slot slot, int setup, int from) => !slot.Has(Traits.Timed) ? from
        : slot.IsTask ? Math.Max(from, problem.Upkeep.EarliestBegin(slot.Node))
        : NotTooSoon(slot, new(hours, slot.Machine, chooser.PieceOf(slot).Helpers, setup, slot.Duration), from);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Booking WithCrew(in Slot slot, Crew crew, int setup, int from, int limit) =>
        With(slot, crew.Members, setup, from, limit) with { Crew = crew.Number };

    /// <summary>
    /// The hold's beginning if it fits. Otherwise the next that may: a later hold ends no sooner, so it meets the same
    /// conflict unless it begins after that, or after the resource has gone home.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PastConflict(int resource, int begin, int end, int room)
    {
        var open = hours.OfResources[resource];
        var (from, until) = (open.ToOpen(begin), open.ToOpen(end));
        var conflict = from < until ? Roster.Before(resource).FirstExcess(from, until, room) : (From: until, Until: until);
        if (conflict.From >= until)
        {
            return begin;
        }

        var (start, leaves) = open.StretchFrom(open.StartAt(conflict.From));
        return (int)Math.Min(leaves, (long)start + conflict.Until - conflict.From);
    }

    /// <summary>
    /// A crew that is known to get the work done. Without one it goes after the calendars, which is a breach.
    /// </summary>
    private Booking LastResort(in Slot slot, int setup, int from)
    {
        var piece = chooser.PieceOf(slot);
        var lasting = slot.Crew > 0 && Loyalty == int.MaxValue ? null : problem.Viability.Lasting(piece, setup);
        if (lasting is not null && WithCrew(slot, lasting, setup, from, int.MaxValue) is { Run.IsNever: false } found)
        {
            return found;
        }

        int begin = Math.Max(from, problem.CalendarEnd);
        int crew = slot.Crew > 0 ? slot.Crew : staff.Crews.Of([.. piece.Helpers.DistinctBy(member => member.Need)]).Number;
        return new(new Run(begin, begin + setup, begin + setup + slot.Duration), crew, Awaited: -1);
    }

    private sealed class Restorer(ResourceRule rule, IRoster roster, int loyalty) : IDisposable
    {
        public void Dispose() => (rule.Roster, rule.Loyalty) = (roster, loyalty);
    }
}
