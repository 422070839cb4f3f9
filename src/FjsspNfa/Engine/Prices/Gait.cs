namespace FjsspNfa.Engine.Prices;

/// <summary>How an ascent goes.</summary>
/// <param name="Momentum">The share of the past in the excess that a step goes by.</param>
/// <param name="NewestShare">That of a step in the running mean.</param>
/// <param name="MostExcess">More overbooking than this counts no more.</param>
internal sealed record Gait(float Momentum, float NewestShare, float MostExcess = float.MaxValue)
{
    /// <summary>Keeps what fades from becoming so small that the processor slows down.</summary>
    public const float Trace = 1e-9f;

    /// <summary>A stride that shrinks by the same factor in each step.</summary>
    /// <param name="first">At first.</param>
    /// <param name="last">At the end.</param>
    /// <param name="progress">From 0 to 1.</param>
    public static float Stride(double first, double last, double progress) =>
        (float)(first * Math.Pow(last / first, progress));
}
