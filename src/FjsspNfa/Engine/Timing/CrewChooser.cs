using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>
/// Finds a slot a crew that is soon done: for each need whoever is free first, and somebody from each shift that the
/// work runs into. One thread owns it.
/// </summary>
internal sealed class CrewChooser(Problem problem, ResourceRule rule)
{
    /// <summary>Each round begins later, when somebody is free who was missed in the last.</summary>
    private const int MostRounds = 6;

    /// <summary>For one need. Longer work goes on with those that it has.</summary>
    private const int MostHandOvers = 8;

    // Between candidates who are free at once: what it counts to take one whom a later slot has, or to change at all.
    private const float Disturbance = 4, Novelty = 2;

    private readonly Hours hours = problem.Hours;
    private readonly Staff staff = problem.Staff;
    private readonly float[] busyness = problem.Busyness.OfResources;
    private readonly Member[] members = new Member[Needs.Most * (MostHandOvers + 1)];
    private int count;
    private Crew present = problem.Staff.Crews[0];

    /// <summary>The first time at which somebody is free for whom the members found have had to do without.</summary>
    private int missedUntil;
    private int awaited;

    /// <summary>
    /// Maintenance keeps no crew in a list, so its choice must follow from the slots before it alone.
    /// </summary>
    private bool mindsLaterSlots;

    public Piece PieceOf(in Slot slot)
    {
        if (slot.IsTask)
        {
            return problem.Upkeep[slot.Node].PieceIn(hours);
        }

        var needs = problem.NeedsOf(problem.AlternativeOn(slot.Node, slot.Machine, slot.Duration))!;
        int person = needs.Person is null ? -1 : slot.PersonAmong(staff.Crews);
        return new(needs, slot.Machine, slot.Duration, CanPause: !slot.Has(Traits.Unbroken), person);
    }

    /// <summary>None unless it ends by the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Booking Choose(in Slot slot, int setup, int from, int limit)
    {
        var (piece, best, machine) = (PieceOf(slot), Booking.None, hours[slot.SiteIn(hours)]);
        (present, awaited, mindsLaterSlots) = (staff.Crews[Math.Max(0, slot.Crew)], -1, !slot.IsTask);
        for (int round = 0; round < MostRounds && from < int.MaxValue; round++)
        {
            int open = machine.ToOpen(from);
            open = piece.CanPause ? open : machine.Unbroken(open + setup, slot.Duration) - setup;
            if (machine.EndAt(open + setup + slot.Duration) > limit)
            {
                break;
            }

            int begin = machine.StartAt(open);
            from = PickFirstShift(piece, setup, begin);
            if (from == int.MaxValue || (from > begin && round < MostRounds - 1))
            {
                continue;
            }

            missedUntil = int.MaxValue;
            for (int first = 0; piece.Needs.HasHours && first < count; first++)
            {
                first = AddRelays(piece, setup, from, first);
            }

            if (rule.With(slot, members.AsSpan(0, count), setup, from, limit) is { Run.IsNever: false } found)
            {
                int crew = staff.Crews.Of(members.AsSpan(0, count)).Number;
                (best, limit) = (new(found.Run, crew, found.Awaited >= 0 ? found.Awaited : awaited), found.Run.End - 1);
            }

            from = Math.Max(from + 1, missedUntil);
        }

        return best;
    }

    /// <summary>Picks one member for each need, and gives the time at which the last of them is free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PickFirstShift(in Piece piece, int setup, int time)
    {
        count = 0;
        int latest = time;
        foreach (int need in piece.Needs.Turns)
        {
            var demand = piece.Needs.Demands[need];
            int work = setup + Math.Min(demand.First, piece.Duration);
            ReadOnlySpan<int> candidates = demand.Durations is null ? demand.Candidates : [piece.Person];
            var best = (Free: int.MaxValue, Value: double.MaxValue, Resource: candidates[0]);
            foreach (int resource in work == 0 ? [] : candidates)
            {
                double price = rule.Sparing * work * busyness[resource];
                int free = FreeFrom(
                    resource, demand.Amount, latest, work, giveUp: (int)Math.Min(int.MaxValue, best.Value - price));
                if (free < int.MaxValue && free + price < best.Value
                    && free + price + (CostOf(resource, free + work) / 8) is var value && value < best.Value)
                {
                    best = (free, value, resource);
                }
            }

            if (work > 0 && best.Free > latest)
            {
                bool isBusy = best.Free > hours.OfResources[best.Resource].StretchFrom(latest).Start;
                (latest, awaited) = (best.Free, isBusy ? best.Resource : awaited);
            }

            if (latest == int.MaxValue)
            {
                break;
            }

            members[count++] = piece.Needs.MemberFor(need, best.Resource);
        }

        return latest;
    }

    /// <summary>When a resource is first there and has room for some work, or for what is left of its shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FreeFrom(int resource, int amount, int time, int work, int giveUp)
    {
        var open = hours.OfResources[resource];
        var (start, end) = open.StretchFrom(time);
        if (start > giveUp || RoomOf(resource, amount) is not (>= 0 and var room))
        {
            return int.MaxValue;
        }

        int from = open.ToOpen(start), free =
            rule.Roster.Before(resource).FirstRoom(from, Math.Min(work, end - start), room);
        return free - from < end - start ? start + (free - from) : open.StartAt(free);
    }

    /// <summary>How much other work may hold of a resource beside this amount and the members so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RoomOf(int resource, int amount)
    {
        foreach (var member in members.AsSpan(0, count))
        {
            amount += member.Resource == resource ? member.Amount : 0;
        }

        return staff.Capacity[resource] - amount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float CostOf(int resource, int until) => busyness[resource]
        + (present.Has(resource) ? 0 : Novelty)
        + (mindsLaterSlots && rule.Roster.NextWanted(resource) < until ? Disturbance : 0);

    /// <summary>
    /// Follows the work of the need whose only member has this place, and adds one wherever its members are away.
    /// </summary>
    /// <returns>The place of its last member.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddRelays(in Piece piece, int setup, int begin, int first)
    {
        var (need, machine, last) = (members[first].Need, hours[piece.Machine], first);
        var demand = piece.Needs.Demands[need];
        int left = demand.Durations is null && demand.Candidates.Length > 1
            ? members[first].Cover(setup, piece.Duration)
            : 0;
        for (int time = begin, steps = 0; left > 0 && steps < 4 * MostHandOvers; steps++)
        {
            (time, int closes) = machine.StretchFrom(time);
            var next = (Start: int.MaxValue, End: 0);
            foreach (var member in members.AsSpan(first..(last + 1)))
            {
                var stretch = hours.OfResources[member.Resource].StretchFrom(time);
                next = stretch.Start < next.Start ? stretch : next;
            }

            if (next.Start > time && last - first < MostHandOvers
                && Reliever(demand, machine, begin, time, left, next.Start) is >= 0 and var resource)
            {
                Array.Copy(members, ++last, members, last + 1, count++ - last);
                members[last] = piece.Needs.MemberFor(need, resource);
                next = hours.OfResources[resource].StretchFrom(time);
            }

            int step = Math.Clamp(Math.Min(closes, next.End) - next.Start, 0, left);
            (time, left) = (next.Start + step, left - step);
        }

        return last;
    }

    /// <summary>Whoever can take the work over soonest, before its members are back. -1 if nobody can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Reliever(Demand demand, Calendar machine, int begin, int time, int left, int back)
    {
        var (best, missed) = ((Start: back, Cost: float.MinValue, Resource: -1), (Start: back, Until: int.MaxValue));
        foreach (int resource in demand.Candidates)
        {
            var open = hours.OfResources[resource];
            var (start, leaves) = open.StretchFrom(time);
            if (start > best.Start || start >= back || machine.StretchFrom(start).Start >= leaves
                || RoomOf(resource, demand.Amount) is not (>= 0 and var room))
            {
                continue;
            }

            int end = machine.EndAt(machine.ToOpen(start) + left), until = open.ToOpen(end);
            var conflict = rule.Roster.Before(resource).FirstExcess(open.ToOpen(begin), until, room);
            if (conflict.From < until)
            {
                missed = (Math.Min(missed.Start, start), Math.Min(missed.Until, open.EndAt(conflict.Until)));
            }
            else if (CostOf(resource, end) is var cost && (start < best.Start || cost < best.Cost))
            {
                best = (start, cost, resource);
            }
        }

        missedUntil = missed.Start < best.Start ? Math.Min(missedUntil, missed.Until) : missedUntil;
        return best.Resource;
    }
}
