using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Construction;

/// <summary>Makes the plans from which annealings start. One thread owns it.</summary>
internal interface IConstruction
{
    /// <summary>At once, by the usual recipe.</summary>
    /// <param name="routing">Machines to keep, if they are chosen already.</param>
    /// <param name="stop">Cuts the polishing short. There is always a plan.</param>
    Plan Usual(int[]? routing, CancellationToken stop = default);

    /// <summary>Varies the best recipe so far, and gives the best plan.</summary>
    /// <returns>Null if stopped before the first plan.</returns>
    Plan? BestOfRecipes(Effort effort, Rng random, CancellationToken stop);

    /// <summary>
    /// A plan that takes some whole jobs from one plan, or all up to a point in time, and the rest from another.
    /// </summary>
    Plan Cross(Plan one, Plan other, Rng random);
}

/// <summary>How many recipes a construction may try, and how many trials a triage may take.</summary>
internal readonly record struct Effort(int Recipes, int Triages);
