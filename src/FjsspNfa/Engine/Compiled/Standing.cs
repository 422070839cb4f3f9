namespace FjsspNfa.Engine.Compiled;

/// <summary>How plans rank: by breach, and then by cost. Less is better.</summary>
internal readonly record struct Standing(long Breach, long Cost)
{
    public static Standing Worst => new(long.MaxValue, long.MaxValue);

    public bool Beats(Standing other) => Breach == other.Breach ? Cost < other.Cost : Breach < other.Breach;
}
