using System.Numerics;
using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Model;

namespace FjsspNfa.Engine.Compiled;

/// <summary>A machine's or a resource's hours in ticks. Safe to use from any thread.</summary>
/// <remarks>
/// Counted in <em>open time</em>, the ticks for which the machine has been open, durations and setups add up as if it
/// never closed. So the engines convert to that, and back. Weeks are laid out only as far as they are asked for.
/// </remarks>
internal sealed class Calendar
{
    private const int FirstStretches = 64;

    private readonly Lock gate = new();
    private readonly List<(int Start, int End)> laidOut = [];
    private readonly IEnumerator<Period> unread;
    private readonly Scales scales;
    private readonly Lazy<RareStretches> rare;
    private Table table;

    public Calendar(OpeningHours hours, Scales scales, bool changesClocks)
    {
        (unread, this.scales) = (hours.Stretches().GetEnumerator(), scales);
        rare = new(() => new RareStretches(hours, scales.Tick, changesClocks));
        UsualStretch = (int)Math.Min(int.MaxValue, hours.LongestStretch / scales.Tick);
        (OpenShare, Density) = (hours.OpenShare, hours.Density * (double)scales.Tick);
        table = LayOut(FirstStretches);
        IsAlwaysOpen = laidOut is [(0, int.MaxValue)];
    }

    public bool IsAlwaysOpen { get; }

    /// <summary>Work of up to this length finds a stretch every week.</summary>
    public int UsualStretch { get; }

    public double OpenShare { get; }

    /// <summary>About how many stretches have to be laid out for each tick.</summary>
    public double Density { get; }

    /// <summary>The open time before an instant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ToOpen(int time)
    {
        var known = time < table.KnownTime ? table : Reaching(time, open: 0);
        int index = known.IndexOfTime(time);
        return -Branchless.Max(known.Starts[index] - time - known.Opens[index], -known.Opens[index + 1]);
    }

    /// <summary>The open instant that has so much open time before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartAt(int open)
    {
        var known = open < table.KnownOpen ? table : Reaching(time: 0, open);
        int index = known.IndexOfOpen(open);
        return known.Starts[index] + (open - known.Opens[index]);
    }

    /// <summary>The first instant that has so much open time before it, which must be more than none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndAt(int open) => StartAt(open - 1) + 1;

    /// <summary>What is left of the stretch that holds an instant, or else the next one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Start, int End) StretchFrom(int time)
    {
        if (IsAlwaysOpen)
        {
            return (time, int.MaxValue);
        }

        var known = time < table.KnownTime ? table : Reaching(time, open: 0);
        int index = known.IndexOfTime(time);
        index += time >= known.Ends[index] ? 1 : 0;
        return (Math.Max(time, known.Starts[index]), known.Ends[index]);
    }

    /// <summary>In open time: the first start from which work needs no pause.</summary>
    public int Unbroken(int open, int duration)
    {
        if (duration > UsualStretch && !CanHold(StartAt(open), duration))
        {
            return Math.Max(open, ToOpen(scales.CalendarEnd));
        }

        while (true)
        {
            var known = open < table.KnownOpen ? table : Reaching(time: 0, open);
            int closes = known.Opens[known.IndexOfOpen(open) + 1];
            if (duration <= closes - open)
            {
                return open;
            }

            open = closes;
        }
    }

    /// <summary>False only if no stretch from that time on, however late, is long enough.</summary>
    public bool CanHold(int from, int duration) => duration <= UsualStretch || rare.Value.CanHold(from, duration);

    /// <summary>The stretches that meet a span of time, each with the closed time before it.</summary>
    public IEnumerable<(int Start, int End, int Closed)> StretchesIn(int from, int to)
    {
        var known = Reaching(to, open: 0);
        for (int index = known.IndexOfTime(Math.Max(0, from)); index < known.Starts.Length - 1
            && known.Starts[index] < to; index++)
        {
            int start = known.Starts[index], closed = start - known.Opens[index];
            int end = (int)Math.Min(int.MaxValue, (long)known.Opens[index + 1] + closed);
            if (end > Math.Max(from, start))
            {
                yield return (start, end, closed);
            }
        }
    }

    private Table Reaching(int time, int open)
    {
        lock (gate)
        {
            while (time >= table.KnownTime || open >= table.KnownOpen)
            {
                Volatile.Write(ref table, LayOut(2 * laidOut.Count));
            }

            return table;
        }
    }

    private Table LayOut(int count)
    {
        while (laidOut.Count < count && laidOut is not [.., (_, int.MaxValue)])
        {
            var (start, end) = unread.MoveNext() ? unread.Current : new Period(OpeningHours.Forever, OpeningHours.Forever);
            (start, end) = scales.Tick == 1 ? (start, end) : (start / scales.Tick, end / scales.Tick);
            laidOut.Add(((int)Math.Min(start, scales.CalendarEnd), end >= scales.CalendarEnd ? int.MaxValue : (int)end));
        }

        return new Table(laidOut);
    }

    /// <summary>
    /// Stretches from time 0 on, the first of which is empty, with an index into them by time and by open time.
    /// </summary>
    private sealed class Table
    {
        private readonly (int[] Buckets, int Shift) byTime;
        private readonly (int[] Buckets, int Shift) byOpen;

        public Table(List<(int Start, int End)> stretches)
        {
            (Starts, Opens) =
                ([0, .. stretches.Select(stretch => stretch.Start), int.MaxValue], new int[stretches.Count + 2]);
            foreach (var (index, (start, end)) in stretches.Index())
            {
                Opens[index + 2] = end == int.MaxValue ? end : Opens[index + 1] + (end - start);
            }

            Ends = [0, .. stretches.Select(stretch => stretch.End)];
            (KnownTime, KnownOpen) = (stretches[^1].End, Opens[^1]);
            (byTime, byOpen) = (Index(Starts), Index(Opens));
        }

        /// <summary>By stretch, with one more entry.</summary>
        public int[] Starts { get; }

        /// <summary>By stretch.</summary>
        public int[] Ends { get; }

        /// <summary>By stretch: the open time before it, with one more entry.</summary>
        public int[] Opens { get; }

        public int KnownTime { get; }

        public int KnownOpen { get; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int IndexOfTime(int time) => LastAtMost(time, Starts, byTime);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int IndexOfOpen(int open) => LastAtMost(open, Opens, byOpen);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static int LastAtMost(int value, int[] rising, in (int[] Buckets, int Shift) index)
        {
            int found = index.Buckets[Math.Min(value >> index.Shift, index.Buckets.Length - 1)];

            // The first step is a coin toss, so it is taken without a jump. A second is rare.
            found += (rising[found + 1] - 1 - value) >>> 31;
            while (rising[found + 1] <= value)
            {
                found++;
            }

            return found;
        }

        private static (int[] Buckets, int Shift) Index(int[] rising)
        {
            const int BucketsPerStretch = 8;
            int shift = BitOperations.Log2((uint)(rising[^2] / (BucketsPerStretch * rising.Length))) + 1;
            var buckets = new int[(rising[^2] >> shift) + 1];
            for (int bucket = 0, found = 0; bucket < buckets.Length; buckets[bucket++] = found)
            {
                while (rising[found + 1] <= bucket << shift)
                {
                    found++;
                }
            }

            return (buckets, shift);
        }
    }
}
