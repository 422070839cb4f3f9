namespace FjsspNfa.Model;

/// <summary>A span of time, which excludes its end.</summary>
/// <param name="Start">Its first instant.</param>
/// <param name="End">Not before its start.</param>
public sealed record Period(decimal Start, decimal End)
{
    internal decimal Length => End - Start;
}
