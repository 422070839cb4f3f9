using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Replanning;

/// <summary>
/// Leaves all work where the earlier plan has it if it can stay there, and fits the rest into the gaps. One thread
/// owns it.
/// </summary>
/// <remarks>Only the orders that are hit then pay, though they may pay much.</remarks>
internal sealed class Refit
{
    /// <summary>How many operations one may push out, to be done so much sooner.</summary>
    private const int MostPushed = 6;

    /// <summary>Of making room for setups. The kernel sees to what is left then.</summary>
    private const int MostRounds = 20;

    private readonly Problem problem;
    private readonly EarlierPlan earlier;
    private readonly Kernel kernel;

    /// <summary>What another machine must save.</summary>
    private readonly int loyalty;
    private readonly int[] latestEnds;
    private readonly PriorityQueue<int, int> homeless = new();

    /// <summary>Those that have pushed others out, and so stay.</summary>
    private readonly HashSet<int> pushers = [];

    /// <summary>The machines that have lost work.</summary>
    private readonly HashSet<int> thinned = [];

    public Refit(EarlierPlan earlier, Problem problem)
    {
        (this.earlier, this.problem, kernel) = (earlier, problem, Kernel.For(problem));
        (Slate, loyalty) = (new(problem, earlier.Services.Length), (int)Energy.MeanDurationIn(problem) / 2);
        int[] inTurn = [.. Enumerable.Range(0, problem.OperationCount).OrderBy(node => earlier.Turns[node])];
        int[] moved = Array.FindAll(inTurn, node => IsPinned(node) && !IsPinnedInPlace(node));
        Array.ForEach(moved, node => PutIfFound(node, BestBerth(node, anyFamily: true)));
        thinned.UnionWith(moved.Select(problem.FastestMachine));
        latestEnds = LatestEnds();
        KeepMaintenance();
        Array.ForEach([.. inTurn.Except(moved)], KeepIfItCanStay);
        Settle(PlaceInTime);
        Keep();
    }

    public Slate Slate { get; }

    public Plan ToPlan() => Slate.ToPlan(kernel);

    /// <summary>
    /// Moves a task within its window to the gap in which it takes the least of its machine's open time.
    /// </summary>
    public void TuckAway(int task)
    {
        var (slot, old) = (Slot.OfChore(problem, task, problem.FastestMachine(task)), Slate[task]!.Value);
        var (calendar, latest) = (problem.Hours[slot.Machine], problem.LatestEnd[task]);
        Slate.Take(task);
        var closings = calendar.StretchesIn(problem.Release[task], latest).Select(stretch => stretch.End);
        int[] starts = [problem.Release[task], .. closings, old.End];
        var found = starts.Select(from => Slate.Find(slot, from, latest)).OfType<Berth>().Append(old);
        Slate.Put(task, found.MinBy(berth => calendar.ToOpen(berth.End) - calendar.ToOpen(berth.Begin)));
    }

    /// <summary>
    /// Moves each operation in turn to the first gap that it fits, so that time that has come free is used.
    /// </summary>
    public void CloseUp()
    {
        foreach (int node in Enumerable.Range(0, problem.OperationCount)
            .OrderBy(node => Slate[node]!.Value.Begin).ToList())
        {
            var old = Slate[node]!.Value;
            Keep();
            Slate.Take(node);
            bool isMoved = !IsPinned(node) && Slate.ShortOfSetup(old.Slot.Machine) is null
                && PutIfFound(node, BestBerth(node, old.End - 1));
            if (!isMoved)
            {
                Undo();
            }
        }

        Keep();
    }

    public void Keep()
    {
        Slate.Keep();
        Undo();
    }

    /// <summary>Goes back to the slate as it was last kept.</summary>
    public void Undo()
    {
        Slate.Undo();
        homeless.Clear();
        pushers.Clear();
        thinned.Clear();
    }

    /// <summary>The gap in which it is done soonest. Its predecessors are on the slate.</summary>
    public Berth? BestBerth(int node, int limit = int.MaxValue, bool anyFamily = false)
    {
        var (ready, best) = (Slate.ReadyOf(node), default(Berth?));
        var ways = problem.AlternativesOf(node).SelectMany(alternative => SlotsOn(node, alternative));
        foreach (var slot in earlier.Homes[node] < 0 ? ways : ways.Prepend(earlier.AtHome(node)))
        {
            bool isAway = best?.Slot.Machine == earlier.Homes[node] && slot.Machine != earlier.Homes[node];
            best = Slate.Find(
                slot, ready, best is { } known ? known.End - 1 - (isAway ? loyalty : 0) : limit, anyFamily) ?? best;
        }

        return best;
    }

    /// <summary>
    /// Puts an operation on a machine at about a time, and pushes out the operations that are in its way.
    /// </summary>
    /// <returns>False if it found no place even so.</returns>
    public bool Push(int node, int alternative, int from, Rng random)
    {
        var slots = SlotsOn(node, alternative).ToList();
        var slot = slots[random.Skewed(slots.Count)];
        from = Math.Max(from, Slate.ReadyOf(node));
        var calendar = problem.Hours[slot.Machine];
        int aim = calendar.EndAt(
            calendar.ToOpen(from) + Math.Max(1, slot.Duration + problem.Setups.Longest[slot.Machine]));
        var berth = Slate.Find(slot, from);
        for (int pushed = 0; pushed < MostPushed && !(berth?.End <= aim); pushed++)
        {
            if (InTheWay(slot, from, aim, berth?.Begin ?? int.MaxValue, random) is not { } other)
            {
                break;
            }

            Evict(other);
            berth = Slate.Find(slot, from);
        }

        pushers.Add(node);
        return PutIfFound(node, berth);
    }

    public void Evict(int node)
    {
        thinned.Add(Slate[node]!.Value.Slot.Machine);
        Slate.Take(node);
        homeless.Enqueue(node, earlier.Turns[node]);
    }

    /// <summary>Finds a place for all that has none.</summary>
    /// <param name="place">Puts an operation on the slate, or gives false to give up.</param>
    /// <returns>Whether it got through.</returns>
    public bool Settle(Func<int, bool> place)
    {
        for (int round = 0; round < MostRounds && homeless.Count + thinned.Count > 0; round++)
        {
            while (homeless.TryDequeue(out int node, out _))
            {
                if (!Settle(node, place))
                {
                    return false;
                }
            }

            // What has lost its neighbour may need a longer setup.
            int[] cramped = [.. thinned.Select(Slate.ShortOfSetup).OfType<int>()];
            thinned.Clear();
            Array.ForEach(round + 1 < MostRounds ? cramped : [], Evict);
        }

        return true;
    }

    /// <summary>Where the earlier plan had it, if that is free.</summary>
    public Berth? AtHome(int node)
    {
        if (earlier.Homes[node] < 0)
        {
            return null;
        }

        // It may need a longer setup than it had, and then has to begin sooner.
        var (slot, ready, begin) = (earlier.AtHome(node), Slate.ReadyOf(node), earlier.Begins[node]!.Value);
        int sooner = Math.Max(ready, problem.Hours.Before(slot.Machine, begin, problem.Setups.Longest[slot.Machine]));
        return Slate.Find(slot, Math.Max(ready, begin), earlier.Ends[node])
            ?? (slot.Crew != 0 && sooner < begin ? Slate.Find(slot, sooner, earlier.Ends[node]) : null);
    }

    /// <summary>Also takes off the successors that it would now come too late for.</summary>
    public bool PutIfFound(int node, Berth? berth)
    {
        if (berth is not { } found)
        {
            return false;
        }

        Slate.Put(node, found);
        foreach (int next in problem.Links.After(node))
        {
            if (Slate[next]?.Arrival < found.End + problem.Precedences.Wait[node])
            {
                Evict(next);
            }
        }

        return true;
    }

    private bool IsPinned(int node) => problem.Promises.Pin[node] != Promises.NoPin;

    private bool IsPinnedInPlace(int node) =>
        earlier.Homes[node] >= 0 && earlier.Starts[node] == problem.Promises.Pin[node];

    private IEnumerable<Slot> SlotsOn(int node, int alternative) =>
        Slot.Of(problem, node, alternative) is var slot && slot.Crew != 0
            && problem.NeedsOf(alternative)!.Person is { } people
            ? people.Candidates.Select((_, rank) => slot.By(people, rank))
            : [slot];

    private bool Settle(int node, Func<int, bool> place)
    {
        foreach (int before in Slate[node] is null ? problem.Links.Before(node) : [])
        {
            if (!Settle(before, place))
            {
                return false;
            }
        }

        return Slate[node] is not null || place(node);
    }

    private void KeepMaintenance()
    {
        void Keep(int entry, Slot slot, Crew? crew, int begin, int latestEnd)
        {
            var berth = Slate.Find(slot with { Crew = crew?.Number ?? slot.Crew }, begin, latestEnd)
                ?? Slate.Find(slot, begin, latestEnd) ?? Slate.Find(slot, slot.Has(Traits.Timed) ? 0 : begin);
            Slate.Put(entry, berth!.Value);
        }

        var tasks = Enumerable.Range(problem.OperationCount, problem.NodeCount - problem.OperationCount);
        foreach (int task in tasks.OrderBy(task => earlier.Begins[task] ?? problem.LatestEnd[task]))
        {
            var slot = Slot.OfChore(problem, task, problem.FastestMachine(task));
            Keep(task, slot, earlier.ChoreCrews.GetValueOrDefault(task), earlier.Begins[task] ?? 0,
                problem.LatestEnd[task]);
        }

        foreach (var (index, (service, start, end, crew)) in earlier.Services.Index())
        {
            var slot = Slot.OfChore(problem, problem.NodeCount + service, problem.Services.MachineOf[service]);
            Keep(problem.NodeCount + index, slot, crew, start, end);
        }
    }

    /// <summary>Work that a pin waits for pushes others out if it must.</summary>
    private bool PlaceInTime(int node)
    {
        var berth = (earlier.Ends[node] <= latestEnds[node] ? AtHome(node) : null) ?? BestBerth(node);
        return berth?.End > latestEnds[node] && !IsPinned(node)
            ? Push(node, berth.Value.Slot.AlternativeIn(problem), from: 0, new Rng(node))
            : PutIfFound(node, berth);
    }

    /// <summary>By operation: when it must end for the pins that are on the slate, if none of its job waits.</summary>
    private int[] LatestEnds()
    {
        int[] ends = [.. Enumerable.Repeat(int.MaxValue, problem.OperationCount)];
        for (int node = ends.Length - 1; problem.Promises.HasPins && node >= 0; node--)
        {
            var slot = earlier.AtHome(node);
            int begin = IsPinned(node) ? Slate[node]?.Arrival ?? earlier.Begins[node] ?? 0
                : ends[node] == int.MaxValue ? int.MaxValue
                : problem.Hours.Before(slot.Machine, ends[node], slot.Duration);
            foreach (int before in begin == int.MaxValue ? [] : problem.Links.Before(node))
            {
                ends[before] = Math.Min(ends[before], begin - problem.Precedences.Wait[before]);
            }
        }

        return ends;
    }

    private void KeepIfItCanStay(int node)
    {
        if (earlier.Ends[node] > latestEnds[node] || !PutIfFound(node, AtHome(node)))
        {
            homeless.Enqueue(node, earlier.Begins[node] is null ? int.MaxValue : earlier.Turns[node]);
        }
    }

    /// <summary>An operation on the machine, or else one that holds somebody who could do the work.</summary>
    private int? InTheWay(in Slot slot, int from, int aim, int until, Rng random)
    {
        int job = slot.Job;
        bool Blocks(int entry, int before) =>
            entry < problem.OperationCount && !IsPinned(entry) && !pushers.Contains(entry)
            && problem.JobOf[entry] != job && Slate[entry] is { } other && other.End > from && other.Begin < before;
        var onMachine = Slate.LineOf(slot.Machine).Where(entry => Blocks(entry, until)).ToList();
        if (onMachine is [var first, ..] && (Slate[first]!.Value.Begin < aim || slot.Crew == 0 || random.Next(2) == 0))
        {
            return first;
        }

        var demands = slot.Crew == 0 ? [] : problem.NeedsOf(slot.AlternativeIn(problem))!.Demands;
        int[] wanted = demands.Length == 0 ? [] : demands[random.Next(demands.Length)].Candidates;
        int[] holders = [.. Enumerable.Range(0, wanted.Length == 0 ? 0 : problem.OperationCount).Where(entry =>
            Blocks(entry, aim) && Slate[entry]!.Value.Booking.Crew is > 0 and var crew
            && Array.Exists(wanted, problem.Staff.Crews[crew].Has))];
        return holders.Length > 0 ? holders[random.Next(holders.Length)] : onMachine.Cast<int?>().FirstOrDefault();
    }
}
