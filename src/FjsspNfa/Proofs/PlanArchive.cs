using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;

namespace FjsspNfa.Proofs;

/// <summary>Of all plans seen, those that no other matches or beats in all of the given criteria. Thread-safe.</summary>
internal sealed class PlanArchive(IReadOnlyList<Criterion> criteria)
{
    private readonly List<Plan> plans = [];
    private readonly Lock gate = new();

    public IReadOnlyList<Plan> Plans
    {
        get
        {
            lock (gate)
            {
                return [.. plans];
            }
        }
    }

    public void Add(Plan plan)
    {
        lock (gate)
        {
            var point = plan.Score.Only(criteria);
            if (!plans.Exists(other => other.Score.Only(criteria).IsAtMost(point)))
            {
                plans.RemoveAll(other => point.IsAtMost(other.Score));
                plans.Add(plan);
            }
        }
    }

    public Plan? BestFor(Goal goal) => Plans.Where(plan => goal.Admits(plan.Score)).MinBy(plan => goal.CostOf(plan.Score));
}
