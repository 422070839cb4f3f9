using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Timing;

/// <summary>Ranks to draw from.</summary>
internal sealed class RankSet(int capacity)
{
    private readonly int[] ranks = new int[capacity + 1];

    public int Count { get; set; }

    /// <summary>For filling without branches: write each rank, and count only those that belong.</summary>
    public Span<int> Room => ranks;

    public void Add(int rank) => ranks[Count++] = rank;

    public int Draw(Rng random) => ranks[random.Next(Count)];

    /// <summary>For a set that was filled in rising order.</summary>
    public void KeepBelow(int rank)
    {
        while (Count > 0 && ranks[Count - 1] >= rank)
        {
            Count--;
        }
    }
}
