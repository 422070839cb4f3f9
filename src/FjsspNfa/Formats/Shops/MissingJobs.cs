using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>
/// The jobs that cells name and the shop lacks. An export drops finished orders sooner than the rows about them, so in
/// replanning only the earlier plan can tell whether that is a slip.
/// </summary>
internal sealed class MissingJobs(bool areAllowed, Instance? basis)
{
    public bool AreAllowed => areAllowed;

    public List<(string Job, InputException Error)> All { get; } = [.. basis?.Missing ?? []];

    public void Add(string job, InputException error) => All.Add(areAllowed ? (job, error) : throw error);
}
