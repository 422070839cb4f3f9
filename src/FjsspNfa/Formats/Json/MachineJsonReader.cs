using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>Reads the machines and resources of one instance, with their setups and calendars.</summary>
internal sealed class MachineJsonReader(ClockJson clock, ResourceJsonReader staff)
{
    private int setupCount;
    private int spanCount;

    public static string NameOf(DayOfWeek day) => day.Keyword()[..3];

    public Machine Read(ref JsonCursor json)
    {
        const string Owner = "a machine";
        string? id = null;
        var machine = new Machine("");
        var upkeep = new MaintenanceJsonReader(clock, staff, this);
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "id": id = json.Text(); break;
                case "maintenance":
                    machine = machine with { Maintenance = json.OptionalList(upkeep.ReadTask, Limits.TasksPerMachine) };
                    break;
                case "services": machine = machine with { Services = upkeep.ReadServices(ref json) }; break;
                case "family": machine = machine with { Family = json.OptionalText() }; break;
                case "leftFamily": machine = machine with { LeftFamily = ReadLeftFamily(ref json) }; break;
                case "setups": machine = machine with { Setups = json.OptionalList(ReadSetup) }; break;
                case "shifts":
                    machine = machine with { Shifts = json.OptionalList(ReadShift, Limits.ShiftsPerMachine) };
                    break;
                case "overtime": machine = machine with { Overtime = json.OptionalList(ReadCalendarSpan) }; break;
                case "closed": machine = machine with { Closed = json.OptionalList(ReadCalendarSpan) }; break;
                case "needs": machine = machine with { Needs = staff.ReadNeeds(ref json) }; break;
                case "unlimited": machine = machine with { Unlimited = !json.IsNull && json.Boolean() }; break;
                case "labels": machine = machine with { Labels = json.Texts() }; break;
                default:
                    throw json.UnknownField(
                        Owner, "id", "maintenance", "services", "family", "setups", "shifts", "overtime", "closed",
                        "needs", "unlimited", "labels", "leftFamily");
            }
        }

        return machine with { Id = id ?? throw json.Missing("id", Owner) };
    }

    public Resource ReadResource(ref JsonCursor json)
    {
        const string Owner = "a resource";
        string? id = null;
        var read = new Resource("");
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "id": id = json.Text(); break;
                case "capacity": read = read with { Capacity = json.IsNull ? 1 : json.WholeNumber() }; break;
                case "shifts": read = read with { Shifts = json.OptionalList(ReadShift, Limits.ShiftsPerMachine) }; break;
                case "overtime": read = read with { Overtime = json.OptionalList(ReadCalendarSpan) }; break;
                case "closed": read = read with { Closed = json.OptionalList(ReadCalendarSpan) }; break;
                case "labels": read = read with { Labels = json.Texts() }; break;
                default: throw json.UnknownField(Owner, "id", "capacity", "shifts", "overtime", "closed", "labels");
            }
        }

        return read with { Id = id ?? throw json.Missing("id", Owner) };
    }

    /// <summary>A span of dates includes both days. It may have those other fields that are listed.</summary>
    public (Period Span, string? Machine, Chosen Chosen, Assumption Assumed) ReadSpan(
        ref JsonCursor json, string owner, params string[] others)
    {
        (decimal? start, decimal? end, string? machine) = (null, null, null);
        (bool isAssumed, bool isEndAssumed, bool areTimesAssumed, Chosen chosen) = (false, false, false, default);
        for (var seen = json.BeginObject(owner); json.NextField(seen);)
        {
            bool isListed = others.Contains(json.Field);
            switch (json.Field)
            {
                case "start": start = clock.Point(ref json, DayEdge.Start, InstanceRules.SignedTimeFault); break;
                case "end": end = clock.Point(ref json, DayEdge.End, InstanceRules.SignedTimeFault); break;
                case "machine" when isListed: machine = json.Text(); break;
                case "resources" when isListed: chosen = ResourceJsonReader.ReadChosen(ref json); break;
                case "assumed" when isListed: isAssumed = !json.IsNull && json.Boolean(); break;
                case "endAssumed" when isListed: isEndAssumed = !json.IsNull && json.Boolean(); break;
                case "timesAssumed" when isListed: areTimesAssumed = !json.IsNull && json.Boolean(); break;
                default: throw json.UnknownField(owner, ["start", "end", .. others]);
            }
        }

        var span = new Period(start ?? throw json.Missing("start", owner), end ?? throw json.Missing("end", owner));
        var assumed = isAssumed ? Assumption.All
            : areTimesAssumed ? Assumption.Times
            : isEndAssumed ? Assumption.End
            : Assumption.None;
        return (span, machine, chosen, assumed);
    }

    private LeftFamily? ReadLeftFamily(ref JsonCursor json)
    {
        const string Owner = "\"leftFamily\"";
        if (json.IsNull)
        {
            return null;
        }

        (string? family, decimal? at) = (null, null);
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "family": family = json.Text(); break;
                case "at": at = clock.Point(ref json, DayEdge.Start, InstanceRules.SignedTimeFault); break;
                default: throw json.UnknownField(Owner, "family", "at");
            }
        }

        return new(family ?? throw json.Missing("family", Owner), at ?? throw json.Missing("at", Owner));
    }

    private static Shift ReadShift(ref JsonCursor json)
    {
        const string Owner = "a shift";
        (List<DayOfWeek>? days, TimeOnly? from, TimeOnly? to) = (null, null, null);
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "days": days = [.. json.List(ReadDay).Distinct()]; break;
                case "from": from = ReadTimeOfDay(ref json, mayEndDay: false); break;
                case "to": to = ReadTimeOfDay(ref json, mayEndDay: true); break;
                default: throw json.UnknownField(Owner, "days", "from", "to");
            }
        }

        return new Shift
        {
            Days = days ?? throw json.Missing("days", Owner),
            From = from ?? throw json.Missing("from", Owner),
            To = to ?? throw json.Missing("to", Owner),
        };
    }

    private static DayOfWeek ReadDay(ref JsonCursor json)
    {
        string text = json.Text().Trim().ToLowerInvariant();
        return Enum.GetValues<DayOfWeek>().Where(day => text == NameOf(day) || text == day.Keyword()).ToList() is [var only]
            ? only
            : throw json.Error($"{Words.Quote(json.Text())} is not one of mon, tue, wed, thu, fri, sat or sun.");
    }

    private static TimeOnly ReadTimeOfDay(ref JsonCursor json, bool mayEndDay) =>
        IsoDate.ParseTimeOfDay(json.Text().Trim()) is { } time && (mayEndDay || time.Days == 0)
            ? TimeOnly.MinValue.Add(time)
            : throw json.Error(
                $"{Words.Quote(json.Field)}: {Words.Quote(json.Text())} is not a time of day, such as 06:00.");

    private Period ReadCalendarSpan(ref JsonCursor json) => ++spanCount > Limits.Spans.Most
        ? throw json.Error(Limits.Spans.Complaint)
        : ReadSpan(ref json, "a span").Span;

    private Setup ReadSetup(ref JsonCursor json)
    {
        const string Owner = "a setup";
        (string? from, string? to, decimal? duration) = (null, null, null);
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "from": from = json.OptionalText(); break;
                case "to": to = json.Text(); break;
                case "duration": duration = json.Time(); break;
                default: throw json.UnknownField(Owner, "from", "to", "duration");
            }
        }

        return ++setupCount > Limits.Setups.Most ? throw json.Error(Limits.Setups.Complaint) : new Setup
        {
            From = from,
            To = to ?? throw json.Missing("to", Owner),
            Duration = duration ?? throw json.Missing("duration", Owner),
        };
    }
}
