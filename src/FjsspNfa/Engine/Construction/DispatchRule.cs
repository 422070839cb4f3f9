using FjsspNfa.Engine.Compiled;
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

    /// <summary>For a shop with resources.</summary>
    public static DispatchRule Staffed { get; } = new(
        Stretch: 1.5, Foresight: 17, Brevity: 0.8, Scarcity: 5,
         Batching: 3.2, Thrift: 3, Tolerance: 0.07, Specialism: 4)
    {
        Sparing = 6,
        Nightfall = 0.6,
        Kinship = 3,
    };

    /// <summary>The ticks of waiting that it is worth to spare the busiest resource one of work.</summary>
    public double Sparing { get; init; }

    /// <summary>What a tick counts for in which a machine waits for somebody to start it, against one of setup.</summary>
    public double Nightfall { get; init; }

    /// <summary>What a tick of setup counts for, against a tick of queue, in choosing a machine.</summary>
    public double Kinship { get; init; }

    /// <summary>
    /// By how much the logarithm of its urgency tops all others when work must start for a deadline or a pin.
    /// </summary>
    public double Firmness { get; init; }

    /// <summary>How much faster than the usual urgency that falls with its slack.</summary>
    public double Wariness { get; init; }

    public static DispatchRule For(Problem problem)
    {
        var rule = problem.HasStaffedWork ? Staffed : Usual;
        return problem.Promises.CanBeMissed ? rule with { Firmness = 3, Wariness = 2 } : rule;
    }

    /// <summary>A rule near this one, in about half of its settings.</summary>
    public DispatchRule Varied(Rng random)
    {
        double size = random.NextDouble();
        double Vary(double value, double most) => random.Next(2) == 0 ? value
            : Math.Clamp(value * Math.Exp(1.5 * size * (random.NextDouble() - random.NextDouble())), most / 1000, most);
        var varied = new DispatchRule(
            Vary(Stretch, 20), Vary(Foresight, 1000), Vary(Brevity, 2), Vary(Scarcity, 20),
            Vary(Batching, 100), Vary(Thrift, 300), Vary(Tolerance, 3), Vary(Specialism, 30));
        varied = Firmness == 0 ? varied : varied with { Firmness = Vary(Firmness, 100), Wariness = Vary(Wariness, 30) };
        return Sparing == 0
            ? varied
            : varied with { Sparing = Vary(Sparing, 100), Nightfall = Vary(Nightfall, 10), Kinship = Vary(Kinship, 100) };
    }
}
