namespace FjsspNfa.Model;

/// <summary>One look at an instance, which each rule's validation shares.</summary>
/// <param name="Instance">The instance.</param>
/// <param name="Source">Its name in messages.</param>
internal sealed record Validation(Instance Instance, string Source)
{
    public string PlaceOf(Job job) => $"{Source}, job {Words.Quote(job.Id)}";

    public string PlaceOf(IKeepsHours owner) =>
        $"{Source}, {(owner is Machine ? "machine" : "resource")} {Words.Quote(owner.Id)}";

    /// <summary>Throws for the first of a machine's or a resource's items that has a fault.</summary>
    public void EnforceEach<T>(IKeepsHours owner, IReadOnlyList<T> items, string kind, Func<T, string?> faultOf)
    {
        for (int index = 0; index < items.Count; index++)
        {
            if (faultOf(items[index]) is { } fault)
            {
                throw new InputException($"{PlaceOf(owner)}, {kind} {index + 1}", fault);
            }
        }
    }

    /// <summary>The same for all operations, each given by the positions of its job and of itself.</summary>
    public void EnforceOperations(Func<int, int, string?> faultOf)
    {
        foreach (var (number, job) in Instance.Jobs.Index())
        {
            for (int index = 0; index < job.Operations.Count; index++)
            {
                if (faultOf(number, index) is { } fault)
                {
                    throw new InputException($"{PlaceOf(job)}, operation {index + 1}", fault);
                }
            }
        }
    }

    public string? SpanFault(Period span) =>
        (InstanceRules.SignedTimeFault(span.Start) ?? InstanceRules.SignedTimeFault(span.End)) is { } fault
            ? $"the time {fault}"
        : span.End >= span.Start ? null
        : $"it ends at {new TimeText(Instance.Clock).Point(span.End)}, before it starts at"
            + $" {new TimeText(Instance.Clock).Point(span.Start)}.";
}
