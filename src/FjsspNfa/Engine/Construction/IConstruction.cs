using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Search.Annealing;

namespace FjsspNfa.Engine.Construction;

/// <summary>Makes the plans from which annealings start. One thread owns it.</summary>
internal interface IConstruction
{
    /// <summary>At once, by the usual recipe.</summary>
    /// <param name="routing">Machines to keep, if they are chosen already.</param>
    /// <param name="stop">Cuts the polishing short. There is always a plan.</param>
    Plan Usual(int[]? routing, CancellationToken stop = default);

    /// <summary>Varies the best recipe so far, for a small share of the time of the annealing that follows.</summary>
    /// <returns>Null if stopped before the first plan.</returns>
    Plan? BestOfRecipes(Pace pace, Rng random, CancellationToken stop);

    /// <summary>
    /// A plan that takes some whole jobs from one plan, or all up to a point in time, and the rest from another.
    /// </summary>
    Plan Cross(Plan one, Plan other, Rng random);
}
