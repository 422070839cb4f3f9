using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>
/// The counters of one machine's services, as they go on from the shop's with the work that has a place.
/// </summary>
internal sealed class Wear
{
    private readonly Machine machine;

    /// <param name="machine">The machine.</param>
    /// <param name="since">
    /// When its counters were read. What had begun by then, or was assumed, is counted in them.
    /// </param>
    /// <param name="all">The work of the shop.</param>
    /// <param name="placeOf">Null for work that is not taken to be done.</param>
    /// <param name="former">The work that it no longer has.</param>
    public Wear(Machine machine, decimal since, IEnumerable<Work> all, Func<Work, Placement?> placeOf, FormerWork former)
    {
        (this.machine, Used) = (machine, [.. machine.Services.Select(service => service.Used)]);
        List<(Placement Place, Action Count)> begun =
            [.. former.WearOn(machine, since).Select(entry => (entry.Place, (Action)(() => Add(entry.Use!.Value))))];
        foreach (var work in Used.Length == 0 ? [] : all.Where(work => work.Operation is not null || work.IsService))
        {
            bool isCounted = work.Operation?.Fixed is { } fact && fact.Machine == machine.Id
                && (fact.Start < since || fact.End <= since || work.Operation.Assumed == Assumption.All);
            bool isHere = placeOf(work)?.Machine == machine.Id;
            if (isCounted && !isHere)
            {
                Used = Array.ConvertAll(Used, used => Math.Max(0, used - work.DurationOn(machine.Id)));
            }
            else if (isHere && !isCounted && (placeOf(work)!.Start >= since || placeOf(work)!.End > since))
            {
                begun.Add((placeOf(work)!, () => Add(work)));
            }
        }

        Array.ForEach(begun.InOrderOf(each => each.Place.Start, each => each.Place.End), each => each.Count());
    }

    /// <summary>By service.</summary>
    public decimal[] Used { get; }

    public bool Allows(Work work) => work.Operation is null
        || machine.Services.Zip(Used).All(each => each.First.Allows(each.Second, work.DurationOn(machine.Id)));

    public void Add(Work work)
    {
        if (work.Operation is not null)
        {
            Add(work.DurationOn(machine.Id));
        }
        else if (work.IsService)
        {
            Used[work.Unrolled!.Position] = 0;
        }
    }

    private void Add(decimal use)
    {
        for (int service = 0; service < Used.Length; service++)
        {
            Used[service] += use;
        }
    }
}
