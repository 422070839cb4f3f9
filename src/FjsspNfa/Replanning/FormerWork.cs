using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>Work that has run and is no longer in the shop. It has worn machines, and left its family on them.</summary>
internal sealed class FormerWork
{
    private readonly List<ScheduledOperation> all;

    /// <summary>The jobs that the shop's files still name, though they have left.</summary>
    private readonly HashSet<string> named;

    /// <param name="given">The shop as it was given.</param>
    /// <param name="earlier">The earlier plan.</param>
    /// <param name="gone">Those of its operations that the shop has lost since.</param>
    /// <param name="now">What they were to do until then is taken to be done.</param>
    public FormerWork(Instance given, Schedule earlier, List<ScheduledOperation> gone, decimal now)
    {
        var known = earlier.PastOperations.Concat(gone).Select(entry => entry.Job).ToHashSet();
        if (given.Missing.FirstOrDefault(each => !known.Contains(each.Job)).Error is { } error)
        {
            throw error;
        }

        // Work that never began still shows that its order has been there.
        ScheduledOperation Past(ScheduledOperation entry) => new()
        {
            Job = entry.Job,
            Operation = entry.Operation,
            Number = entry.Number,
            Name = entry.Name,
            Machine = entry.Machine,
            Start = Math.Min(entry.Start, now),
            End = Math.Min(entry.End, now),
            Family = entry.Start < now ? entry.Family : null,
            Use = entry.Start < now ? entry.Use : null,
        };
        (all, named) = ([.. earlier.PastOperations, .. gone.Select(Past)], [.. given.Missing.Select(each => each.Job)]);
    }

    public void Add(ScheduledOperation entry) => all.Add(entry);

    /// <summary>The parts of an operation that were done before its rest was moved.</summary>
    public IEnumerable<ScheduledOperation> PartsOf(ScheduledOperation rest) =>
        all.Where(entry => entry.Job == rest.Job && (entry.Number ?? "", entry.Operation) is var (number, position)
            && (rest.Number is null ? position == rest.Operation : number == rest.Number));

    /// <summary>What counters that were read at a time have not counted.</summary>
    public IEnumerable<ScheduledOperation> WearOn(Machine machine, decimal since) => machine.Services.Count == 0
        ? []
        : all.Where(entry => entry.Machine == machine.Id && entry.Use > 0 && entry.Start >= since);

    public Instance WithFamilies(Instance shop) => shop with
    {
        Machines = [.. shop.Machines.Select(machine =>
            machine.Setups.Count > 0 && LastWithFamilyOn(machine.Id) is { } last && !(machine.LeftFamily?.At >= last.End)
                ? machine with { LeftFamily = new(last.Family!, last.End) }
                : machine)],
    };

    /// <summary>What can still matter tomorrow, when the shop's counters may be as old as today's were.</summary>
    public List<ScheduledOperation> ToCarry(Instance shop, decimal since)
    {
        var jobs = shop.Jobs.Select(job => job.Id).ToHashSet();
        var lastOfJobs = all.Where(entry => named.Contains(entry.Job)).GroupBy(entry => entry.Job)
            .Select(job => job.Last());
        HashSet<ScheduledOperation?> kept =
        [
            .. all.Where(entry => entry.Use > 0 && entry.Start >= since),
            .. all.Where(entry => entry.Rest is not null && jobs.Contains(entry.Job)),
            .. shop.Machines.Select(machine => LastWithFamilyOn(machine.Id)),
            .. lastOfJobs,
        ];
        return all.FindAll(kept.Contains);
    }

    private ScheduledOperation? LastWithFamilyOn(string machine) =>
        all.Where(entry => entry.Machine == machine && entry.Family is not null).MaxBy(entry => entry.End);
}
