using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>Where some work is on a slate. Its run begins with its setup, whether or not it has a crew.</summary>
internal readonly record struct Berth(Slot Slot, int Setup, Booking Booking)
{
    public int Begin => Booking.Run.Begin;

    public int End => Booking.Run.End;

    /// <summary>Only work with a crew needs its job for its setup.</summary>
    public int Arrival => Booking.Crew > 0 ? Begin : Booking.Run.Start;
}

/// <summary>
/// A plan in which everything stays where it was put, so that work can be taken out and put into any gap without
/// moving anything else. One thread owns it.
/// </summary>
/// <remarks>
/// Its times are only a guide: taking work out can lengthen a setup, and it adds no services. The kernel times its order.
/// </remarks>
internal sealed class Slate
{
    private readonly Problem problem;
    private readonly ResourceRule? resources;

    /// <summary>By entry: the nodes, and then each time that a service is carried out.</summary>
    private readonly Berth?[] berths;

    /// <summary>By machine: its entries in order. An unlimited one has none.</summary>
    private readonly List<int>[] lines;
    private readonly Stack<(int Entry, Berth? Before)> journal = [];

    public Slate(Problem problem, int servicings)
    {
        (this.problem, berths) = (problem, new Berth?[problem.NodeCount + servicings]);
        lines = [.. Enumerable.Range(0, problem.MachineCount).Select(_ => new List<int>())];

        // No profile may ever forget a gap, whoever gets which work.
        Member[] everyone =
            [.. Enumerable.Range(0, problem.Staff.Count).Select(each => default(Member) with { Resource = (short)each })];
        resources = problem.Staff.Exists
            ? new(problem, Enumerable.Repeat(new Crew(0, everyone), berths.Length)) { Loyalty = int.MaxValue }
            : null;
    }

    public Problem Problem => problem;

    public Berth? this[int entry] => berths[entry];

    public IReadOnlyList<int> LineOf(int machine) => lines[machine];

    /// <summary>When an operation's job is there, as far as its predecessors are on the slate.</summary>
    public int ReadyOf(int node)
    {
        int ready = Math.Max(problem.Orders.Ready[problem.JobOf[node]], problem.Promises.Release[node]);
        foreach (int before in problem.Links.Before(node))
        {
            ready = Math.Max(ready, (berths[before]?.End ?? 0) + problem.Precedences.Wait[before]);
        }

        return ready;
    }

    /// <summary>The first place from a time on that disturbs nothing. Null if it would end after a limit.</summary>
    /// <param name="slot">An operation, a task or a service.</param>
    /// <param name="from">When its job is there.</param>
    /// <param name="limit">The limit.</param>
    /// <param name="anyFamily">Whether to leave room for a setup, since what comes before it is not known yet.</param>
    public Berth? Find(in Slot slot, int from, int limit = int.MaxValue, bool anyFamily = false)
    {
        var line = lines[slot.Machine];
        for (int gap = GapAt(line, from); gap <= line.Count; gap++)
        {
            int free = gap == 0 ? problem.MachineReady[slot.Machine] : berths[line[gap - 1]]!.Value.End;
            int until = gap == line.Count ? limit : Math.Min(limit, berths[line[gap]]!.Value.Begin);
            if (free > limit)
            {
                break;
            }

            if (until - Math.Max(free, from) >= slot.Duration && LeavesRoom(slot, line, gap)
                && Fit(slot, SetupIn(slot, line, gap, anyFamily), free, from, until) is { } berth)
            {
                return berth;
            }
        }

        return null;
    }

    /// <summary>The first operation of a machine that has less room for its setup than it needs by now.</summary>
    public int? ShortOfSetup(int machine)
    {
        int before = problem.Setups.FirstFamily[machine];
        foreach (int entry in problem.Setups.IsOn[machine] ? lines[machine] : [])
        {
            if (berths[entry]!.Value is var berth && FamilyOf(berth.Slot) is not Setups.None and var family)
            {
                if (problem.Setups.Between(machine, before, family) > berth.Setup)
                {
                    return entry;
                }

                before = family;
            }
        }

        return null;
    }

    public void Put(int entry, Berth berth)
    {
        journal.Push((entry, berths[entry]));
        Set(entry, berth);
    }

    public void Take(int entry)
    {
        journal.Push((entry, berths[entry]));
        Set(entry, null);
    }

    /// <summary>Makes what has been done so far final.</summary>
    public void Keep() => journal.Clear();

    public void Undo()
    {
        while (journal.TryPop(out var step))
        {
            Set(step.Entry, step.Before);
        }
    }

    /// <summary>
    /// For a slate that has every node. Nothing starts later than here, unless a setup or a service makes it.
    /// </summary>
    public Plan ToPlan(Kernel kernel)
    {
        Crew? CrewOf(int entry) =>
            berths[entry]!.Value.Booking.Crew is > 0 and var crew ? problem.Staff.Crews[crew] : null;
        int[] order = [.. Enumerable.Range(0, berths.Length).Where(entry => berths[entry] is not null)
            .OrderBy(entry => (berths[entry]!.Value.Arrival, berths[entry]!.Value.End))];
        int[] choice = problem.AlternativeStart[..^1];
        for (int node = 0; node < problem.OperationCount; node++)
        {
            choice[node] = berths[node]!.Value.Slot.AlternativeIn(problem);
        }

        Servicing[] services = [.. Enumerable.Range(problem.NodeCount, berths.Length - problem.NodeCount).Select(entry =>
            berths[entry] is { } berth ? new Servicing(berth.Slot.Node - problem.NodeCount, 0, 0, CrewOf(entry))
                : default)];
        return kernel.InOrder(choice, order, CrewOf, services);
    }

    /// <summary>How many entries of a line end by a time. Work of no length at that very time is among them.</summary>
    private int GapAt(List<int> line, int time)
    {
        var (low, high) = (0, line.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = berths[line[middle]]!.Value.End <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private void Set(int entry, Berth? berth)
    {
        if (berths[entry] is { } old)
        {
            lines[old.Slot.Machine].Remove(entry);
            Hold(old, sign: -1);
        }

        if ((berths[entry] = berth) is { } put)
        {
            if (!problem.IsUnlimited[put.Slot.Machine] && lines[put.Slot.Machine] is var line)
            {
                line.Insert(GapAt(line, put.Begin), entry);
            }

            Hold(put, sign: 1);
        }
    }

    private void Hold(in Berth berth, int sign)
    {
        if (berth.Booking.Crew > 0)
        {
            resources!.Commit(berth.Slot, berth.Setup, berth.Booking, sign);
        }
    }

    private Berth? Fit(in Slot slot, int setup, int free, int from, int until)
    {
        if (slot.Crew != 0)
        {
            var booking = resources!.Fit(slot, setup, Math.Max(free, from), until);
            return booking.Run.IsNever ? null : new(slot, setup, booking);
        }

        int start = slot.IsTask
            ? Math.Max(Math.Max(free, from), slot.Has(Traits.Timed) ? problem.Release[slot.Node] : 0)
            : problem.Hours.EarliestStart(
                slot.Node, slot.Machine, slot.Duration, free, setup, Math.Max(from, problem.Promises.Pin[slot.Node]));
        int end = slot.IsTask ? start + slot.Duration : problem.Hours.End(slot.Machine, start, slot.Duration);
        return end > until ? null
            : new(slot, setup, new(new Run(problem.Hours.SetupStart(slot.Machine, start, setup), start, end), 0, -1));
    }

    private int FamilyOf(in Slot slot) =>
        slot.IsTask || !problem.Setups.Exist ? Setups.None
            : problem.Setups.FamilyOn(slot.Machine, slot.Node, slot.Duration);

    private int SetupIn(in Slot slot, List<int> line, int gap, bool anyFamily)
    {
        var (family, before) = (FamilyOf(slot), Setups.None);
        if (family == Setups.None)
        {
            return 0;
        }

        for (int index = gap - 1; index >= 0 && before == Setups.None; index--)
        {
            before = FamilyOf(berths[line[index]]!.Value.Slot);
        }

        before = anyFamily ? Setups.Unlisted : before == Setups.None ? problem.Setups.FirstFamily[slot.Machine] : before;
        return problem.Setups.Between(slot.Machine, before, family);
    }

    /// <summary>Whether an operation there makes no later setup longer, and no service due.</summary>
    private bool LeavesRoom(in Slot slot, List<int> line, int gap)
    {
        int family = FamilyOf(slot);
        for (int index = gap; family != Setups.None && index < line.Count; index++)
        {
            if (berths[line[index]]!.Value is var next && FamilyOf(next.Slot) is not Setups.None and var later)
            {
                return problem.Setups.Between(slot.Machine, family, later) <= next.Setup && FitsRounds(slot, line, gap);
            }
        }

        return slot.IsTask || FitsRounds(slot, line, gap);
    }

    private bool FitsRounds(in Slot slot, List<int> line, int gap)
    {
        var services = problem.Services;
        for (int service = services.FirstOf(slot.Machine); service < services.FirstOf(slot.Machine + 1); service++)
        {
            var (before, beginsFresh) = WearFrom(line, gap - 1, -1, service);
            var (after, endsFresh) = WearFrom(line, gap, 1, service);
            long wear = before + after + (beginsFresh ? 0 : services.Used[service]);

            // Behind all other work a service can be added, which delays nothing else.
            if ((after > 0 || endsFresh) && wear + services.SizeOf(service, slot.Duration) > services.Every[service])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The work from an entry of a line on, in one direction, and whether that ends at the service.</summary>
    private (long Wear, bool IsServiced) WearFrom(List<int> line, int index, int step, int service)
    {
        long wear = 0;
        for (; index >= 0 && index < line.Count; index += step)
        {
            var slot = berths[line[index]]!.Value.Slot;
            if (slot.Node == problem.NodeCount + service)
            {
                return (wear, true);
            }

            wear += slot.IsTask ? 0 : problem.Services.SizeOf(service, slot.Duration);
        }

        return (wear, false);
    }
}
