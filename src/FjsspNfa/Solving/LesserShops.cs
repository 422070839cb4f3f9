using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>Makes shops that ask less than a given one. If such a shop has no plan, neither has that.</summary>
/// <param name="shop">The given one.</param>
/// <param name="tick">The common step of its times, which each lesser shop keeps.</param>
internal sealed class LesserShops(Instance shop, decimal tick)
{
    /// <summary>With all jobs, but only these commitments.</summary>
    public Instance Keeping(IEnumerable<Commitment> commitments) =>
        WithMarker(Without(commitments.ToHashSet()), time: 0);

    /// <summary>The same with only the jobs that they are about, the parts of those, and fixed work.</summary>
    public Instance Only(IReadOnlyCollection<Commitment> commitments)
    {
        var lesser = Without(commitments.ToHashSet());
        var (parts, isKept) = (Assemblies.PartsOf(shop), new bool[shop.Jobs.Count]);
        var open = new Stack<int>(commitments.Where(each => each.IsOfJob).Select(each => each.Owner));
        while (open.TryPop(out int job))
        {
            Array.ForEach(isKept[job] ? [] : parts[job], open.Push);
            isKept[job] = true;
        }

        var steps = (
            from each in shop.Jobs.Index()
            from step in each.Item.Operations
            where step.Fixed is null
            from machine in step.Durations.Keys
            select (Key: (machine, isKept[each.Index]), Step: step)).ToLookup(each => each.Key, each => each.Step);
        Job Begun(Job job) => job with { Operations = [.. job.Operations.TakeWhile(each => each.Fixed is not null)] };
        lesser = lesser with
        {
            Machines = [.. lesser.Machines.Select(
                machine => machine with
                {
                    Setups = LesserSetups.Of(machine, steps[(machine.Id, true)], steps[(machine.Id, false)]),
                })],
            Jobs = [.. lesser.Jobs.Select((job, index) => isKept[index] ? job : Begun(job))
                .Where(job => job.Operations.Count > 0)],
        };
        return WithMarker(lesser, lesser.HasRecurringTasks ? LeastMakespan() : 0);
    }

    private static string Unused(IEnumerable<string> ids) => ids.MaxBy(id => id.Length) + "+";

    private Instance Without(HashSet<Commitment> kept)
    {
        Job JobOf(Job job, int owner) => job with
        {
            Deadline = kept.Contains(new(CommitmentKind.Deadline, owner, job.Operations.Count - 1))
                ? job.Deadline
                : null,
            Operations = [.. job.Operations.Select((step, index) =>
                step.Pinned is null || kept.Contains(new(CommitmentKind.Pin, owner, index))
                    ? step
                    : step with { Pinned = null })],
        };
        Machine MachineOf(Machine machine, int owner) => machine with
        {
            Maintenance = [.. machine.Maintenance.Where(
                (task, index) => task.Fixed is not null || kept.Contains(new(CommitmentKind.Task, owner, index)))],
            Services =
                [.. machine.Services.Where((_, index) => kept.Contains(new(CommitmentKind.Service, owner, index)))],
        };
        return shop with { Jobs = [.. shop.Jobs.Select(JobOf)], Machines = [.. shop.Machines.Select(MachineOf)] };
    }

    /// <summary>Whatever the commitments. The occurrences before it are due also without the work.</summary>
    private decimal LeastMakespan()
    {
        static decimal WorkOf(Job job) =>
            job.Operations.Where(each => each.Fixed is null).Sum(each => each.Durations.Values.Min());
        decimal now = shop.Now ?? 0;
        decimal longest =
            shop.Jobs.Max(job => Math.Max(now, job.Operations[0].Fixed is null ? job.Release : 0) + WorkOf(job));
        decimal shared = shop.Machines.Any(machine => machine.Unlimited)
            ? 0
            : shop.Jobs.Sum(WorkOf) / shop.Machines.Count;
        return Math.Max(longest, now + (decimal.Floor(shared / tick) * tick));
    }

    /// <summary>
    /// Adds a job of no length on a machine of its own. It keeps the tick, and the makespan at a time or later.
    /// </summary>
    private Instance WithMarker(Instance lesser, decimal time)
    {
        var machine = new Machine(Unused(shop.Machines.Select(each => each.Id))) { Unlimited = true };
        var marker = new Job(Unused(shop.Jobs.Select(each => each.Id)))
        {
            Operations = [Operation.On((machine.Id, 0)) with { Wait = tick }],
            Release = time,
            Deadline = Math.Max(time, shop.Now ?? 0),
        };

        // Without open work the makespan may be before now, and the marker would bring occurrences in.
        return shop.Operations.All(each => each.Fixed is not null) && lesser.Jobs.Count > 0
            ? lesser
            : lesser with { Machines = [.. lesser.Machines, machine], Jobs = [.. lesser.Jobs, marker] };
    }
}
