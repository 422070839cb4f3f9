using FjsspNfa.Model;

namespace FjsspNfa.Engine.Compiled;

/// <summary>
/// The stretches of a machine on shifts that overtime, or a change of the clocks, makes longer than usual.
/// </summary>
internal sealed class RareStretches
{
    private readonly List<(decimal Start, decimal End)> stretches = [];

    /// <summary>The longest of those that come back each year.</summary>
    private readonly decimal yearly;

    public RareStretches(OpeningHours hours, decimal tick, bool changesClocks)
    {
        decimal until = hours.SettlesAt + (changesClocks ? hours.Year : 0);
        foreach (var (start, end) in hours.Stretches().TakeWhile(stretch => stretch.Start <= until))
        {
            if (end - start > hours.LongestStretch)
            {
                stretches.Add((start / tick, end / tick));
                yearly = start > hours.SettlesAt ? Math.Max(yearly, (end - start) / tick) : yearly;
            }
        }
    }

    public bool CanHold(int from, int duration) =>
        duration <= yearly || stretches.Exists(stretch => Math.Max(from, stretch.Start) + duration <= stretch.End);
}
