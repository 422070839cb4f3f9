namespace FjsspNfa.Engine.Compiled;

/// <summary>A plan's breach as one number: an overrun counts most, then how many rules are missed, then the ticks.</summary>
internal static class Breaches
{
    public const long One = 1L << 36, Overrun = 1L << 58;

    public static long CountIn(long breach) => breach % Overrun / One;

    public static long TicksIn(long breach) => breach % One;
}
