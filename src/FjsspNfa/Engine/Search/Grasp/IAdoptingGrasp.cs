using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Search.Grasp;

/// <summary>A GRASP that works beside other engines.</summary>
internal interface IAdoptingGrasp : IGrasp
{
    /// <summary>Offers a plan from construction alone, so that there is one however short the time.</summary>
    void ConstructFirst(CancellationToken stop = default);

    /// <summary>Takes a plan from elsewhere: the next iteration improves it and offers it to the pool.</summary>
    /// <remarks>Only the newest is kept, since an exact solver reports whole series of near-identical plans.</remarks>
    void Adopt(Plan plan);

    /// <summary>The same with a plan that is constructed on these alternatives.</summary>
    void AdoptRouting(int[] choice);
}
