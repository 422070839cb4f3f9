namespace FjsspNfa.Tests.Support;

/// <summary>A tiny shop with all that brute force knows of it.</summary>
internal sealed class SolvedShop(Instance instance)
{
    public Instance Instance => instance;

    public IReadOnlyCollection<Criteria> Reached { get; } = new BruteForce(instance).Reach();

    public bool IsFeasible => Reached.Count > 0;

    public bool HasOpenWork => instance.Operations.Any(operation => operation.Fixed is null);

    public decimal Optimum => Reached.Min(instance.Weights!.ObjectiveOf);

    /// <summary>The points that no other beats, each with only these criteria, in their order.</summary>
    public List<Criteria> Front(IReadOnlyList<Criterion> criteria)
    {
        var ordered =
            criteria.Aggregate(Reached.OrderBy(_ => 0), (points, criterion) => points.ThenBy(point => point[criterion]));
        List<Criteria> front = [];
        foreach (var point in ordered.Where(point => !front.Exists(earlier => BruteForce.IsAtMost(earlier, point, criteria))))
        {
            front.Add(Criteria.From(criterion => criteria.Contains(criterion) ? point[criterion] : null));
        }

        return front;
    }
}
