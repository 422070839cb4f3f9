namespace FjsspNfa.Tests.Support;

/// <summary>
/// Tiny shops whose orders are due soon and meet on one machine, where changing over is most of the work.
/// </summary>
/// <remarks>
/// Its setups break the triangle inequality. Work without a family, short tasks, and work that has another machine come
/// between, since each of those can hide a setup from a bound.
/// </remarks>
internal static class QueuedShops
{
    private static readonly string[] Families = ["A", "B", "C"];

    public static Instance Make(int seed)
    {
        var random = new Random(seed);
        int Length() => random.Next(1, 4);
        Operation NewOperation() => (random.Next(6) switch
        {
            0 => Operation.On(("Side", Length())),
            1 => Operation.On(("Side", 3 * Length()), ("Neck", 1)),
            _ => Operation.On(("Neck", Length())),
        }) with
        {
            Family = Families.ElementAtOrDefault(random.Next(Families.Length + (seed % 2))),
            Wait = random.Next(4) == 0 ? Length() : 0,
            Pausable = random.Next(4) > 0,
        };
        var operations = Enumerable.Range(0, 6).ToLookup(_ => random.Next(5), _ => NewOperation());
        List<Job> jobs = [];
        jobs.AddRange(operations.Select(job => new Job($"J{job.Key}")
        {
            Operations = [.. job],
            Release = random.Next(2) * random.Next(14),
            Due = random.Next(18),
            Weight = Length(),
            After = [.. operations.Where(part => part.Key < job.Key && random.Next(8) == 0).Select(part => $"J{part.Key}")],
        }));
        string[] used = [.. jobs.SelectMany(job => job.Operations).Select(each => each.Family).OfType<string>().Distinct()];
        var (stop, closes) = (random.Next(2, 14), random.Next(12));
        var neck = new Machine("Neck")
        {
            Family = used.ElementAtOrDefault(random.Next(4)),
            Setups = [.. used.Append(null).SelectMany(from => used.Where(to => to != from).Select(to =>
                new Setup { From = from, To = to, Duration = random.Next(2) == 0 ? random.Next(2) : random.Next(4, 10) }))],
            Maintenance = seed % 3 == 0 ? [] : [new() { Duration = 1, EarliestEnd = stop, LatestEnd = stop + random.Next(5) }],
            Closed = seed % 5 < 3 ? [] : [new(closes, closes + (2 * Length()))],
        };
        return new Instance
        {
            Name = $"queue {seed}",
            Weights = seed % 7 == 0 ? new() { LateJobs = 3, FlowTime = 1 } : new() { Tardiness = 1 },
            Machines = [neck, new("Side")],
            Jobs = jobs,
        };
    }
}
