using System.Numerics;

namespace FjsspNfa.Certificates;

/// <summary>
/// What a weighing says of every schedule: the criteria, each times its factor, add up to at least a constant plus
/// what each operation counts on its machine.
/// </summary>
internal sealed class Inequality
{
    private readonly (long Makespan, long MaxWorkload, Window Window)[] weights;
    private readonly long totalWeight;

    public Inequality(TickShop shop, Weighing weighing, long leastMakespan)
    {
        (weights, totalWeight) = (new (long, long, Window)[shop.Stops.Length], weighing.TotalWorkload);
        foreach (var each in weighing.Machines)
        {
            var window = new Window(shop.ToTicks(each.Head), shop.ToTicks(each.Tail));
            weights[shop.MachineNumbers[each.Machine]] = (each.Makespan, each.MaxWorkload, window);
        }

        Factors = [0, 0, totalWeight];
        foreach (var (machine, weight) in weights.Index())
        {
            Factors[Region.Makespan] += weight.Makespan;
            Factors[Region.MaxWorkload] += weight.MaxWorkload;
            LeastSum += Weigh(machine, weight.Window.Overhead(shop.Stops[machine], leastMakespan), shop.Upkeep(machine));
        }

        foreach (var step in shop.Steps)
        {
            LeastSum += step.Ways.Min(way => CountOf(step, way));
        }
    }

    /// <summary>By criterion.</summary>
    public BigInteger[] Factors { get; }

    /// <summary>With each operation on the machine where it counts least.</summary>
    public BigInteger LeastSum { get; }

    public Int128 CountOf(Step step, Way way) =>
        Weigh(way.Machine, weights[way.Machine].Window.Holds(step, way), way.Duration);

    private Int128 Weigh(int machine, long insideWindow, long work) =>
        ((Int128)weights[machine].Makespan * insideWindow) + (((Int128)weights[machine].MaxWorkload + totalWeight) * work);
}

/// <summary>A machine's time from the head until the tail before the makespan. What lies in it cannot overlap.</summary>
internal readonly record struct Window(long Head, long Tail)
{
    /// <summary>The least of an operation that lies inside.</summary>
    public long Holds(Step step, Way way) => Inside(way.Duration, step.Head, step.Tail);

    /// <summary>The least of the makespan that is outside, or taken by maintenance.</summary>
    /// <remarks>If head and tail overlap, nothing is forced inside, so the least makespan is still a safe sum.</remarks>
    public long Overhead(Stop[] stops, long leastMakespan)
    {
        long overhead = Math.Min(Head + Tail, leastMakespan);
        foreach (var stop in stops)
        {
            overhead += Inside(stop.Duration, stop.EarliestStart, leastMakespan - stop.LatestEnd);
        }

        return overhead;
    }

    /// <summary>The least of some work that lies inside, if so much lies before and after it.</summary>
    public long Inside(long duration, long head, long tail) =>
        Math.Max(0, duration - Math.Max(0, Head - head) - Math.Max(0, Tail - tail));
}
