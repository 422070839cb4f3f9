namespace FjsspNfa.Model;

/// <summary>
/// What the floor needs to know of a planned operation: what it is, where it comes from and where it goes.
/// </summary>
internal sealed class Itineraries(Instance instance, Schedule schedule)
{
    private readonly Dictionary<string, Job> jobs = instance.Jobs.ToDictionary(job => job.Id);
    private readonly Lazy<Dictionary<(string Job, int Position), string>> machines =
        new(() => schedule.Operations.ToDictionary(entry => (entry.Job, entry.Operation), entry => entry.Machine));

    private readonly ILookup<string, string> assemblies =
        instance.Jobs.SelectMany(job => job.After, (job, part) => (job.Id, part))
            .ToLookup(each => each.part, each => each.Id);

    public List<string> LabelNames { get; } =
        LabelSets.NamesIn(instance.Jobs.Select(job => job.Labels).Concat(instance.Operations.Select(step => step.Labels)));

    public Job JobOf(ScheduledOperation entry) => jobs[entry.Job];

    public Operation StepOf(ScheduledOperation entry) => JobOf(entry).Operations[entry.Operation - 1];

    public string? LabelOf(ScheduledOperation entry, string name) =>
        StepOf(entry).Labels.GetValueOrDefault(name) ?? JobOf(entry).Labels.GetValueOrDefault(name);

    /// <summary>The machine before, or those that finish its parts. Null for the very first step.</summary>
    public string? ComesFrom(ScheduledOperation entry) => entry.Operation > 1
        ? machines.Value[(entry.Job, entry.Operation - 1)]
        : MachinesOf(JobOf(entry).After.Select(part => (part, jobs[part].Operations.Count)));

    /// <summary>The next machine, or that of its assembly. Null if the order is then finished.</summary>
    public string? GoesTo(ScheduledOperation entry) => entry.Operation < JobOf(entry).Operations.Count
        ? machines.Value[(entry.Job, entry.Operation + 1)]
        : MachinesOf(assemblies[entry.Job].Select(assembly => (assembly, 1)));

    private string? MachinesOf(IEnumerable<(string Job, int Position)> steps) =>
        string.Join(", ", steps.Select(step => $"{machines.Value[step]} ({step.Job})")) is { Length: > 0 } text
            ? text : null;
}
