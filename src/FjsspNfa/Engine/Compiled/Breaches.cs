namespace FjsspNfa.Engine.Compiled;

/// <summary>
/// The parts of a plan's breach: an overrun counts most, then how many rules are missed, then the ticks.
/// </summary>
internal static class Breaches
{
    public const long One = 1L << 36, Overrun = 1L << 58;
}
