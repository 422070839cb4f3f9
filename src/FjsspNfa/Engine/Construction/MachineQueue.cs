using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Construction;

/// <summary>The operations that wait for one machine. An entry stays until the machine finds it placed.</summary>
/// <remarks>
/// To weigh a whole queue for each operation takes the square of its length. So the machine sees only so many entries,
/// and the best of its own family. The others wait in heaps, and come into view by their urgency.
/// </remarks>
/// <param name="urgencies">By which they do.</param>
/// <param name="ends">By operation: negative until it is placed.</param>
/// <param name="width">How many are in view.</param>
internal sealed class MachineQueue(Urgencies urgencies, int[] ends, int width)
{
    private readonly List<Entry> inView = [];
    private readonly List<Entry> arrivals = [];

    // Urgency rises at one rate until the slack is gone, and then stands still. So each of these two keeps its order.
    private readonly PriorityQueue<Entry, double> withSlack = new();
    private readonly PriorityQueue<Entry, double> pressing = new();

    private readonly Dictionary<int, PriorityQueue<Entry, double>> byFamily = [];
    private double hiddenWork;

    /// <summary>The machine's share of the work in its queue.</summary>
    public double Backlog { get; set; }

    public void Add(in Entry entry)
    {
        arrivals.Add(entry);
        Backlog += entry.Share;
    }

    public void Clear()
    {
        inView.Clear();
        arrivals.Clear();
        withSlack.Clear();
        pressing.Clear();
        byFamily.Clear();
        (hiddenWork, Backlog) = (0, 0);
    }

    /// <summary>Empty only if nothing waits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Entry> View(int now)
    {
        if (withSlack.Count + pressing.Count == 0 && inView.Count + arrivals.Count <= width)
        {
            inView.AddRange(arrivals);
        }
        else
        {
            arrivals.ForEach(Hide);
        }

        arrivals.Clear();
        double work = DropPlaced();
        while (inView.Count < width && MostUrgentHeap(now) is { } heap)
        {
            var entry = heap.Dequeue();
            hiddenWork -= entry.Share;
            if (ends[entry.Operation] < 0)
            {
                inView.Add(entry);
                work += entry.Share;
            }
        }

        Backlog = work + hiddenWork;
        return CollectionsMarshal.AsSpan(inView);
    }

    /// <summary>The first of a family that has had to wait out of view, if any.</summary>
    public Entry? FirstHiddenOf(int family)
    {
        for (var heap = byFamily.GetValueOrDefault(family); heap?.Count > 0; heap.Dequeue())
        {
            if (ends[heap.Peek().Operation] < 0)
            {
                return heap.Peek();
            }
        }

        return null;
    }

    private void Hide(Entry entry)
    {
        double key = entry.Slowness - urgencies.WhileSlack(entry.Operation);
        withSlack.Enqueue(entry, key);
        hiddenWork += entry.Share;
        if (entry.Family != Setups.None)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(byFamily, entry.Family, out _) ??= new()).Enqueue(entry, key);
        }
    }

    /// <summary>Gives the work that stays in view.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double DropPlaced()
    {
        var all = CollectionsMarshal.AsSpan(inView);
        var (kept, work) = (0, 0.0);
        foreach (var entry in all)
        {
            if (ends[entry.Operation] < 0)
            {
                (all[kept++], work) = (entry, work + entry.Share);
            }
        }

        CollectionsMarshal.SetCount(inView, kept);
        return work;
    }

    private PriorityQueue<Entry, double>? MostUrgentHeap(int now)
    {
        double UrgencyOf(Entry entry) => urgencies.Of(entry.Operation, now) - entry.Slowness;
        while (withSlack.Count > 0 && !urgencies.HasSlack(withSlack.Peek().Operation, now))
        {
            var entry = withSlack.Dequeue();
            pressing.Enqueue(entry, -UrgencyOf(entry));
        }

        return pressing.Count == 0 ? (withSlack.Count == 0 ? null : withSlack)
            : withSlack.Count > 0 && UrgencyOf(withSlack.Peek()) > UrgencyOf(pressing.Peek()) ? withSlack
            : pressing;
    }

    /// <param name="Operation">Its node.</param>
    /// <param name="Alternative">On this machine.</param>
    /// <param name="Family">That counts on this machine.</param>
    /// <param name="Slowness">What it loses in urgency since another machine is faster.</param>
    /// <param name="Share">Its duration, divided among the machines in whose queues it is.</param>
    internal readonly record struct Entry(int Operation, int Alternative, int Family, float Slowness, float Share);
}
