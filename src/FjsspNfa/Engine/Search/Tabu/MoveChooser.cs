using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>Puts a node on an alternative's machine, with so many other nodes before it.</summary>
internal readonly record struct Move(int Node, int Alternative, int Position);

/// <summary>Keeps the best of the moves that the neighbourhoods propose, breaking ties at random.</summary>
internal sealed class MoveChooser(TabuList tabu)
{
    private Rng random = new(0);
    private Move best;
    private Move fallback;
    private int ties;
    private int forbidden;
    private double aspiration;

    /// <summary>The value to beat. A neighbourhood may skip any move that cannot reach it.</summary>
    public double Threshold { get; private set; }

    /// <summary>The best allowed move or, if all are tabu, any of them.</summary>
    public Move? Choice => ties > 0 ? best : forbidden > 0 ? fallback : null;

    /// <param name="aspirationValue">A move of at most this value promises a new best, and is allowed even if tabu.</param>
    /// <param name="source">The random numbers for ties.</param>
    public void Reset(double aspirationValue, Rng source)
    {
        (aspiration, random) = (aspirationValue, source);
        Threshold = double.PositiveInfinity;
        ties = forbidden = 0;
    }

    public void Consider(Move move, double value)
    {
        if (value > Threshold)
        {
            return;
        }

        if (value > aspiration && tabu.Forbids(move))
        {
            fallback = ties == 0 && random.Next(++forbidden) == 0 ? move : fallback;
        }
        else if (value < Threshold)
        {
            (best, Threshold, ties) = (move, value, 1);
        }
        else if (random.Next(++ties) == 0)
        {
            best = move;
        }
    }
}
