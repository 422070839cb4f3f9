using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Construction;

/// <summary>The settings of one construction. Which suit a shop is found by trying.</summary>
/// <param name="Pace">How much longer than its busiest machine's load the shop takes to pass all jobs.</param>
/// <param name="Lag">The share of its own length that a job still needs once the shop has had time for it.</param>
/// <param name="Ease">How far a job with time to spare moves its target toward its due date.</param>
/// <param name="Stretch">How much time is allowed for each tick of a job's remaining work.</param>
/// <param name="OwnShare">How much of its own duration an operation counts as remaining.</param>
/// <param name="Thrift">What a tick of work counts for, against a tick of delay, in choosing a machine.</param>
internal sealed record Recipe(double Pace, double Lag, double Ease, double Stretch, double OwnShare, double Thrift)
{
    public static Recipe Usual { get; } = new(Pace: 1.05, Lag: 0.7, Ease: 0.7, Stretch: 1.5, OwnShare: 0.5, Thrift: 1);

    /// <summary>A recipe near this one.</summary>
    public Recipe Varied(Rng random)
    {
        double size = random.NextDouble();
        double Vary(double value, double least, double most) =>
            Math.Clamp(value + (size * (most - least) * (random.NextDouble() - random.NextDouble()) / 2), least, most);
        return new(
            Vary(Pace, 0.8, 1.5), Vary(Lag, 0, 2), Vary(Ease, 0, 1),
            Vary(Stretch, 0, 5), Vary(OwnShare, 0, 1), Vary(Thrift, 0, 6));
    }
}
