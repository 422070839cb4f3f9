using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Bounds;

/// <summary>The price of each tick on one machine: constant within a period, and 0 after the last.</summary>
internal sealed class Tariff(int periods, int periodLength)
{
    private readonly long[] prices = new long[periods + 1];

    /// <summary>By period: the price of all ticks before it.</summary>
    private readonly long[] before = new long[periods + 1];

    /// <summary>The price of all of the machine's time.</summary>
    public long Total => before[periods];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(ReadOnlySpan<double> wanted, long most)
    {
        for (int period = 0; period < periods; period++)
        {
            prices[period] = (long)Math.Min(wanted[period], most);
            before[period + 1] = before[period] + (prices[period] * periodLength);
        }
    }

    public Booking BookingFor(int duration) => new(duration / periodLength, duration % periodLength);

    /// <summary>
    /// The least that work pays if it starts within the period, and how far into the period it then starts.
    /// </summary>
    /// <remarks>The price is linear in the start but for one bend, where the end crosses into another period.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long Price, int Offset) Cheapest(int period, Booking booking)
    {
        int last = Math.Min(period + booking.Periods, periods);
        long atStart = before[last] + (prices[last] * booking.Rest) - before[period];
        if (periodLength == 1)
        {
            return (atStart, 0);
        }

        int bend = periodLength - Math.Max(1, booking.Rest), afterBend = periodLength - 1 - bend;
        long atBend = atStart + (bend * (prices[last] - prices[period]));
        long atEnd = atBend + (afterBend * (prices[Math.Min(last + 1, periods)] - prices[period]));
        return atStart <= Math.Min(atBend, atEnd) ? (atStart, 0) : atBend <= atEnd ? (atBend, bend) : (atEnd, periodLength - 1);
    }

    /// <summary>A duration in whole periods and ticks.</summary>
    public readonly record struct Booking(int Periods, int Rest);
}
