using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>The windows of a list on which threads are at work. They never overlap. Not thread-safe.</summary>
internal sealed class Claims(int count, int size)
{
    private const int MostDraws = 8;

    /// <summary>In windows: how far before its focus one may have its middle.</summary>
    private const double Lead = 0.6;

    private readonly List<Range> taken = [];

    /// <summary>So many can be taken at once with ranks to spare.</summary>
    public int Seats => Math.Max(2, 2 * count / (3 * size));

    /// <summary>A window may stick out at either end, or the list's ends would seldom be in one.</summary>
    /// <param name="random">The random numbers.</param>
    /// <param name="focus">A rank that it should hold or come shortly before; -1 for any.</param>
    public Range Take(Rng random, int focus = -1)
    {
        for (int draw = 1; ; draw++)
        {
            int middle = focus < 0 || draw > MostDraws / 2
                ? random.Next(count)
                : Math.Max(0, focus - random.Next((int)(Lead * size) + 1));
            var (first, end) = (Math.Max(0, middle - (size / 2)), Math.Min(count, middle + ((size + 1) / 2)));
            var (low, high) = FreeAround(middle);
            if (middle >= low && middle < high && ((low <= first && end <= high) || draw > MostDraws))
            {
                taken.Add(Math.Max(first, low)..Math.Min(end, high));
                return taken[^1];
            }
        }
    }

    /// <summary>Gives a window up, and returns the ranks around it that no other thread has.</summary>
    public Range Release(Range window)
    {
        taken.Remove(window);
        var (low, high) = FreeAround(window.Start.Value);
        return low..high;
    }

    private (int Low, int High) FreeAround(int rank)
    {
        var (low, high) = (0, count);
        foreach (var other in taken)
        {
            (low, high) = other.Start.Value <= rank
                ? (Math.Max(low, other.End.Value), high)
                : (low, Math.Min(high, other.Start.Value));
        }

        return (low, high);
    }
}
