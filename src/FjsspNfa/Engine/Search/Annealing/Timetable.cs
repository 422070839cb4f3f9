using System.Numerics;
using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>The times of a list, and its critical tree: what each job that costs something has waited for.</summary>
/// <remarks>
/// At checkpoints along the list it keeps the front, and a price for each entry: what a tick's delay there costs along
/// the critical tree. An edit is swept from the checkpoint before it, and given up at the first one after it where
/// the priced delays exceed its allowance. That is an estimate, but an edit that is kept has been timed to the end.
/// </remarks>
internal sealed class Timetable
{
    private const int LeastStride = 32;

    private readonly OperationList list;
    private readonly Sweep sweep;
    private readonly int stride;
    private readonly int checkpoints;
    private readonly int[] front;
    private readonly int[] fronts;
    private readonly float[] price;
    private readonly float[] prices;
    private readonly int[] starts;
    private readonly int[] trialStarts;

    /// <summary>By rank: the entry of the front that was latest: the machine's, the job's or a part's.</summary>
    private readonly int[] waits;

    public Timetable(OperationList list, Sweep sweep)
    {
        (this.list, this.sweep) = (list, sweep);
        front = [.. sweep.FirstFront];
        price = new float[sweep.PricedWidth];
        stride = Math.Max(LeastStride, front.Length / 8);
        checkpoints = (list.Count + stride - 1) / stride;
        fronts = new int[(checkpoints + 1) * front.Length];
        prices = new float[checkpoints * price.Length];
        (starts, trialStarts, waits) = (new int[list.Count], new int[list.Count], new int[list.Count]);
        (Critical, Queued, BesideTask) = (new(list.Count), new(list.Count), new(list.Count));
        front.CopyTo(fronts, 0);
    }

    /// <summary>The operations of the critical tree.</summary>
    public RankSet Critical { get; }

    /// <summary>Those of them that have waited for their machine.</summary>
    public RankSet Queued { get; }

    /// <summary>The operations that could go before or after a maintenance task.</summary>
    public RankSet BesideTask { get; }

    /// <summary>By job, after an edit that was timed to the end.</summary>
    public ReadOnlySpan<int> Completions => sweep.CompletionsIn(front);

    public int SetupTime => sweep.SetupTimeIn(front);

    /// <summary>Times the edited list, unless it seems to add more than the allowance to the cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryEdit(double allowance)
    {
        int checkpoint = list.EditStart / stride;
        int rank = checkpoint * stride;
        FrontAt(checkpoint).CopyTo(front);
        for (checkpoint = (list.EditEnd + stride - 1) / stride; ; checkpoint++)
        {
            int end = Math.Min(list.Count, checkpoint * stride);
            sweep.Advance(front, list.Slots[rank..end], trialStarts.AsSpan(rank));
            rank = end;
            if (rank == list.Count || PricedDelay(checkpoint) > allowance)
            {
                return rank == list.Count;
            }
        }
    }

    /// <summary>Keeps the edit that was just timed to the end. Sorting the list may change its times again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KeepEdit()
    {
        trialStarts.AsSpan(list.EditStart).CopyTo(starts.AsSpan(list.EditStart));
        int first = list.SortFrom(list.EditStart, starts) / stride;
        FrontAt(first).CopyTo(front);
        BesideTask.KeepBelow(first * stride);
        for (int checkpoint = first; checkpoint < checkpoints; checkpoint++)
        {
            var ranks = (checkpoint * stride)..Math.Min(list.Count, (checkpoint + 1) * stride);
            sweep.Survey(front, list, ranks, starts, waits, BesideTask);
            front.CopyTo(FrontAt(checkpoint + 1));
        }

        list.KeepFrom(first * stride);
    }

    /// <summary>Traces the critical tree back from what a tick's delay of each job, and of setup, would cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(ReadOnlySpan<float> slopes, int firstJob)
    {
        Span<float> price = this.price;
        price.Clear();
        slopes.CopyTo(price[firstJob..]);
        var slots = list.Slots;
        Span<int> critical = Critical.Room, queued = Queued.Room;
        int criticalCount = 0, queuedCount = 0;
        for (int checkpoint = checkpoints - 1, rank = slots.Length - 1; checkpoint >= 0; checkpoint--)
        {
            for (int first = checkpoint * stride; rank >= first; rank--)
            {
                var (machine, job, wait) = ((int)slots[rank].Machine, slots[rank].Job, waits[rank]);
                float total = price[machine] + price[job];
                price[machine] = price[job] = 0;
                price[wait] += total;
                int isCritical = BitConverter.SingleToInt32Bits(total) > 0 ? 1 : 0;
                critical[criticalCount] = queued[queuedCount] = rank;
                criticalCount += isCritical;
                queuedCount += isCritical & (wait == machine ? 1 : 0);
            }

            price.CopyTo(prices.AsSpan(checkpoint * price.Length));
        }

        (Critical.Count, Queued.Count) = (criticalCount, queuedCount);
    }

    private Span<int> FrontAt(int checkpoint) => fronts.AsSpan(checkpoint * front.Length, front.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float PricedDelay(int checkpoint)
    {
        var sum = Vector<float>.Zero;
        for (int entry = 0; entry < price.Length; entry += Vector<int>.Count)
        {
            var delay = new Vector<int>(front, entry) - new Vector<int>(fronts, (checkpoint * front.Length) + entry);
            sum += Vector.ConvertToSingle(delay) * new Vector<float>(prices, (checkpoint * price.Length) + entry);
        }

        return Vector.Sum(sum);
    }
}
