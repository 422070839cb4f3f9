using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Construction;

/// <summary>The settings of a plant's dispatching. Which suit a shop is found by trying.</summary>
/// <param name="Stretch">How much time is allowed for each tick of a job's remaining work.</param>
/// <param name="Foresight">The slack, in mean durations, at which a job counts for less by a factor of e.</param>
/// <param name="Brevity">The power by which a job counts for less the more work it still needs.</param>
/// <param name="Scarcity">The power by which a machine's time is dearer the busier it is.</param>
/// <param name="Batching">How much a mean duration of setup or waiting counts against an operation.</param>
/// <param name="Thrift">What a tick of work counts for, against a tick of queue, in choosing a machine.</param>
/// <param name="Tolerance">How much slower than the chosen machine another may be that can also take the operation.</param>
/// <param name="Specialism">The power by which a machine prefers what it does fastest.</param>
internal sealed record DispatchRule(
    double Stretch, double Foresight, double Brevity, double Scarcity,
    double Batching, double Thrift, double Tolerance, double Specialism)
{
    public static DispatchRule Usual { get; } = new(
        Stretch: 1.1, Foresight: 14, Brevity: 0.4, Scarcity: 3, Batching: 4, Thrift: 7, Tolerance: 0.1, Specialism: 2);

    /// <summary>A rule near this one, in about half of its settings.</summary>
    public DispatchRule Varied(Rng random)
    {
        double size = random.NextDouble();
        double Vary(double value, double most) => random.Next(2) == 0 ? value
            : Math.Clamp(value * Math.Exp(1.5 * size * (random.NextDouble() - random.NextDouble())), most / 1000, most);
        return new(
            Vary(Stretch, 20), Vary(Foresight, 1000), Vary(Brevity, 2), Vary(Scarcity, 20),
            Vary(Batching, 100), Vary(Thrift, 300), Vary(Tolerance, 3), Vary(Specialism, 30));
    }
}
