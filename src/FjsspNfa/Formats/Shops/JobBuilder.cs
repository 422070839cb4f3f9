using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Turns orders into jobs.</summary>
/// <param name="times">Reads the times.</param>
/// <param name="park">The machines.</param>
/// <param name="durations">Works out the durations.</param>
/// <param name="precedences">Puts the steps in order.</param>
/// <param name="familyRole">What names the family of a step that has none: its product, its job, or nothing more.</param>
internal sealed class JobBuilder(
    ShopTimes times, MachinePark park, Durations durations, Precedences precedences, Role familyRole)
{
    private readonly Dictionary<string, (Order Order, List<Step> Steps)> built = [];
    private long operationCount;
    private long alternativeCount;
    private bool hasWarnedOfRelease;

    /// <summary>Null for a job that does not come from tables.</summary>
    public List<Step>? StepsOf(string job) => built.GetValueOrDefault(job).Steps;

    /// <summary>Of a step's duration on a machine, once a quantity is done. Its setup is then over.</summary>
    public decimal ShareLeft(Job job, int index, string machine, Field done)
    {
        var (order, steps) = built.GetValueOrDefault(job.Id);
        var own = steps?[index].Beside(steps[index].Alternatives[0].Time, Role.Quantity);
        decimal total = (own is { HasValue: true } ? own : order?[Role.Quantity])?.Number()
            ?? (Numbers.TryParse(job.Labels.GetValueOrDefault(LabelSets.Quantity), out decimal label) ? label
                : throw done.Error(
                    $"{Words.Quote(job.Id)} has no quantity that this could be a part of.", done.Ignoring()));
        if (done.Number() > total)
        {
            throw done.Error($"{done.Quoted} are done, but {Words.Quote(job.Id)} has only {total.Text()}.");
        }

        decimal duration = job.Operations[index].Durations[machine];
        decimal run = steps is null ? 0 : durations.RunOn(order!, steps[index], machine);
        return (1 - (done.Number() / total)) * (run > 0 && run < duration ? run / duration : 1);
    }

    public Job Build(Order order)
    {
        var (steps, after) = precedences.Of(order.Route!);
        built[order.Id] = (order, steps);
        bool hasOwnNumbers = steps.Where((step, index) => step.Number is { } number && number != index + 1).Any();
        var operations = steps.Select((step, index) => Build(order, step, index + 1, hasOwnNumbers)).ToList();
        operationCount += steps.Count;
        alternativeCount += operations.Sum(each => (long)each.Durations.Count);
        return operationCount > Limits.Operations.Most ? throw order.Key.Error(Limits.Operations.Complaint)
            : alternativeCount > Limits.Alternatives.Most ? throw order.Key.Error(Limits.Alternatives.Complaint)
            : WithTerms(new Job(order.Id) { Operations = operations, After = after }, order);
    }

    public Job WithTerms(Job job, Order order) => job with
    {
        Release = new[] { order[Role.Release], order[Role.MaterialDate] }.Max(field =>
            field is { } date ? Release(date) : (decimal?)null)
            ?? job.Release,
        Due = order[Role.Due] is { } due ? times.Due(due) : job.Due,
        Deadline = order[Role.Deadline] is { } deadline ? times.Due(deadline) : job.Deadline,
        Weight = order[Role.Weight] is { } weight ? Priorities.WeightIn(weight) : job.Weight,
        After = [.. job.After.Union(precedences.JobsIn(order.Terms.Links))],
        Labels = LabelsOf(order, job.Labels),
        Operations = order.Route is null && FamilyOf(order) is { } family
            ? [.. job.Operations.Select(operation => operation with { Family = operation.Family ?? family })]
            : job.Operations,
    };

    private static string? ProductOf(Order order) => order[Role.Product]?.Cell.Text;

    private static IReadOnlyDictionary<string, string> LabelsOf(Order order, IReadOnlyDictionary<string, string> labels)
    {
        labels = RowLabels.With(
            labels, (LabelSets.Product, ProductOf(order)), (LabelSets.Quantity, order[Role.Quantity]?.Cell.Text));
        labels = order.Rows.Aggregate(labels, (known, row) => RowLabels.Of(row, Role.Label, known));
        return order.Route is { } route ? RowLabels.Of(route.Key, Role.JobLabel, labels) : labels;
    }

    private string? FamilyOf(Order order) => order[Role.Family]?.Text ?? familyRole switch
    {
        Role.Product => ProductOf(order) ?? order.Route?.Id,
        Role.Job => order.Id,
        _ => null,
    };

    private Operation Build(Order order, Step step, int position, bool hasOwnNumbers)
    {
        var timed = durations.Of(order, step, position, step.Terms[Role.Family]?.Text ?? FamilyOf(order));
        var (name, labels) = (step.NameAt(position), RowLabels.Of(step.Home, Role.Label, LabelSets.None));

        // The largest shops have nothing but durations, and are spared a copy of each operation.
        return name is null && !hasOwnNumbers && labels.Count == 0 && step.Terms.IsEmpty ? timed : timed with
        {
            Name = name,
            Number = step.Terms[Role.Number]?.Text ?? (hasOwnNumbers ? step.Number?.Text() : null),
            Labels = labels,
            Wait = step.Terms[Role.Wait] is { } wait ? times.RoundedLength(wait) : 0,
            Pausable = step.Terms[Role.Pausable] is not { } pausable || pausable.IsYes(),
            Release = step.Terms[Role.MaterialDate] is { } date ? Math.Max(0, times.Point(date, DayEdge.Start)) : 0,
            Pinned = PinOf(step, timed),
        };
    }

    /// <summary>A start alone pins a step that has only one machine.</summary>
    private Pin? PinOf(Step step, Operation operation)
    {
        var (named, start) = (step.Terms[Role.PinnedMachine], step.Terms[Role.PinnedStart]);
        if ((named ?? start) is not { } cell)
        {
            return null;
        }

        List<string> eligible = [.. operation.Durations.Keys];
        string? machine = named?.Text is { } name ? park.Find(name)?.Id : eligible is [var only] ? only : null;
        return machine is not null && eligible.Contains(machine)
            ? new Pin(machine, start is { } time ? times.Point(time, DayEdge.Start) : null)
            : throw cell.Error($"a pin names one of the step's machines, which are {Words.ListSome(eligible)}.");
    }

    private decimal Release(Field field)
    {
        decimal release = times.Point(field, DayEdge.Start);

        // Material that is there already is no news.
        if (release < 0 && !hasWarnedOfRelease && field.Rule?.Role == Role.Release)
        {
            hasWarnedOfRelease = true;
            field.Warn("the flow time of a job that is released before the plan's start counts from that start.");
        }

        return Math.Max(0, release);
    }
}
