using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>
/// Finds today's work in an earlier plan: by job and number, or position, or by name where a routing has changed.
/// </summary>
internal sealed class Matching
{
    private const string Place = "The earlier plan";
    private const int LeastEvidence = 5;

    private readonly Instance shop;

    public Matching(Unrolling unrolling)
    {
        var (shop, earlier) = (unrolling.Shop, unrolling.Earlier);
        (this.shop, EarlierCompletions) = (shop, new decimal?[shop.Jobs.Count]);
        var people = shop.Resources.Count > 0 ? new People(shop) : null;
        Operations = [.. shop.Jobs.Select((job, owner) => job.Operations.Select((operation, index) => new Work(owner, index)
        {
            Operation = operation,
            Assumed = operation.Assumed,
            Fixed = operation.Fixed is var (machine, start, end)
                ? new(machine, start, end) { Chosen = operation.Fixed.Chosen }
                : null,
            People = people,
        }).ToArray())];
        Work TaskOf(Machine machine, int owner, MaintenanceTask task, int index)
        {
            var added = unrolling.Added[owner];
            var unrolled = added.ElementAtOrDefault(index - machine.Maintenance.Count + added.Length);
            return new Work(owner, index)
            {
                Task = task,
                Unrolled = unrolled,
                Earlier = unrolled?.Earlier,
                Assumed = task.Assumed,
                Fixed = task.Fixed is var (start, end) ? new(machine.Id, start, end) { Chosen = task.Chosen } : null,
                People = task.Needs.Count > 0 ? people : null,
            };
        }

        Tasks = [.. shop.Machines.Select(
            (machine, owner) =>
                machine.Maintenance.Select((task, index) => TaskOf(machine, owner, task, index)).ToArray())];
        int[][] parts = Assemblies.PartsOf(shop);
        All = [.. Assemblies.InOrder(shop, parts).SelectMany(job => Operations[job]),
            .. Tasks.SelectMany(tasks => tasks).Where(work => work.Task!.Every is null)];
        foreach (var work in Operations.SelectMany(job => job))
        {
            work.Predecessors = work.Index > 0
                ? [Operations[work.Owner][work.Index - 1]]
                : Array.ConvertAll(parts[work.Owner], part => Operations[part][^1]);
        }

        MatchOperations(earlier);

        var tasks = earlier.Maintenance.OrderBy(entry => entry.Task).ToLookup(entry => entry.Machine);
        foreach (var (machine, works) in shop.Machines.Zip(Tasks))
        {
            var single = Array.FindAll(works, work => work is { Unrolled: null, Task.Every: null });
            GoneTasks.AddRange(MatchTasks(single, [.. tasks[machine.Id]]));
        }

        var machines = MachineIds.ToHashSet();
        GoneTasks.AddRange(earlier.Maintenance.Where(entry => !machines.Contains(entry.Machine)));
        RequireThisShop(earlier, machines);
    }

    /// <summary>By job.</summary>
    public Work[][] Operations { get; }

    /// <summary>By machine.</summary>
    public Work[][] Tasks { get; }

    public IEnumerable<string> MachineIds => shop.Machines.Select(machine => machine.Id);

    /// <summary>Each after its predecessors. A recurring task is there only by its occurrences.</summary>
    public Work[] All { get; }

    /// <summary>The earlier plan's operations that today's shop does not have.</summary>
    public List<ScheduledOperation> Gone { get; } = [];

    public List<ScheduledMaintenance> GoneTasks { get; } = [];

    /// <summary>By job; null for a new one.</summary>
    public decimal?[] EarlierCompletions { get; }

    public List<string> Warnings { get; } = [];

    public static void RequireWellFormed(Schedule earlier)
    {
        HashSet<(string, int)> seen = [];
        foreach (var (index, entry) in earlier.Operations.Concat(earlier.PastOperations).Index())
        {
            string? fault = index < earlier.Operations.Count && !seen.Add((entry.Job, entry.Operation))
                ? "it is listed twice."
                : entry.End < entry.Start ? "it ends before it starts."
                : InstanceRules.SignedTimeFault(entry.Start) ?? InstanceRules.SignedTimeFault(entry.End);
            if (fault is not null)
            {
                throw new InputException($"{Place}, job {Words.Quote(entry.Job)}, operation {entry.Operation}", fault);
            }
        }

        var tasks =
            earlier.Maintenance.Concat(earlier.PastMaintenance).Select(entry => ($"task {entry.Task}", entry.Place));
        var services =
            earlier.Services.Concat(earlier.PastServices).Select(entry => ($"service {entry.Service}", entry.Place));
        foreach (var (name, (machine, start, end)) in tasks.Concat(services))
        {
            if (end < start || (InstanceRules.SignedTimeFault(start) ?? InstanceRules.SignedTimeFault(end)) is not null)
            {
                throw new InputException($"{Place}, machine {Words.Quote(machine)}, {name}", "its times are no span.");
            }
        }
    }

    /// <summary>Gives fixed work its people, once it is settled where that is.</summary>
    public void NamePeople()
    {
        foreach (var work in All.Where(work => work is { People: not null, Fixed: not null }))
        {
            bool isGuess = work.Fixed!.End > shop.Now && work.People!.AreGuessed(work, work.Fixed.Machine);
            Warnings.AddRange(isGuess ? [GuessOf(work)] : []);
            work.Fixed = work.Fixed with { Chosen = work.ChosenOn(work.Fixed.Machine) };
        }
    }

    /// <summary>
    /// Lists lose their past tasks, so a task is known by its window first, and only then by its position.
    /// </summary>
    /// <returns>The entries that are left over.</returns>
    private static List<ScheduledMaintenance> MatchTasks(Work[] tasks, List<ScheduledMaintenance> entries)
    {
        bool isSameList = tasks.Length == entries.Count;
        static bool Fits(Work work, ScheduledMaintenance entry) => work.Fixed is { } fact
            ? fact.Start == entry.Start
            : (entry.End >= work.Task!.EarliestEnd || work.Task.EarliestEnd == 0) && entry.End <= work.Task.LatestEnd;

        // A task may have missed its window and run in another's, but none is planned before its own.
        static bool MayBeLate(Work work, ScheduledMaintenance entry) =>
            entry.Start >= work.Task!.EarliestStart || entry.Reported is not null;
        bool isInOrder = isSameList
            && tasks.Zip(entries).All(each => Fits(each.First, each.Second) || MayBeLate(each.First, each.Second));
        Func<Work, ScheduledMaintenance, bool>[] ways =
        [
            (work, entry) => entry.Task == work.Index + 1 && (isInOrder || Fits(work, entry)),
            Fits,
            (work, entry) => entry.Task == work.Index + 1 && isSameList && MayBeLate(work, entry),
        ];
        foreach (var (way, work) in from way in ways from work in tasks select (way, work))
        {
            if (work.Earlier is null
                && entries.Find(entry => MayBeNamed(entry.Name, work.Task!.Name) && way(work, entry)) is { } found)
            {
                (work.Earlier, work.EarlierReport) = (found.Place, found.Reported);
                entries.Remove(found);
            }
        }

        return entries;
    }

    /// <summary>A plan may leave names out, and a table tidies them.</summary>
    public static bool MayBeNamed(string? earlier, string? today) =>
        earlier is null || today is null || earlier.Trim() == today.Trim();

    private string GuessOf(Work work) =>
        "Nobody is named for " + (work.Task is null
            ? $"operation {work.Index + 1} of {Words.Quote(shop.Jobs[work.Owner].Id)},"
            : $"task {work.Index + 1},")
        + $" which runs on {Words.Quote(work.Fixed!.Machine)}, so it is taken to hold"
        + $" {Words.ListSome([.. work.ChosenOn(work.Fixed.Machine).All])}. Its fixed work can list \"resources\".";

    private void MatchOperations(Schedule earlier)
    {
        var byJob = earlier.Operations.OrderBy(entry => entry.Operation).ToLookup(entry => entry.Job);
        List<string> changed = [];
        bool IsAhead(ScheduledOperation entry) => entry.End > shop.Now || entry.Start >= shop.Now;
        foreach (var (job, steps) in shop.Jobs.Zip(Operations).Where(each => byJob.Contains(each.First.Id)))
        {
            List<ScheduledOperation> entries = [.. byJob[job.Id]];
            EarlierCompletions[steps[0].Owner] = entries.Max(entry => entry.End);
            bool byNumber = entries.TrueForAll(entry => entry.Number is not null)
                && job.Operations.All(each => each.Number is not null)
                && entries.Exists(entry => job.Operations.Any(each => each.Number == entry.Number));
            bool byPosition = entries.TrueForAll(entry => entry.Name is null)
                || job.Operations.All(each => each.Name is null)
                || (entries.Count == steps.Length && !entries.Any(entry => HasMoved(entry, job)));
            foreach (var work in steps)
            {
                int found = entries.FindIndex(entry => byNumber ? entry.Number!.Trim() == work.Operation!.Number!.Trim()
                    : byPosition || (entry.Name is null && work.Operation!.Name is null)
                    ? entry.Operation == work.Index + 1
                    : entry.Name?.Trim() == work.Operation!.Name?.Trim());
                if (found >= 0 && entries[found] is var match)
                {
                    (work.Entry, work.Earlier, work.EarlierReport) = (match, match.Place, match.Reported);
                    entries.RemoveAt(found);
                }
            }

            Gone.AddRange(entries);
            changed.AddRange(entries.Exists(IsAhead) || Array.Exists(steps, work => work.Earlier is null) ? [job.Id] : []);
        }

        var ids = shop.Jobs.Select(job => job.Id).ToHashSet();
        var dropped = byJob.Where(job => !ids.Contains(job.Key)).ToList();
        Gone.AddRange(dropped.SelectMany(job => job));

        // An order whose work lies in the past has just been finished.
        dropped.RemoveAll(job => !job.Any(IsAhead));
        Warnings.AddRange(dropped.Count == 0
            ? []
            : [$"{Place} has {Words.ListSome(dropped.ConvertAll(job => job.Key))}, which the shop no longer has."]);
        Warnings.AddRange(changed.Count == 0 ? [] : [
            $"The routing of {Words.ListSome(changed)} has changed, so not all of its operations are found in the"
            + " earlier plan."]);
    }

    /// <summary>Whether the entry's name is now at another position. One that is nowhere was renamed or replaced.</summary>
    private static bool HasMoved(ScheduledOperation entry, Job job) =>
        entry.Name is not null && job.Operations.ElementAtOrDefault(entry.Operation - 1)?.Name != entry.Name
        && job.Operations.Any(operation => operation.Name == entry.Name);

    /// <summary>Shops from text files all have J1 and M1, so it also counts whether the machines can do the work.</summary>
    private void RequireThisShop(Schedule earlier, HashSet<string> machines)
    {
        var matched = Array.FindAll(All, work => work.Operation is not null && work.Earlier is not null);
        var onKnown = Array.FindAll(matched, work => machines.Contains(work.Earlier!.Machine));
        int misplaced = onKnown.Count(work => !work.Operation!.Durations.ContainsKey(work.Earlier!.Machine));
        string? cause = matched.Length == 0 ? "it has none of this shop's jobs"
            : earlier.Operations.DistinctBy(entry => entry.Machine).Count() > 1 && onKnown.Length == 0
                ? "it has none of this shop's machines"
            : misplaced >= LeastEvidence && 3 * misplaced > onKnown.Length
                ? $"{misplaced} of its {onKnown.Length} operations are on machines that cannot run them"
            : null;
        if (cause is not null)
        {
            throw new InputException(Place, $"this is a plan of another shop: {cause}.");
        }
    }
}
