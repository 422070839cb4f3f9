using MathNet.Numerics.Distributions;

namespace FjsspNfa.Studies.Summaries;

/// <summary>On how many instances one method did better than, as well as, and worse than another.</summary>
internal readonly record struct Comparison(int Wins, int Ties, int Losses)
{
    /// <summary>
    /// The exact two-sided sign test. It uses no magnitudes, so instances of any scale count alike, and a run without
    /// a schedule is simply a loss.
    /// </summary>
    public double PValue => Wins == Losses ? 1 : Math.Min(1, 2 * Binomial.CDF(0.5, Wins + Losses, Math.Min(Wins, Losses)));

    /// <summary>Compares, on each instance, one method with the best of its rivals.</summary>
    public static Comparison Of(IEnumerable<(MethodOnInstance Own, IEnumerable<MethodOnInstance> Rivals)> instances)
    {
        var signs = instances
            .Select(each => (Own: each.Own.Standing, Rival: each.Rivals.Min(rival => rival.Standing)))
            .Where(pair => pair.Own is not null && pair.Rival is not null)
            .Select(pair => pair.Own!.Value.CompareTo(pair.Rival!.Value))
            .ToList();
        return new Comparison(signs.Count(sign => sign < 0), signs.Count(sign => sign == 0), signs.Count(sign => sign > 0));
    }
}
