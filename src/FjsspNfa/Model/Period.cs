namespace FjsspNfa.Model;

/// <summary>A span of time, which excludes its end.</summary>
/// <param name="Start">Its first instant.</param>
/// <param name="End">Not before its start.</param>
public sealed record Period(decimal Start, decimal End)
{
    internal decimal Length => End - Start;

    internal static List<Period> CountedFrom(decimal origin, IEnumerable<Period> spans) =>
        [.. spans.Select(span => new Period(span.Start - origin, span.End - origin))];

    internal bool Overlaps(decimal from, decimal to) => Start < End && Start < to && End > from;
}
