namespace FjsspNfa.Model;

internal static class CalendarValidation
{
    public static void Enforce(Validation validation)
    {
        var (instance, source) = validation;
        var dates = instance.Clock is { } clock ? new Dates(clock, $"{source}, clock") : null;
        Limits.Spans.Enforce(
            instance.KeepersOfHours.Sum(owner => (long)owner.Closed.Count + owner.Overtime.Count), source);
        foreach (var owner in instance.KeepersOfHours)
        {
            Limits.ShiftsPerMachine.Enforce(owner.Shifts.Count, validation.PlaceOf(owner));
            validation.EnforceEach(owner, owner.Shifts, "shift", shift => FaultOf(shift, dates));
            validation.EnforceEach(owner, owner.Closed, "closed span", validation.SpanFault);
            validation.EnforceEach(owner, owner.Overtime, "overtime span", validation.SpanFault);
        }

        if (instance.KeepersOfHours.Any(owner => owner.Shifts.Count > 0) && !dates!.ClockChanges.All(dates.CanExpress))
        {
            throw new InputException(
                $"{source}, clock",
                $"the shifts follow the changes of the clocks in {dates.Clock.TimeZone}, which cannot be given in"
                + $" {dates.Clock.Unit.Keyword()}s with at most three decimals. {Dates.UseSmallerUnit}");
        }
    }

    private static string? FaultOf(Shift shift, Dates? dates)
    {
        if (dates is null)
        {
            return "shifts need a \"clock\" on the instance, which says when time 0 is.";
        }

        var start = dates.Clock.Start.TimeOfDay;
        return shift.Days.Count == 0 || !shift.Days.All(Enum.IsDefined) ? "a shift needs one or more days of the week."
            : dates.CanExpress(shift.From.ToTimeSpan() - start) && dates.CanExpress(shift.To.ToTimeSpan() - start) ? null
            : $"{IsoDate.TextOf(shift.From)} to {IsoDate.TextOf(shift.To)} cannot be given in {dates.Clock.Unit.Keyword()}s"
                + $" from the clock's start with at most three decimals. {Dates.UseSmallerUnit}";
    }
}
