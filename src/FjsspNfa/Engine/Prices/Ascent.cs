using System.Numerics;
using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Prices;

/// <summary>Moves prices toward those that prove most: overbooked cells get dearer by a factor, with momentum.</summary>
/// <remarks>
/// The paths jump about from step to step, and the prices with them, so their running mean proves more. A poor ascent
/// can weaken a bound, but never falsify it.
/// </remarks>
/// <param name="tariffs">Where the bookings are.</param>
/// <param name="cushion">What a free cell is taken to cost, so that a factor can move it.</param>
/// <param name="gait">How it goes.</param>
internal sealed class Ascent(Tariffs tariffs, float cushion, Gait gait)
{
    /// <summary>
    /// A machine supplies one family at a time and all of it, so surcharges swing more, and get less stride.
    /// </summary>
    private const float SurchargeStride = 0.6f;

    private readonly float[][] excesses = tariffs.NewRows();

    public Gait Gait { get; set; } = gait;

    /// <summary>By row and cell, as is the next.</summary>
    public float[][] Prices { get; } = tariffs.NewRows();

    public float[][] Means { get; } = tariffs.NewRows();

    /// <summary>Forgets the way so far.</summary>
    public void StartFrom(float[][] prices)
    {
        foreach (var (index, row) in prices.Index())
        {
            row.CopyTo(Prices[index], 0);
            row.CopyTo(Means[index], 0);
            Array.Clear(excesses[index]);
        }
    }

    /// <summary>Carries all that is known of some cells to others.</summary>
    public void Move(int from, int to, int count)
    {
        foreach (float[] row in Prices.Concat(Means).Concat(excesses))
        {
            Array.Copy(row, from, row, to, count);
        }
    }

    /// <summary>Goes by the last bookings.</summary>
    /// <param name="stride">The share by which a price rises if one more than it can take wants its cell.</param>
    /// <param name="factor">For all prices alike.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(float stride, float factor = 1)
    {
        var (momentum, newestShare, mostExcess) = Gait;
        Vector<float> most = new(tariffs.MostPrice), trace = new(Gait.Trace), mostBooked = new(mostExcess);
        foreach (var (row, machine) in tariffs.MachineOf.Index())
        {
            var (prices, means, smooth, booked) = (Prices[row], Means[row], excesses[row], tariffs.Excess[row]);
            var (under, share, pace) =
                row == machine ? (prices, 0f, stride) : (Prices[machine], 1f, stride * SurchargeStride);
            for (int cell = 0; cell < tariffs.Cells; cell += Vector<float>.Count)
            {
                Vector<float> price = new(prices, cell), mean = new(means, cell);
                var excess = (momentum * new Vector<float>(smooth, cell)) + trace
                    + ((1 - momentum) * Vector.MinNative(new(booked, cell), mostBooked));
                var charged = price + (share * new Vector<float>(under, cell)) + new Vector<float>(cushion);
                price = Vector.ClampNative(factor * (price + (pace * charged * excess)), default, most);
                excess.CopyTo(smooth, cell);
                price.CopyTo(prices, cell);
                (mean + (newestShare * (price - mean)) + trace).CopyTo(means, cell);
            }
        }
    }
}
