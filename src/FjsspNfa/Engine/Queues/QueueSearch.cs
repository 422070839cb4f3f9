using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FjsspNfa.Engine.Queues;

/// <summary>
/// Finds the cheapest order in which a station can serve some customers, by A* over the orders' beginnings.
/// </summary>
/// <remarks>
/// A beginning costs at least what it has so far, and what each customer would if it came next. Of two that have served
/// the same and end with the same family, one is dropped if it is nowhere sooner and no cheaper.
/// </remarks>
internal sealed class QueueSearch(CancellationToken stop)
{
    private const int None = -1;

    private readonly List<Label> labels = [];

    /// <summary>By label and customer: its next visit, and from when that can start.</summary>
    private readonly List<(int Visit, int Ready)> waiting = [];

    /// <summary>By the hash of what is served: the newest such label.</summary>
    private readonly Dictionary<long, int> newest = [];

    private readonly PriorityQueue<int, (long Cost, int Time)> open = new();

    private Station station = null!;

    /// <summary>Customer by customer, with a null after each.</summary>
    private Visit?[] visits = [];

    private int[] starts = [];

    /// <summary>
    /// Gives the least cost and its order or, if that takes more labels than allowed, a bound and no order.
    /// </summary>
    /// <param name="at">The station.</param>
    /// <param name="orders">Its customers, but for the tasks.</param>
    /// <param name="floor">A bound that is known. Any order that meets it will do.</param>
    /// <param name="mostLabels">The effort.</param>
    /// <param name="kept">An order that all but the last customer must keep. The cost is then no bound.</param>
    public (long Cost, List<Visit>? Order) Solve(
        Station at, IReadOnlyList<Customer> orders, long floor, int mostLabels, List<Visit>? kept = null)
    {
        Begin(at, orders, floor);
        while (open.TryDequeue(out int label, out var least))
        {
            if (labels[label].IsDropped)
            {
                continue;
            }

            if (labels[label].Served == visits.Length - starts.Length)
            {
                return (least.Cost, OrderOf(label));
            }

            if (labels.Count > mostLabels || stop.IsCancellationRequested)
            {
                return (least.Cost, null);
            }

            Extend(label, orders.Count, least.Cost, kept);
        }

        // The tasks do not fit by themselves, which is for others to report.
        return (floor, null);
    }

    private static long HashOf(int customer) => ((long)HashCode.Combine(customer) << 32) + HashCode.Combine(~customer);

    private void Begin(Station at, IReadOnlyList<Customer> orders, long floor)
    {
        const int MostTasks = 8;
        var (from, to) = (orders.Min(each => each.First.Head), orders.Max(each => each.To));
        List<Customer> customers = [.. orders, .. at.Tasks.Where(task => task.Meets(from, to)).Take(MostTasks)];
        (station, starts) = (at, new int[customers.Count]);
        visits = [.. customers.SelectMany(each => each.First.AndLater().Append(null))];
        labels.Clear();
        waiting.Clear();
        newest.Clear();
        open.Clear();
        waiting.AddRange(customers.Select(each => (Array.IndexOf(visits, each.First), each.First.Head)));
        labels.Add(new Label { Time = at.Ready, Family = at.FirstFamily, Parent = None });
        open.Enqueue(0, (floor, 0));
    }

    private Span<(int Visit, int Ready)> WaitingAt(int label) =>
        CollectionsMarshal.AsSpan(waiting).Slice(label * starts.Length, starts.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(int index, int orderCount, long floor, List<Visit>? kept)
    {
        var label = labels[index];
        for (int customer = 0; customer < starts.Length; customer++)
        {
            var (at, ready) = WaitingAt(index)[customer];
            bool isFree = kept is null || customer >= orderCount - 1;
            starts[customer] = visits[at] is { } visit && (isFree || kept![label.Kept] == visit)
                ? station.StartOf(visit, label.Time, label.Family, ready)
                : None;
        }

        for (int customer = 0; customer < starts.Length; customer++)
        {
            if (starts[customer] != None && !LeavesRoom(index, customer))
            {
                Serve(index, customer, floor, label.Kept + (customer < orderCount - 1 ? 1 : 0));
            }
        }
    }

    /// <summary>Whether another visit fits before this one without delaying it. That order is then no worse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool LeavesRoom(int label, int customer)
    {
        var queue = WaitingAt(label);
        var (visit, start) = (visits[queue[customer].Visit]!, starts[customer]);
        for (int other = 0; other < starts.Length; other++)
        {
            if (starts[other] != None && visits[queue[other].Visit] is { } first && starts[other] <= start - first.Duration
                && station.HasRoomAfter(first, station.From(first, starts[other]).End, visit, queue[customer].Ready, start))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Serve(int parent, int customer, long floor, int kept)
    {
        var (before, index, at) = (labels[parent], labels.Count, WaitingAt(parent)[customer].Visit);
        var prospect = station.From(visits[at]!, starts[customer]);
        var label = new Label
        {
            Hash = before.Hash + HashOf(customer),
            Cost = before.Cost + prospect.Cost,
            Time = prospect.End,
            Family = visits[at]!.Family,
            Served = before.Served + 1,
            Kept = kept,
            Parent = parent,
            Visit = at,
        };
        CollectionsMarshal.SetCount(waiting, (index + 1) * starts.Length);
        var queue = WaitingAt(index);
        WaitingAt(parent).CopyTo(queue);
        queue[customer] = (at + 1, prospect.NextReady);
        foreach (ref var each in queue)
        {
            each.Ready = visits[each.Visit] is null ? 0 : Math.Max(each.Ready, label.Time);
        }

        ref int rival = ref CollectionsMarshal.GetValueRefOrAddDefault(newest, label.Hash + label.Family, out _);
        if (!IsOutdone(label, queue, ref rival) && label.Cost + LeastToCome(label, queue) is < Station.Missed and var least)
        {
            (label.Rival, rival) = (rival, index);
            labels.Add(label);
            open.Enqueue(index, (Math.Max(floor, least), label.Time));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LeastToCome(in Label label, Span<(int Visit, int Ready)> queue)
    {
        long cost = 0;
        foreach (var (at, ready) in queue)
        {
            cost += visits[at] is { } visit
                ? station.LeastCostOf(visit, station.StartOf(visit, label.Time, label.Family, ready))
                : 0;
        }

        return cost;
    }

    /// <summary>Also drops the rivals that it outdoes. The first label is nobody's rival, so 0 ends their list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOutdone(in Label label, Span<(int Visit, int Ready)> queue, ref int rival)
    {
        for (ref int link = ref rival; link != 0;)
        {
            ref var other = ref CollectionsMarshal.AsSpan(labels)[link];
            if (IsNoWorse(other, WaitingAt(link), label, queue))
            {
                return true;
            }

            other.IsDropped = IsNoWorse(label, queue, other, WaitingAt(link));
            if (other.IsDropped)
            {
                link = other.Rival;
            }
            else
            {
                link = ref other.Rival;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNoWorse(
        in Label one, Span<(int Visit, int Ready)> ones, in Label other, Span<(int Visit, int Ready)> others)
    {
        bool holds = one.Cost <= other.Cost && one.Time <= other.Time && one.Family == other.Family;
        for (int customer = 0; holds && customer < ones.Length; customer++)
        {
            holds = ones[customer].Visit == others[customer].Visit && ones[customer].Ready <= others[customer].Ready;
        }

        return holds;
    }

    /// <summary>Without the tasks.</summary>
    private List<Visit> OrderOf(int label)
    {
        List<Visit> order = [];
        for (; labels[label].Parent != None; label = labels[label].Parent)
        {
            order.Add(visits[labels[label].Visit]!);
        }

        order.RemoveAll(station.IsTask);
        order.Reverse();
        return order;
    }

    /// <summary>The beginning of an order.</summary>
    private struct Label
    {
        public long Hash, Cost;
        public int Time, Family;

        /// <summary>How many visits it has, and how many of those are of the order that is kept.</summary>
        public int Served, Kept;

        public int Parent, Visit, Rival;
        public bool IsDropped;
    }
}
