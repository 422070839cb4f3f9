using FjsspNfa.Compiled;

namespace FjsspNfa.Proofs;

/// <summary>Of all plans seen, those that no other matches or beats in all three criteria. Thread-safe.</summary>
internal sealed class PlanArchive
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
            if (!plans.Exists(other => other.Score.IsAtMost(plan.Score)))
            {
                plans.RemoveAll(other => plan.Score.IsAtMost(other.Score));
                plans.Add(plan);
            }
        }
    }

    public Plan? BestFor(Goal goal) => Plans.Where(plan => goal.Admits(plan.Score)).MinBy(plan => goal.CostOf(plan.Score));
}
