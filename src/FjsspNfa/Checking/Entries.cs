namespace FjsspNfa.Checking;

/// <summary>A schedule's entries, from which the checker takes each subject of the instance in turn.</summary>
internal sealed class Entries
{
    private readonly List<Activity> listed;

    /// <summary>Null if the entries are just the subjects in their order, as they usually are.</summary>
    private readonly Dictionary<Subject, Activity>? untaken;

    private int next;

    /// <summary>Reports the duplicates.</summary>
    public Entries(IEnumerable<Activity> entries, IEnumerable<Subject> subjects, Findings findings)
    {
        listed = [.. entries];
        untaken = listed.Select(entry => entry.Subject).SequenceEqual(subjects) ? null : [];
        foreach (var entry in untaken is null ? [] : listed.Where(entry => !untaken.TryAdd(entry.Subject, entry)))
        {
            findings.Report(ViolationKind.Duplicate, $"{entry.Subject} is scheduled more than once.");
        }
    }

    public IEnumerable<Subject> Untaken => untaken?.Keys.AsEnumerable() ?? [];

    public Activity? Take(Subject subject) =>
        untaken is null ? listed[next++] : untaken.Remove(subject, out var entry) ? entry : null;
}
