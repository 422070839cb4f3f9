namespace FjsspNfa.Tests.Support;

/// <summary>Gives a shop awkward orders (overdue, undated, weightless, due before release) and any objective.</summary>
internal static class RandomOrders
{
    private static readonly decimal[] JobWeights = [1, 1, 1, 2, 4, 0, 0.5m, 0.25m];
    private static readonly decimal[] CriterionWeights = [1, 1, 3, 100, 0.2m];

    public static Criterion[] FrontCriteria(Random random) =>
        [.. Criterions.All.OrderBy(_ => random.Next()).Take(random.Next(2, 4))];

    public static Instance AddTo(Instance instance, int seed)
    {
        var random = new Random(~seed);
        decimal longest = instance.Operations.Max(operation => operation.Durations.Values.Max());
        decimal step = longest == 0 ? 1 : Math.Round(longest / 4, longest.Scale, MidpointRounding.ToPositiveInfinity);
        int span = 2 * instance.Operations.Count();
        var weighted = random.GetItems<Criterion>([.. Criterions.All], random.Next(1, 4));
        Job AsOrder(Job job) => job with
        {
            Release = random.Next(2) * step * random.Next(span),
            Due = random.Next(5) == 0 ? null : step * random.Next(-2, 2 * span),
            Weight = JobWeights[random.Next(JobWeights.Length)],
        };

        // Some job has a due date, or a weight on lateness would draw a warning.
        var jobs = instance.Jobs.Select(AsOrder).ToList();
        jobs[0] = jobs[0] with { Due = jobs[0].Due ?? step };
        return instance with
        {
            Name = $"{instance.Name} with orders",
            Jobs = jobs,
            Weights = Weights.From(criterion =>
                weighted.Contains(criterion) ? CriterionWeights[random.Next(CriterionWeights.Length)] : 0),
        };
    }
}
