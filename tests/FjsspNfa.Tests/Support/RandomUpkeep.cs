namespace FjsspNfa.Tests.Support;

/// <summary>
/// Gives a shop in whole numbers any mix of crews, recurring tasks, services, deadlines, releases and pins.
/// </summary>
/// <remarks>
/// Crews are people who also run machines, some windows overlap the next, and some counters are over.
/// </remarks>
internal sealed class RandomUpkeep(Instance shop, int seed)
{
    private readonly Random random = new(seed * 15_485_863);
    private readonly int span = 4 * shop.Operations.Count();

    public static Instance AddTo(Instance shop, int seed) => new RandomUpkeep(shop, seed).Make();

    private Instance Make()
    {
        var (hasCrews, recurs, hasServices, hasPromises) = (Chance(2), Chance(2), Chance(2), Chance(2));
        Machine Maintained(Machine machine) => machine.Unlimited ? machine : machine with
        {
            Maintenance = [.. machine.Maintenance.Select(task => Changed(task, hasCrews, recurs))],
            Services = hasServices
                ? [.. Enumerable.Range(0, random.Next(Chance(4) ? 3 : 2)).Select(_ => NewService(hasCrews))]
                : [],
        };
        return shop with
        {
            Name = $"{shop.Name}, maintained",
            Machines = [.. shop.Machines.Select(Maintained)],
            Jobs = hasPromises ? [.. shop.Jobs.Select(Promised)] : shop.Jobs,
        };
    }

    private bool Chance(int oneIn) => random.Next(oneIn) == 0;

    private Need[] NewNeeds(bool hasCrews)
    {
        Need NewNeed() => new()
        {
            OneOf = [.. random.GetItems([.. shop.Resources], random.Next(1, 3)).Select(each => each.Id).Distinct()],
            First = Chance(4) ? random.Next(3) : null,
        };
        return !hasCrews || shop.Resources.Count == 0 || Chance(5) ? []
            : Chance(6) ? [NewNeed(), NewNeed()] : [NewNeed()];
    }

    private MaintenanceTask Changed(MaintenanceTask task, bool hasCrews, bool recurs)
    {
        task = task with
        {
            Needs = NewNeeds(hasCrews),
            Pausable = !Chance(3),
            LatestEnd = task.LatestEnd + random.Next(12),
        };
        return task.Fixed is not null
            ? task with { FixedResources = [.. task.Needs.Select(need => need.OneOf.Take(1).ToList())] }
            : recurs && !Chance(3) ? task with { Every = task.Duration + random.Next(8, 30), Done = Chance(4) ? 1 : 0 }
            : task;
    }

    private Service NewService(bool hasCrews) => new()
    {
        Duration = random.Next(4),
        Every = random.Next(3, 13),
        Used = Chance(3) ? 0 : random.Next(12),
        Needs = NewNeeds(hasCrews),
        Pausable = !Chance(3),
    };

    private Job Promised(Job job)
    {
        Operation Changed(Operation step) => step with
        {
            Release = Chance(6) ? random.Next(span) : 0,
            Pinned = Chance(6)
                ? new(random.GetItems([.. step.Durations.Keys], 1)[0], Chance(3) ? null : random.Next(2 * span))
                : null,
        };
        return job with
        {
            Deadline = Chance(3) ? random.Next(span / 2, 3 * span) : null,
            Operations = [.. job.Operations.Select(Changed)],
        };
    }
}
