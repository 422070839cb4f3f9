using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>Tells whether work ahead can keep its people, beside all that is reported or stands already.</summary>
internal sealed class StandingHolds
{
    private readonly Instance shop;
    private readonly Matching matching;
    private readonly decimal until;
    private readonly Findings findings;
    private readonly ResourceCheck check;
    private readonly Dictionary<string, OpenTime> calendars;
    private List<Hold>? standing;

    /// <param name="shop">Today's.</param>
    /// <param name="matching">Its work.</param>
    /// <param name="until">Work that begins later is not fixed or frozen, so its people do not matter.</param>
    public StandingHolds(Instance shop, Matching matching, decimal until)
    {
        (this.shop, this.matching, this.until, findings, calendars) = (shop, matching, until, new(shop), OpenTime.Of(shop));
        check = new ResourceCheck(shop, findings);
    }

    /// <summary>When the work would begin, setup included. Null if its people cannot do it so.</summary>
    /// <remarks>Sets <see cref="Work.Holds"/>.</remarks>
    public decimal? BeginOf(Work work, Machine machine, Placement place, decimal setup, decimal ready)
    {
        var operation = work.Operation ?? Operation.For(work.Task!, machine.Id);
        var entry = new Activity(new("", 0, IsMaintenance: false), machine.Id, place.Start, place.End)
        {
            Chosen = place.Chosen,
            Setup = setup,
            Ready = ready,
            IsByPerson = operation.DurationsByPerson.ContainsKey(machine.Id),
        };
        findings.Violations.Clear();
        check.Holds.Clear();
        bool fits = check.CheckChoice(
            entry,
            operation with { Fixed = null },
            work.Task is null ? machine : new(machine.Id),
            work.Task is null ? calendars.GetValueOrDefault(machine.Id) : null);
        decimal begin = (fits ? check.CheckWork(entry, entry.Staffing!) : null) ?? place.Start;
        work.Holds = [.. check.Holds];
        if (begin < until && findings.Violations.Count == 0)
        {
            check.Holds.AddRange((standing ??= FactsAhead())
                .Where(other => other.Until > begin && work.Holds.Any(hold => hold.Resource == other.Resource)));
            check.CheckCapacities();
        }

        return findings.Violations.Count == 0 ? begin : null;
    }

    public void Add(Work work) => standing?.AddRange(work.Holds.Where(hold => hold.From < until));

    /// <summary>Only for the first work ahead, when all that has a place is fixed.</summary>
    private List<Hold> FactsAhead() =>
    [
        .. from work in matching.All
           where work is { People: not null, Holds: [] } && work.Place?.End > shop.Now
           let place = work.Place!
           let holder =
               new Activity(new("", 0, IsMaintenance: false), place.Machine, place.Start, place.End) { IsFixed = true }
           from hold in new FixedWork(place.Machine, place.Start, place.End) { Chosen = place.Chosen }
               .HoldsFor(work.People!.NeedsOf(work, place.Machine))
           select new Hold(holder, hold.Resource, hold.Amount, hold.Span.Start, hold.Span.End),
    ];
}
