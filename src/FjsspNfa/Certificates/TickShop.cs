using FjsspNfa.Model;

namespace FjsspNfa.Certificates;

/// <summary>A shop of the paper's problem, with releases, in whole ticks. Machines are known by their position.</summary>
internal sealed class TickShop
{
    public TickShop(Instance instance)
    {
        Tick = InstanceRules.Enforce(instance).Tick;
        MachineNumbers = instance.Machines.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        Stops = [.. instance.Machines.Select(machine => machine.Maintenance.Select(task => new Stop(
            ToTicks(task.Duration), ToTicks(task.EarliestStart), ToTicks(task.LatestEnd))).ToArray())];
        Jobs = [.. instance.Jobs.Select(StepsOf)];
        Steps = [.. Jobs.SelectMany(job => job)];
        MostWork = Steps.Sum(step => step.Ways.Max(way => way.Duration)) + Enumerable.Range(0, Stops.Length).Sum(Upkeep);
        Horizon = MostWork + instance.Jobs.Select(job => job.Release)
            .Concat(instance.Tasks.Select(task => task.EarliestStart)).Max(ToTicks);
    }

    /// <summary>Every time in the shop is a multiple of this.</summary>
    public decimal Tick { get; }

    public IReadOnlyDictionary<string, int> MachineNumbers { get; }

    /// <summary>By machine: its maintenance.</summary>
    public Stop[][] Stops { get; }

    public Step[][] Jobs { get; }

    /// <summary>All operations, job by job.</summary>
    public Step[] Steps { get; }

    /// <summary>No workload is larger.</summary>
    public long MostWork { get; }

    /// <summary>Nothing ends later in a schedule that starts everything as early as its order allows.</summary>
    public long Horizon { get; }

    /// <summary>The length of all of a machine's maintenance.</summary>
    public long Upkeep(int machine) => Stops[machine].Sum(stop => stop.Duration);

    public long ToTicks(decimal time) => (long)(time / Tick);

    private Step[] StepsOf(Job job)
    {
        var ways = job.Operations.Select(operation => operation.Durations
            .Select(way => new Way(MachineNumbers[way.Key], ToTicks(way.Value))).OrderBy(way => way.Machine).ToArray())
            .ToList();
        long head = ToTicks(job.Release), tail = ways.Sum(each => each.Min(way => way.Duration));
        var steps = new Step[ways.Count];
        for (int index = 0; index < steps.Length; index++)
        {
            tail -= ways[index].Min(way => way.Duration);
            steps[index] = new Step(ways[index], head, ways[index].Min(way => EarliestEnd(way, head)), tail);
            head = steps[index].EarliestEnd;
        }

        return steps;
    }

    private long EarliestEnd(Way way, long start)
    {
        foreach (var stop in Stops[way.Machine].OrderBy(stop => stop.EarliestStart + stop.Duration))
        {
            // A task that cannot come after the operation comes before it.
            bool comesFirst = start + way.Duration > stop.LatestEnd - stop.Duration;
            start = comesFirst ? Math.Max(start, stop.EarliestStart + stop.Duration) : start;
        }

        return start + way.Duration;
    }
}

/// <summary>An operation.</summary>
/// <param name="Ways">By machine.</param>
/// <param name="Head">It starts no earlier, even with its job alone in the shop.</param>
/// <param name="EarliestEnd">The same for its end.</param>
/// <param name="Tail">The least work that follows it in its job.</param>
internal sealed record Step(Way[] Ways, long Head, long EarliestEnd, long Tail)
{
    public long Shortest { get; } = Ways.Min(way => way.Duration);
}

/// <summary>An eligible machine.</summary>
internal readonly record struct Way(int Machine, long Duration);

/// <summary>A maintenance task.</summary>
internal readonly record struct Stop(long Duration, long EarliestStart, long LatestEnd);
