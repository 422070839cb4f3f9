using FjsspNfa.Model;

namespace FjsspNfa.Engine.Compiled;

/// <summary>
/// The work of an instance that is still to be planned, and the state in which fixed work leaves the shop.
/// </summary>
/// <remarks>Fixed work goes no further than here. The engines see only when jobs and machines are free of it.</remarks>
internal sealed class Backlog
{
    private readonly Instance instance;
    private readonly decimal lookahead;

    /// <param name="instance">The shop.</param>
    /// <param name="lookahead">The makespan up to which recurring tasks are followed.</param>
    public Backlog(Instance instance, decimal lookahead = 0)
    {
        (this.instance, this.lookahead) = (instance, lookahead);
        int[][] parts = Assemblies.PartsOf(instance);
        Jobs = [.. Assemblies.InOrder(instance, parts).Where(job => !IsFinished(job)).Select(job => Open(job, parts[job]))];
        Operations = OpenOperations();
        var facts = instance.Jobs.Where(job => job.Operations[0].Fixed is not null)
            .SelectMany(job => job.Operations.Where(operation => operation.Fixed is not null))
            .InOrderOf(operation => operation.Fixed!.End, operation => operation.Fixed!.Start)
            .ToLookup(operation => operation.Fixed!.Machine);
        Machines = [.. instance.Machines.Select(machine => Open(machine, facts[machine.Id]))];
        LastFixedEnd = facts.Select(onMachine => onMachine.Last().Fixed!.End).Append(0).Max();
    }

    /// <summary>Each after its parts.</summary>
    public OpenJob[] Jobs { get; }

    public OpenMachine[] Machines { get; }

    /// <summary>Of an operation.</summary>
    public decimal LastFixedEnd { get; }

    /// <summary>Those that are not fixed, job by job.</summary>
    public Operation[] Operations { get; }

    public IEnumerable<Job> FinishedJobs => instance.Jobs.Where((_, job) => IsFinished(job));

    private bool IsFinished(int job) => instance.Jobs[job].Operations[^1].Fixed is not null;

    private Operation[] OpenOperations()
    {
        List<Operation> open = [];
        foreach (var (job, _, fixedCount, _, _) in Jobs)
        {
            open.AddRange(fixedCount == 0 ? job.Operations : job.Operations.Skip(fixedCount));
        }

        return [.. open];
    }

    private OpenJob Open(int position, int[] parts)
    {
        static decimal ReadyAfter(Operation done) => done.Fixed!.End + done.Wait;
        var job = instance.Jobs[position];
        int fixedCount = 0;
        while (job.Operations[fixedCount].Fixed is not null)
        {
            fixedCount++;
        }

        decimal ready = fixedCount > 0 ? ReadyAfter(job.Operations[fixedCount - 1]) : job.Release;
        foreach (int part in fixedCount > 0 ? [] : parts)
        {
            ready = IsFinished(part) ? Math.Max(ready, ReadyAfter(instance.Jobs[part].Operations[^1])) : ready;
        }

        int[] openParts = parts.Length == 0 ? parts : Array.FindAll(parts, part => !IsFinished(part));
        return new(job, position, fixedCount, Math.Max(ready, instance.Now ?? 0), openParts);
    }

    private static decimal DurationOf(Operation fact) =>
        fact.DurationWith(fact.Fixed!.Machine, fact.Fixed.Resources)!.Value;

    private OpenMachine Open(Machine machine, IEnumerable<Operation> facts) => machine.Unlimited
        ? new(machine, Tasks: [], Ready: instance.Now ?? 0, Family: null, Load: 0)
        : OpenLimited(machine, facts);

    private IEnumerable<OpenTask> Open(MaintenanceTask task, int position) =>
        task.Every is not null && new Recurrence(task, Dates.Of(instance.Clock)) is var recurrence
            ? recurrence.HeldBy(instance.Now ?? 0, lookahead)
                .Select(each => new OpenTask(recurrence[each], position, each))
            : task.Fixed is null ? [new(task, position, Occurrence: null)] : [];

    private OpenMachine OpenLimited(Machine machine, IEnumerable<Operation> facts) => new(
        machine,
        Tasks: [.. machine.Maintenance.SelectMany(Open)],
        Ready: facts.Select(fact => fact.Fixed!.End).Concat(machine.Maintenance.Select(task => task.Fixed?.End ?? 0))
            .Append(instance.Now ?? 0).Max(),
        Family: facts.LastOrDefault(fact => fact.Family is not null && DurationOf(fact) > 0) is { } last
            ? machine.FamilyAfter(last.Family, last.Fixed!.End)
            : machine.FamilyAfter(family: null, end: null),
        Load: facts.Sum(DurationOf) + machine.Maintenance.Sum(task => task.Workload));
}

/// <param name="Job">A job that is not wholly fixed.</param>
/// <param name="Position">Its place in the instance.</param>
/// <param name="FixedCount">How many of its operations are.</param>
/// <param name="Ready">When the next may start, as far as the release, the present and fixed work go.</param>
/// <param name="Parts">The places of those of its parts that are open too.</param>
internal sealed record OpenJob(Job Job, int Position, int FixedCount, decimal Ready, int[] Parts);

/// <param name="Machine">The machine.</param>
/// <param name="Tasks">Its maintenance tasks that are not fixed.</param>
/// <param name="Ready">When it is free for work that is not fixed.</param>
/// <param name="Family">What it is set up for then.</param>
/// <param name="Load">Its fixed operations and its single tasks.</param>
internal sealed record OpenMachine(Machine Machine, OpenTask[] Tasks, decimal Ready, string? Family, decimal Load);

/// <param name="Task">A single task, or an occurrence as one.</param>
/// <param name="Position">Its place in its machine's maintenance.</param>
/// <param name="Occurrence">Which one, if the task recurs.</param>
internal sealed record OpenTask(MaintenanceTask Task, int Position, int? Occurrence);
