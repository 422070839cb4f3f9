using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Turns orders into jobs.</summary>
internal sealed class JobBuilder(ShopTimes times, Durations durations, Precedences precedences)
{
    private readonly Dictionary<string, List<Step>> stepsByJob = [];
    private long operationCount;
    private long alternativeCount;
    private bool hasWarnedOfRelease;

    /// <summary>Null for a job that does not come from tables.</summary>
    public List<Step>? StepsOf(string job) => stepsByJob.GetValueOrDefault(job);

    public Job Build(Order order)
    {
        var (steps, after) = precedences.Of(order.Route!);
        stepsByJob[order.Id] = steps;
        var operations = steps.Select((step, index) => Build(order, step, index + 1)).ToList();
        (operationCount, alternativeCount) =
            (operationCount + steps.Count, alternativeCount + operations.Sum(each => (long)each.Durations.Count));
        return operationCount > Limits.Operations.Most ? throw order.Key.Error(Limits.Operations.Complaint)
            : alternativeCount > Limits.Alternatives.Most ? throw order.Key.Error(Limits.Alternatives.Complaint)
            : WithTerms(new Job(order.Id) { Operations = operations, After = after }, order);
    }

    public Job WithTerms(Job job, Order order) => job with
    {
        Release = order[Role.Release] is { } release ? Release(release) : job.Release,
        Due = order[Role.Due] is { } due ? times.Due(due) : job.Due,
        Weight = order[Role.Weight]?.Number(InstanceRules.WeightFault) ?? job.Weight,
        After = [.. job.After.Union(precedences.JobsIn(order.Terms.Links))],
        Operations = order.Route is null && order[Role.Family]?.Text is { } family
            ? [.. job.Operations.Select(operation => operation with { Family = operation.Family ?? family })]
            : job.Operations,
    };

    private static bool IsYes(Field field) =>
        Vocabulary.IndexIn(field.Cell.Text, Term.Yes, Term.No) is { } index
            ? index == 0
            : throw field.Error($"{field.Quoted} is not yes or no.");

    private Operation Build(Order order, Step step, int position)
    {
        string? family = (step.Terms[Role.Family] ?? order[Role.Family])?.Text;
        return new Operation
        {
            Durations = durations.Of(order, step, family),
            Name = step.NameAt(position),
            Family = family,
            Wait = step.Terms[Role.Wait] is { } wait ? times.RoundedLength(wait) : 0,
            Pausable = step.Terms[Role.Pausable] is not { } pausable || IsYes(pausable),
        };
    }

    private decimal Release(Field field)
    {
        decimal release = times.Point(field, DayEdge.Start);
        if (release < 0 && !hasWarnedOfRelease)
        {
            hasWarnedOfRelease = true;
            field.Warn("the flow time of a job that is released before the plan's start counts from that start.");
        }

        return Math.Max(0, release);
    }
}
