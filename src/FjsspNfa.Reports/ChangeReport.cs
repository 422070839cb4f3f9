using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using FjsspNfa.Replanning;

namespace FjsspNfa.Reports;

/// <summary>
/// What a new plan changes, for people: the orders, and what each machine and person has to do differently.
/// </summary>
internal sealed class ChangeReport
{
    private readonly PlanView plan;
    private readonly List<(PlanChange Change, Kind Kind)> changes;
    private readonly IReadOnlyList<MaintenanceChange> tasks;
    private readonly Dictionary<string, Job> jobs;

    public ChangeReport(PlanView plan, Result result)
    {
        (this.plan, tasks, jobs) = (plan, result.MaintenanceChanges, plan.Instance.Jobs.ToDictionary(job => job.Id));
        var all = result.Changes!;
        var outOfTurn = Turns.Lost(plan.Schedule, all, plan.Instance.Now);
        changes = [.. all.Select(change => (change, change switch
        {
            { From: null } => Kind.New,
            { To: null } => Kind.Gone,
            _ when change.From.Machine != change.To.Machine => Kind.OtherMachine,
            _ when change.From.Chosen != change.To.Chosen => Kind.OtherPeople,
            _ when outOfTurn.Contains(change) => Kind.OtherTurn,
            _ => change.From.Start == change.To.Start ? Kind.OtherEnd : Kind.OtherTime,
        }))];
        Orders = new(plan, result);
        Stranded = [.. result.Warnings.Where(warning => warning.Contains(Rests.Flag, StringComparison.Ordinal))];
    }

    /// <summary>The gravest first.</summary>
    private enum Kind
    {
        OtherMachine,
        OtherPeople,
        New,
        Gone,
        OtherTurn,
        OtherTime,
        OtherEnd,
    }

    public bool IsEmpty => changes.Count + tasks.Count == 0;

    public OrderChanges Orders { get; }

    /// <summary>The warnings of running work that waits for a repair, which is news and no mere remark.</summary>
    public List<string> Stranded { get; }

    /// <summary>The orders first, then the work.</summary>
    public IEnumerable<string> Headlines => Orders.Lines().Concat(WorkLines);

    public IEnumerable<string> WorkLines => new[]
    {
        IsEmpty ? "No work changes its machine or its times." : null,
        changes.Count > 0 ? $"Operations: {Tally(changes.Select(each => each.Kind))}." : null,
        tasks.Count > 0 ? $"Maintenance: {Tally(tasks.Select(KindOf))}." : null,
    }.OfType<string>();

    /// <summary>How much of the past is only taken from the earlier plan. Empty if nothing is.</summary>
    public IEnumerable<string> Assumptions
    {
        get
        {
            (int Count, string Noun)[] parts =
            [
                (plan.Instance.Operations.Count(operation => operation.Assumed == Assumption.All), "operation"),
                (plan.Instance.Tasks.Count(task => task.Assumed == Assumption.All), "maintenance task"),
            ];
            var counted = parts.Where(part => part.Count > 0).Select(part => Words.Count(part.Count, part.Noun)).ToList();
            return counted.Count == 0 ? [] : [$"Not reported, and so assumed: {Words.List(counted)}."];
        }
    }

    /// <summary>A line for each machine on which anything changes.</summary>
    public IEnumerable<string> MachineLines => ByMachine().Select(each => $"{Words.Printable(each.Machine)}: {each.Text}.");

    public IEnumerable<string> PeopleLines => ByPerson().Select(each => $"{Words.Printable(each.Id)}: {each.Text}.");

    /// <summary>
    /// Where work was, if it has changed its machine or its turn, or is new. Merely shifted work is not marked.
    /// </summary>
    public IEnumerable<PlanChange> Marked =>
        changes.Where(each => each.Kind is not (Kind.OtherTime or Kind.OtherEnd or Kind.Gone)).Select(each => each.Change);

    /// <summary>The earlier places of all work that has left them.</summary>
    public IEnumerable<PlanChange> Left => changes.Select(each => each.Change).Where(change => change.From is not null);

    public Sheet PeopleSheet() =>
        new("Changes by person", [["Who", "What changes"], .. ByPerson().Select(Cell[] (each) => [each.Id, each.Text])]);

    public Sheet MachinesSheet() =>
        new("Changes by machine",
            [["Machine", "What changes"], .. ByMachine().Select(Cell[] (each) => [each.Machine, each.Text])]);

    public Sheet ChangesSheet() => new(
        "Changes",
        [
            [
                "Change", "Order", "Step", "Earlier machine", "Earlier start", "New machine", "New start",
                "Earlier end", "New end", .. IfStaffed("Earlier people and tools", "New people and tools"),
            ],
            .. changes.OrderBy(each => each.Kind).ThenBy(each => (each.Change.To ?? each.Change.From)?.Start)
                .Select(Cell[] (each) =>
            [
                each.Kind.Keyword().Replace('-', ' '), each.Change.Job, StepOf(each.Change),
                each.Change.From?.Machine, At(each.Change.From?.Start), each.Change.To?.Machine, At(each.Change.To?.Start),
                At(each.Change.From?.End), At(each.Change.To?.End),
                .. IfStaffed(
                    ChosenText.Of(each.Change.From?.Chosen ?? default), ChosenText.Of(each.Change.To?.Chosen ?? default)),
            ]),
            .. tasks.Select(Cell[] (task) =>
            [
                $"maintenance: {KindOf(task).Keyword().Replace('-', ' ')}", default, (decimal)task.Task,
                task.From is null ? null : task.Machine, At(task.From?.Start), task.To is null ? null : task.Machine,
                At(task.To?.Start), At(task.From?.End), At(task.To?.End), .. IfStaffed(default, default),
            ]),
        ]);

    private static Kind KindOf(MaintenanceChange task) => task.From is null ? Kind.New
        : task.To is null ? Kind.Gone
        : task.From.Start == task.To.Start ? Kind.OtherEnd
        : Kind.OtherTime;

    private static string Tally(IEnumerable<Kind> kinds, string otherMachine = "on another machine") => string.Join(
        ", ",
        kinds.CountBy(kind => kind).OrderBy(each => each.Key).Select(each => $"{Numbers.Grouped(each.Value)} " + each.Key switch
        {
            Kind.OtherMachine => otherMachine,
            Kind.OtherPeople => "with other people or tools",
            Kind.OtherTurn => "in another sequence",
            Kind.OtherTime => "only at another time",
            Kind.OtherEnd => "only with another end",
            var other => other.Keyword(),
        }));

    private Cell[] IfStaffed(Cell earlier, Cell now) => plan.Instance.Resources.Count > 0 ? [earlier, now] : [];

    private Cell At(decimal? time) => Cell.At(time, plan.Times.Dates);

    private Cell StepOf(PlanChange change) =>
        change.To is not null && jobs[change.Job].Operations[change.Operation - 1].Number is { } number
            ? number
            : (decimal)change.Operation;

    /// <summary>Who has other work than before. Work that only shifts is on their lists, and is no news.</summary>
    private IEnumerable<(string Id, string Text)> ByPerson()
    {
        static IEnumerable<string> Of(Placement? place) => place?.Chosen.All ?? [];
        var gained = changes.SelectMany(each => Of(each.Change.To).Except(Of(each.Change.From))).CountBy(id => id)
            .ToDictionary();
        var lost = changes.SelectMany(each => Of(each.Change.From).Except(Of(each.Change.To))).CountBy(id => id)
            .ToDictionary();
        return
            from id in plan.Instance.Resources.Select(resource => resource.Id)
            let parts = new[]
            {
                (Verb: "takes on", Count: gained.GetValueOrDefault(id)),
                (Verb: "gives up", Count: lost.GetValueOrDefault(id)),
            }
                .Where(part => part.Count > 0).Select(part => $"{part.Verb} {Words.Count(part.Count, "operation")}")
            where parts.Any()
            select (id, string.Join(", ", parts));
    }

    private IEnumerable<(string Machine, string Text)> ByMachine()
    {
        var here = changes.ToLookup(each => (each.Change.To ?? each.Change.From)?.Machine, each => each.Kind);
        var left = changes.Where(each => each.Kind == Kind.OtherMachine)
            .ToLookup(each => each.Change.From!.Machine, each => each.Kind);
        var ofTasks = tasks.ToLookup(task => task.Machine, KindOf);
        return
            from machine in plan.Instance.Machines.Select(machine => machine.Id).Union(left.Select(each => each.Key))
            let maintenance = ofTasks.Contains(machine) ? $"maintenance: {Tally(ofTasks[machine])}" : ""
            let parts = new[] { Tally(left[machine], "moved away"), Tally(here[machine], "moved here"), maintenance }
                .Where(part => part.Length > 0)
            where parts.Any()
            select (machine, string.Join(", ", parts));
    }
}
