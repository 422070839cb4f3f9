using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;

namespace FjsspNfa.Proofs;

/// <summary>Where points of a front may still be missing, as limits on the criteria.</summary>
/// <remarks>
/// One search for "better than each known point in some criterion" would do, but its linear relaxation is far weaker
/// than that of plain limits.
/// </remarks>
internal sealed class OpenZones(IReadOnlyList<Criterion> criteria)
{
    private readonly List<Score> open = [Score.Unlimited];
    private readonly List<Score> empty = [];

    /// <summary>Null once the front is complete.</summary>
    public Score? Next => open.Count > 0 ? open[0] : null;

    public void MarkEmpty(Score zone)
    {
        open.Remove(zone);
        empty.Add(zone);
    }

    /// <summary>Each zone that holds the point gives way to its parts that beat the point in one criterion.</summary>
    public void Exclude(Score point)
    {
        List<Score> parts =
        [
            .. from zone in open
               where point.IsAtMost(zone)
               from beaten in criteria
               where point[beaten] > 0
               select Score.From(criterion => criterion == beaten ? point[criterion] - 1 : zone[criterion]),
        ];
        open.RemoveAll(zone => point.IsAtMost(zone));
        bool IsCovered(Score part) => open.Concat(empty).Concat(parts.Except([part])).Any(other => part.IsAtMost(other));
        open.AddRange([.. parts.Distinct().Where(part => !IsCovered(part))]);
    }
}
