using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>An order that is added to a shop as it is read, with its product's routing and no dates.</summary>
/// <param name="Id">No job of the shop has it.</param>
/// <param name="Product">As the tables name it.</param>
/// <param name="Quantity">Above 0.</param>
public sealed record NewOrder(string Id, string Product, decimal Quantity)
{
    internal const string Place = "The new order";

    internal InputException NoRouting(IEnumerable<string> products) => new(
        Place,
        $"{Words.Quote(Product)} has no routing.{Words.Suggestion(Product, products)} Add its steps to the shop as a job"
        + " of its own, and ask for that.");

    internal void Validate(IEnumerable<string> jobs)
    {
        string? fault = Quantity <= 0 || Quantity > Limits.Weight.Most
            ? $"a quantity of {Quantity.Text()} cannot be planned."
            : jobs.Contains(Id) ? $"the shop has a job {Words.Quote(Id)} already. Give the new one another name."
            : null;
        if (fault is not null)
        {
            throw new InputException(Place, fault);
        }
    }

    /// <summary>The job with the steps of another, and nothing that is true only of that one.</summary>
    internal Job Like(Job model) => new(Id)
    {
        Operations =
            [.. model.Operations.Select(step => step with { Release = 0, Pinned = null, Fixed = null, Progress = null })],
        Labels = new Dictionary<string, string> { [LabelSets.Product] = Product, [LabelSets.Quantity] = Quantity.Text() },
    };

    /// <summary>For a shop that has no times per piece: a copy of an order for the same quantity.</summary>
    internal Job CopyFrom(IEnumerable<Job> jobs)
    {
        Validate(jobs.Select(job => job.Id));
        var byProduct = jobs.ToLookup(job => job.Labels.GetValueOrDefault(LabelSets.Product));
        return byProduct[Product].FirstOrDefault(job =>
            Numbers.TryParse(job.Labels.GetValueOrDefault(LabelSets.Quantity), out decimal same)
                && same == Quantity) is { } model
            ? Like(model)
            : throw (!byProduct.Contains(Product) ? NoRouting(byProduct.Select(each => each.Key).OfType<string>()) : new(
                Place,
                $"the shop has no times per piece, and no order for {Quantity.Text()} of {Words.Quote(Product)} to copy."
                + " Give the tables that it was made from."));
    }
}
