using FjsspNfa.Model;

namespace FjsspNfa.Board.Views;

/// <summary>A shop in a line, with its first order in full.</summary>
internal sealed record ShopView(
    string Counts, string? Start, string Order, List<Figure> Terms, List<Figure> Steps, List<string> Warnings)
{
    public static ShopView Of(Instance shop, List<string> warnings)
    {
        var job = shop.Jobs[0];
        var terms = OrderDetails.LabelsOf(job, shop);
        terms.AddRange(job.Due is { } due ? [new("Due", shop.ShortTime(due))] : []);
        Figure StepOf(List<Way> ways, int index)
        {
            var (number, name) = (job.NumberOf(index + 1), job.Operations[index].Name);
            var places = ways.Select(way => $"{way.Duration} on {way.Machine}");
            return new(name is null || name == number ? number : $"{number} {name}", Wording.List(places, "or"));
        }

        List<Figure> steps = [.. OrderDetails.WaysOf(job, shop).Select(StepOf)];
        return new(CountsOf(shop), shop.Clock?.Start.FieldText(), job.Id, terms, steps, warnings);
    }

    private static string CountsOf(Instance shop)
    {
        (int Count, string Noun)[] counts =
        [
            (shop.Jobs.Count, "order"), (shop.Jobs.Sum(job => job.Operations.Count), "operation"),
            (shop.Machines.Count, "machine"), (shop.Machines.Sum(each => each.Maintenance.Count), "maintenance task"),
        ];
        return Wording.List(counts.Where(each => each.Count > 0).Select(each => Wording.Count(each.Count, each.Noun)));
    }
}
