namespace FjsspNfa.Certificates;

/// <summary>The arguments that only add numbers up.</summary>
internal static class Arithmetic
{
    /// <summary>
    /// What is left of the claim's region after the longest job or a makespan that is proved otherwise, the least work,
    /// and each weighing in turn.
    /// </summary>
    public static Region Narrow(TickShop shop, Statement claim, IEnumerable<Weighing> weighings, long leastMakespan = 0)
    {
        var region = new Region(shop, claim);
        var upkeep = Enumerable.Range(0, shop.Stops.Length).Select(shop.Upkeep).ToList();
        region.Narrow([1, 0, 0], Math.Max(leastMakespan, shop.Jobs.Max(job => job[^1].EarliestEnd)));
        region.Narrow([0, 0, 1], upkeep.Sum() + shop.Steps.Sum(step => step.Shortest));
        region.Narrow([0, 1, 0], shop.Steps.Max(step => step.Ways.Min(way => upkeep[way.Machine] + way.Duration)));
        region.Narrow([0, 1, 0], upkeep.Max());
        region.Narrow([0, upkeep.Count, 0], region.Least[Region.TotalWorkload]);
        foreach (var weighing in weighings.TakeWhile(_ => !region.IsEmpty))
        {
            var inequality = new Inequality(shop, weighing, region.Least[Region.Makespan]);
            region.Narrow(inequality.Factors, inequality.LeastSum);
        }

        return region;
    }
}
