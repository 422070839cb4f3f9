using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>
/// Gives operations the pins that the planner has set: in the earlier plan, and then in today's options.
/// </summary>
internal sealed class Pinning(Instance shop, Matching matching, List<string> warnings)
{
    private readonly TimeText times = new(shop.Clock);

    public void Apply(IReadOnlyList<StepPin> pins)
    {
        foreach (var work in matching.All.Where(work => work.Entry is { Pinned: not null } or { IsUnpinned: true }))
        {
            Recall(work, work.Entry!.Pinned);
        }

        foreach (var each in pins)
        {
            var (job, step) = each.FindIn(shop);
            Set(matching.Operations[job][step], each.Pin);
        }

        foreach (var work in matching.All.Where(work => work.OwnPin is not null))
        {
            var (pin, ofShop) = (work.OwnPin!.Value.Pin, work.Operation!.Pinned);
            (work.Operation, work.OwnPin) =
                (work.Operation with { Pinned = pin }, (pin ?? ofShop) is null ? null : work.OwnPin);
        }
    }

    /// <summary>
    /// Once it is settled what has happened. Fixed work is held against no pin, so a new one would be lost.
    /// </summary>
    public void RequireUnbegun()
    {
        foreach (var work in matching.All)
        {
            if (work is { OwnPin: ({ } pin, IsNew: true), Place: { } place }
                && !pin.IsKeptAt(place.Machine, place.Start))
            {
                throw new InputException(
                    PlaceOf(work),
                    $"by the reports, it began on {Words.Quote(place.Machine)} at {times.Point(place.Start)}, and cannot"
                    + " be pinned any more.");
            }
        }
    }

    private string NameOf(Work work) =>
        $"step {Words.Printable(shop.Jobs[work.Owner].NumberOf(work.Index))} of {Words.Quote(shop.Jobs[work.Owner].Id)}";

    private string PlaceOf(Work work) => $"The pin of {NameOf(work)}";

    private static string WhereItRuns(Work work, Pin pin) =>
        $"{Words.Quote(pin.Machine)} cannot run it. It can run on {Words.ListSome([.. work.Operation!.Durations.Keys])}.";

    private void Recall(Work work, Pin? pin)
    {
        if (pin is not null && !work.CanRunOn(pin.Machine))
        {
            throw new InputException($"The earlier plan's pin of {NameOf(work)}", WhereItRuns(work, pin));
        }

        if (pin is not null && PinValidation.PersonFault(work.Operation!, pin, shop) is { } fault)
        {
            warnings.Add($"The earlier plan's pin of {NameOf(work)} is kept without its person: {fault}");
            pin = pin with { Person = null };
        }

        var ofShop = work.Operation!.Pinned;
        work.OwnPin = (pin, IsNew: false);
        if (pin is not null && ofShop is not null && pin != ofShop && work.Reported is null)
        {
            warnings.Add($"The shop and the earlier plan pin {NameOf(work)} differently, and the plan's pin is kept.");
        }
    }

    private void Set(Work work, Pin? pin)
    {
        if (pin is null && work.OwnPin is null && work.Operation!.Pinned is null)
        {
            warnings.Add($"There is no pin to lift on {NameOf(work)}.");
            return;
        }

        string? fault = pin is null ? null
            : !work.CanRunOn(pin.Machine) ? WhereItRuns(work, pin)
            : pin.Start < shop.Now
                ? $"{times.Point(pin.Start!.Value)} is before now. Report work that has begun as progress."
            : InstanceRules.TimeFault(pin.Start ?? 0) ?? PinValidation.PersonFault(work.Operation!, pin, shop);
        work.OwnPin = fault is null ? (pin, IsNew: true) : throw new InputException(PlaceOf(work), fault);

        // Whoever pins it elsewhere knows that it has not begun.
        work.IsOpen |= pin is not null && work.Expected?.Machine != pin.Machine;
    }
}
