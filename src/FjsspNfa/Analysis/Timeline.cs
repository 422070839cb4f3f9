using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Analysis;

/// <summary>A valid schedule as bars, with what its shop's calendars and assemblies mean for each.</summary>
internal sealed class Timeline
{
    private readonly OpenTime?[] calendars;
    private Dictionary<Bar, Bar>? previous;

    /// <param name="instance">The shop.</param>
    /// <param name="schedule">It states its setups.</param>
    /// <param name="inspection">One that has run over it, if there is one.</param>
    public Timeline(Instance instance, Schedule schedule, Inspection? inspection = null)
    {
        (Instance, Times, Parts) = (instance, new TimeText(instance.Clock), Assemblies.PartsOf(instance));
        var open = OpenTime.Of(instance);
        calendars = [.. instance.Machines.Select(machine => open.GetValueOrDefault(machine.Id))];
        var jobs = instance.Jobs.Index().ToDictionary(job => job.Item.Id, job => job.Index);
        var machines = instance.Machines.Index().ToDictionary(machine => machine.Item.Id, machine => machine.Index);
        Bars =
        [
            .. schedule.Operations.Select(entry => BarOf(entry, jobs[entry.Job], machines[entry.Machine])),
            .. schedule.Maintenance.Select(entry => BarOf(entry, machines[entry.Machine])),
            .. schedule.Services.Select(entry => BarOf(entry, machines[entry.Machine])),
        ];
        ByJob = [.. instance.Jobs.Select(job => new Bar[job.Operations.Count])];
        foreach (var bar in Bars.Where(bar => bar.Upkeep is null))
        {
            ByJob[bar.Job][bar.Position - 1] = bar;
        }

        Makespan = Math.Max(0, schedule.Operations.Max(entry => entry.End));
        if (instance.Resources.Count > 0)
        {
            if (inspection is null)
            {
                inspection = new Inspection(instance, schedule);
                inspection.Run();
            }

            var upkeep = Bars.Where(bar => bar.Upkeep is not null)
                .ToLookup(bar => (instance.Machines[bar.Machine].Id, bar.Position, bar.Task is null, bar.Start));
            Bar Of(Activity activity) => activity.Subject is { IsMaintenance: true } subject
                ? upkeep[(subject.Owner, subject.Position, subject.IsService, activity.Start)].First()
                : ByJob[jobs[activity.Subject.Owner]][activity.Subject.Position - 1];
            foreach (var activity in inspection.Staffed.Where(activity => activity.Staffing!.IsAttended(activity.Setup)))
            {
                Of(activity).Staffing = activity.Staffing;
            }

            Duties = new Duties(this, inspection.Holds.Select(hold => (hold, Of(hold.Holder))));
        }
    }

    public Instance Instance { get; }

    public TimeText Times { get; }

    public List<Bar> Bars { get; }

    public Bar[][] ByJob { get; }

    /// <summary>By job.</summary>
    public int[][] Parts { get; }

    public decimal Makespan { get; }

    public decimal Now => Instance.Now ?? 0;

    /// <summary>Null in a shop without resources.</summary>
    public Duties? Duties { get; }

    public static Schedule WithSetups(Instance instance, Schedule schedule)
    {
        var inspection = instance.HasSetups ? new Inspection(instance, schedule) : null;
        return inspection?.Run().Measured is not null ? inspection.WithSetups() : schedule;
    }

    /// <summary>The spans in which a machine is closed.</summary>
    public IEnumerable<Period> Closed(int machine, decimal from, decimal to) =>
        Between(OpenParts(machine, from, to), from, to);

    /// <summary>What some spans in order leave of a time.</summary>
    public static IEnumerable<Period> Between(IEnumerable<Period> spans, decimal from, decimal to)
    {
        foreach (var open in spans.Append(new Period(to, to)))
        {
            if (from < open.Start)
            {
                yield return new Period(from, open.Start);
            }

            from = open.End;
        }
    }

    /// <summary>The spans in which the bar's work is done.</summary>
    public IEnumerable<Period> Pieces(Bar bar) =>
        bar.Staffing?.RunSpans(bar.Start, bar.End)
        ?? (bar.FollowsCalendar || KeepsHours(bar) ? OpenParts(bar.Machine, bar.Start, bar.End)
            : [new Period(bar.Start, bar.End)]);

    public IEnumerable<Period> SetupPieces(Bar bar) =>
        bar.SetupStart >= bar.Start ? []
        : bar.Staffing?.SetupSpans(bar.SetupStart, bar.Start) ?? OpenParts(bar.Machine, bar.SetupStart, bar.Start);

    /// <summary>What its machine does before it. Null for the first, and on an unlimited machine.</summary>
    public Bar? Previous(Bar bar) => (previous ??= Bars.Where(each => !Instance.Machines[each.Machine].Unlimited)
        .InOrderOf(each => each.End, each => each.Start).GroupBy(each => each.Machine)
        .SelectMany(onMachine => onMachine.Skip(1).Zip(onMachine)).ToDictionary()).GetValueOrDefault(bar);

    /// <summary>
    /// What the operation follows in its job, or the part that holds it up longest; and when that lets it start.
    /// </summary>
    public (Bar Bar, decimal Ready)? Awaited(Bar bar) =>
        Predecessors(bar).MaxBy(each => each.End + each.Operation!.Wait) is { } last
            ? (last, last.End + last.Operation!.Wait)
            : null;

    public IEnumerable<Bar> Predecessors(Bar bar) =>
        bar.Position > 1 ? [ByJob[bar.Job][bar.Position - 2]] : Parts[bar.Job].Select(part => ByJob[part][^1]);

    /// <summary>From a time until its end: when its machine is open and its people are there.</summary>
    public IEnumerable<Period> WorkingHours(Bar bar, decimal from) =>
        (bar.Staffing?.StartSpans(from, bar.End) ?? OpenParts(bar.Machine, from, bar.End))
        .Select(span => span with { End = Math.Min(span.End, bar.End) });

    /// <summary>
    /// Where the bar would lie if it could start at a time, which is not after its own start, and had its machine to
    /// itself.
    /// </summary>
    public Period Alone(Bar bar, decimal from)
    {
        if (!bar.FollowsCalendar || calendars[bar.Machine] is not { } calendar)
        {
            return new Period(from, from + bar.Duration);
        }

        decimal start = calendar.Within(from, bar.End)
            .FirstOrDefault(open => bar.Operation!.Pausable || open.Length >= bar.Duration)?.Start ?? bar.Start;
        return new Period(start, calendar.After(start, bar.Duration));
    }

    /// <summary>When the bar's setup would be over if it began at a time.</summary>
    public decimal AfterSetup(Bar bar, decimal from)
    {
        decimal setup = SetupPieces(bar).Sum(piece => piece.Length);
        return setup == 0 ? from : calendars[bar.Machine]?.After(from, setup) ?? from + setup;
    }

    /// <summary>A line for people.</summary>
    public string Describe(Bar bar)
    {
        static string Named(string? name) => name is null ? "" : $" ({name})";
        string machine = Instance.Machines[bar.Machine].Id, during = $"from {Times.Span(bar.Start, bar.End)}";
        if (bar.Upkeep is { } upkeep)
        {
            return $"{bar.Kind}{Named(upkeep.Name)} of {machine}: {during}"
                + (bar.Chosen.All.Any() ? $" by {Words.List(bar.Chosen.All)}" : "")
                + (bar.IsFixed ? $", {bar.Certainty}"
                    : bar.Task is { } task ? $", allowed from {Times.Span(task.EarliestStart, task.LatestEnd)}"
                    : $", due every {Times.Length(((Service)upkeep).Every)} of use");
        }

        var (job, operation) = (Instance.Jobs[bar.Job], bar.Operation!);
        decimal paused = bar.FollowsCalendar ? bar.End - bar.Start - bar.Duration : 0;
        string step = operation.Number is { } number
            ? $"step {number}"
            : $"operation {bar.Position} of {job.Operations.Count}";
        string?[] clauses =
        [
            $"{job.Id}, {step}{Named(operation.Name == operation.Number ? null : operation.Name)}: on {machine} {during}",
            LabelSets.InWords(job.Labels.Concat(operation.Labels)),
            bar.Chosen.All.Any() ? $"with {Words.List(bar.Chosen.All)}" : null,
            bar.IsFixed ? bar.Certainty : null,
            bar.SetupStart < bar.Start ? $"setup for {operation.Family} from {Times.Point(bar.SetupStart)}" : null,
            paused > 0 ? $"paused for {Times.Length(paused)}" : null,
            operation.Wait > 0 ? $"then waits {Times.Length(operation.Wait)}" : null,
            bar.Position == 1 && job.After.Count > 0 ? $"after {Words.List(job.After)}" : null,
            operation.Pinned is not null && !bar.IsFixed ? "pinned" : null,
            bar.Position == job.Operations.Count && job.Deadline is { } deadline
                ? $"deadline {Times.Point(deadline)}"
                : null,
            bar.MissedDue is { } due ? $"ends {Times.Length(bar.End - due)} after the due date" : null,
        ];
        return string.Join("; ", clauses.OfType<string>());
    }

    public IEnumerable<Period> OpenParts(int machine, decimal from, decimal to) =>
        calendars[machine]?.Within(from, to) ?? [new Period(from, to)];

    /// <summary>
    /// Fixed work is taken to have paused with its machine, unless it began or ended while that was closed.
    /// </summary>
    private bool KeepsHours(Bar bar) =>
        bar is { Operation.Fixed: not null, Start: >= 0 } && calendars[bar.Machine]?.Reaches(bar.End) == true
        && OpenParts(bar.Machine, bar.Start, bar.End).ToList() is [var first, ..] parts
        && (first.Start, parts[^1].End) == (bar.Start, bar.End) && parts.Sum(part => part.Length) >= bar.Duration / 2;

    private Bar BarOf(ScheduledOperation entry, int job, int machine)
    {
        var operation = Instance.Jobs[job].Operations[entry.Operation - 1];
        return new Bar(job, entry.Operation, machine, entry.Start, entry.End)
        {
            Operation = operation,
            Duration = operation.DurationWith(entry.Machine, operation.Fixed?.Resources ?? entry.Resources)!.Value,
            Chosen = operation.Fixed?.Chosen ?? entry.Chosen,
            SetupStart = Math.Min(entry.Start, entry.SetupStart ?? entry.Start),
            MissedDue = entry.End > Instance.Jobs[job].Due ? Instance.Jobs[job].Due : null,
        };
    }

    private Bar BarOf(ScheduledMaintenance entry, int machine)
    {
        var task = Instance.Machines[machine].Maintenance[entry.Task - 1];
        return new Bar(-1, entry.Task, machine, entry.Start, entry.End)
        {
            Upkeep = entry.Occurrence is { } number ? new Recurrence(task, Times.Dates)[number] : task,
            Occurrence = entry.Occurrence,
            Duration = task.Duration,
            Chosen = task.Fixed is null ? entry.Chosen : task.Chosen,
        };
    }

    private Bar BarOf(ScheduledService entry, int machine)
    {
        var service = Instance.Machines[machine].Services[entry.Service - 1];
        return new Bar(-1, entry.Service, machine, entry.Start, entry.End)
        {
            Upkeep = service,
            Duration = service.Duration,
            Chosen = entry.Chosen,
        };
    }
}
