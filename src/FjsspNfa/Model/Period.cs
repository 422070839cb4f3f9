namespace FjsspNfa.Model;

/// <summary>A span of time, which excludes its end.</summary>
/// <param name="Start">Its first instant.</param>
/// <param name="End">Not before its start.</param>
public sealed record Period(decimal Start, decimal End)
{
    internal decimal Length => End - Start;

    internal bool Overlaps(decimal from, decimal to) => Start < End && Start < to && End > from;
}
