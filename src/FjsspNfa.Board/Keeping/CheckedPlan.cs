using FjsspNfa.Model;
using FjsspNfa.Reports;

namespace FjsspNfa.Board.Keeping;

/// <summary>A shop and a plan that has passed the checker. The board shows no other.</summary>
internal sealed class CheckedPlan(string id, Instance shop, Result result)
{
    private readonly PlanReport report = new(shop, result);
    private readonly Lock gate = new();

    /// <summary>Its step's.</summary>
    public string Id => id;

    public Instance Shop => shop;

    public Result Result => result;

    public Schedule Schedule => result.Schedule!;

    public decimal Now => shop.Now ?? 0;

    public TimeText Times { get; } = new(shop.Clock);

    /// <summary>The report answers one thread at a time.</summary>
    public T Ask<T>(Func<PlanReport, T> question)
    {
        lock (gate)
        {
            return question(report);
        }
    }

    public Job JobNamed(string job) => shop.Jobs.FirstOrDefault(each => each.Id == job)
        ?? throw new RefusalException($"The shop has no order {job}.");
}
