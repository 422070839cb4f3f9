using FjsspNfa.Board.Keeping;
using FjsspNfa.Board.Reading;
using FjsspNfa.Model;

namespace FjsspNfa.Board.Editing;

/// <summary>An order that the planner adds.</summary>
/// <param name="Shop">With the order.</param>
/// <param name="Job">The order.</param>
/// <param name="Remarks">What the planner should know of how it was made.</param>
internal sealed record RushOrder(Instance Shop, Job Job, List<string> Remarks)
{
    public static RushOrder For(OrderForm form, CheckedPlan plan, SourceFiles files)
    {
        string id = form.Id.Trim();
        if (id.Length == 0 || plan.Shop.Jobs.Any(job => job.Id == id))
        {
            throw new RefusalException(id.Length == 0 ? "The order needs a name." : $"The shop has an order {id} already.");
        }

        var (shop, job, remarks) = form switch
        {
            { Product: { } product } => OfProduct(plan.Shop, files.ReadWith(new(id, product, form.Quantity)), id),
            { Like: { } model } => CopyOf(plan.Shop, plan.JobNamed(model), id),
            _ => throw new RefusalException("Choose a product, or an order to copy."),
        };
        job = job with { Due = form.Due is null ? null : shop.TimeOf(form.Due), Weight = form.Weight };
        return new(shop with { Jobs = [.. shop.Jobs, job] }, job, remarks);
    }

    /// <summary>A product that nobody had ordered may need machines, people and changeovers that were left out.</summary>
    private static (Instance, Job, List<string>) OfProduct(Instance shop, Instance read, string id)
    {
        var setups = read.Machines.ToDictionary(machine => machine.Id, machine => machine.Setups);
        var known = shop.Machines.Select(each => each with { Setups = setups.GetValueOrDefault(each.Id, each.Setups) });
        var wider = shop with
        {
            Machines = [.. known.UnionBy(read.Machines, machine => machine.Id)],
            Resources = [.. shop.Resources.UnionBy(read.Resources, resource => resource.Id)],
        };
        var remarks = read.Warnings.Where(warning => warning.Contains("the new order", StringComparison.Ordinal));
        return (wider, read.Jobs.First(job => job.Id == id), [.. remarks]);
    }

    private static (Instance, Job, List<string>) CopyOf(Instance shop, Job model, string id)
    {
        var job = new Job(id)
        {
            Operations = [.. model.Operations.Select(step =>
                step with { Release = 0, Pinned = null, Fixed = null, Progress = null })],
            Labels = new Dictionary<string, string> { ["Copy of"] = model.Id },
        };
        return (shop, job, model.After.Count == 0 ? [] : [$"It is planned without parts, though {model.Id} has some."]);
    }
}
