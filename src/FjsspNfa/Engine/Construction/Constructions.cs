using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Construction;

/// <summary>Makes the construction that a strategy has chosen.</summary>
internal static class Constructions
{
    /// <summary>For an annealing.</summary>
    public static IConstruction Tunable(Step step, SearchSpace space, Energy energy) =>
        step == Step.Targets ? new OrderConstruction(space, energy) : new PlantConstruction(space);
}
