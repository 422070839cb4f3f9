using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Reports;

/// <summary>
/// What a new plan changes, for people: the orders that suffer, and what each machine has to do differently.
/// </summary>
internal sealed class ChangeReport
{
    private const int MostNamed = 5;

    private readonly PlanView plan;
    private readonly List<(PlanChange Change, Kind Kind)> changes;
    private readonly IReadOnlyList<MaintenanceChange> tasks;
    private readonly IReadOnlyList<JobOutcome> outcomes;
    private readonly List<(Job Job, decimal? Earlier, decimal Now)> worse;

    public ChangeReport(PlanView plan, Result result)
    {
        (this.plan, tasks, outcomes) = (plan, result.MaintenanceChanges, result.Jobs);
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
        worse = [.. plan.Instance.Jobs.Zip(outcomes, (job, outcome) => (job, outcome.EarlierCompletion, outcome.Completion))
            .Where(each => each.Completion > each.job.Due && !(each.Completion <= each.EarlierCompletion))
            .OrderByDescending(
                each => each.Completion - Math.Max(each.job.Due!.Value, each.EarlierCompletion ?? each.job.Due.Value))];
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

    /// <summary>The orders first, then the work.</summary>
    public IEnumerable<string> Headlines
    {
        get
        {
            var wasLate = worse.ToLookup(order => order.Earlier > order.Job.Due);
            var slipped = outcomes.Where(job => job.Completion > job.EarlierCompletion)
                .Select(job => (job.Job, Delay: job.Completion - job.EarlierCompletion!.Value))
                .OrderByDescending(job => job.Delay).ToList();
            string?[] lines =
            [
                Sentence("Now late", wasLate[false].Select(order => (order.Job.Id, order.Now - order.Job.Due!.Value))),
                Sentence(
                    "Later than before", wasLate[true].Select(order => (order.Job.Id, order.Now - order.Earlier!.Value))),
                worse.Count > 0 || !plan.Instance.HasDueDates ? null
                    : slipped.Count == 0 ? "No order has become late or later."
                    : "No order has become late.",
                worse.Count == 0 ? Sentence("Ends later", slipped) : null,
                IsEmpty ? "No work changes its machine or its times." : null,
                changes.Count > 0 ? $"Operations: {Tally(changes.Select(each => each.Kind))}." : null,
                tasks.Count > 0 ? $"Maintenance: {Tally(tasks.Select(KindOf))}." : null,
            ];
            return lines.OfType<string>();
        }
    }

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

    /// <summary>
    /// Where work was, if it has changed its machine or its turn, or is new. Merely shifted work is not marked.
    /// </summary>
    public IEnumerable<PlanChange> Marked =>
        changes.Where(each => each.Kind is not (Kind.OtherTime or Kind.OtherEnd or Kind.Gone)).Select(each => each.Change);

    /// <summary>The earlier places of all work that has left them.</summary>
    public IEnumerable<PlanChange> Left => changes.Select(each => each.Change).Where(change => change.From is not null);

    public Sheet OrdersSheet() => new(
        "Late or later",
        [
            ["Order", "Due", "Earlier completion", "New completion"],
            .. worse.Select(Cell[] (order) => [order.Job.Id, At(order.Job.Due), At(order.Earlier), At(order.Now)]),
        ]);

    public Sheet MachinesSheet() =>
        new("Changes by machine",
            [["Machine", "What changes"], .. ByMachine().Select(Cell[] (each) => [each.Machine, each.Text])]);

    public Sheet ChangesSheet() => new(
        "Changes",
        [
            [
                "Change", "Order", "Position", "Earlier machine", "Earlier start", "New machine", "New start",
                "Earlier end", "New end", .. IfStaffed("Earlier people and tools", "New people and tools"),
            ],
            .. changes.OrderBy(each => each.Kind).ThenBy(each => (each.Change.To ?? each.Change.From)?.Start)
                .Select(Cell[] (each) =>
            [
                each.Kind.Keyword().Replace('-', ' '), each.Change.Job, (decimal)each.Change.Operation,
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

    private string? Sentence(string lead, IEnumerable<(string Job, decimal Delay)> orders)
    {
        var all = orders.ToList();
        var named = all.Take(MostNamed)
            .Select(order => $"{Words.Printable(order.Job)} by {plan.Times.Length(order.Delay)}");
        return all.Count == 0 ? null
            : $"{lead}: {Words.List(all.Count > MostNamed ? named.Append($"{all.Count - MostNamed} more") : named)}.";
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
