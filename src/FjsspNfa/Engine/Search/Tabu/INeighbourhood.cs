using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>The moves that a tabu search chooses from.</summary>
internal interface INeighbourhood
{
    /// <summary>For a new search.</summary>
    void Reset();

    /// <summary>Picks a longest path, and returns its length.</summary>
    int Trace(Rng random);

    /// <summary>Gives the chooser the moves that may shorten that path, or save work.</summary>
    void Propose();
}
