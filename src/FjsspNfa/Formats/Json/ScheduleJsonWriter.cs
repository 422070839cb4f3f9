using System.Text.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>Writes a schedule's fields, with all that it carries for the next replanning.</summary>
internal static class ScheduleJsonWriter
{
    public static void WriteFields(Utf8JsonWriter json, Schedule? schedule, Dates? dates)
    {
        schedule ??= new() { Operations = [] };
        json.WriteObjects("operations", schedule.Operations, entry => Write(json, entry, dates));
        json.WriteObjects("maintenance", schedule.Maintenance, entry => Write(json, entry, dates));
        json.WriteAny("services", schedule.Services, entry => Write(json, entry, dates));
        if (schedule.Now is { } now)
        {
            json.WriteTime("now", now, dates);
        }

        json.WriteAny("down", schedule.Down, span => Write(json, span, dates));
        json.WriteAny("overtime", schedule.Overtime, span => Write(json, span, dates));
        json.WriteAny("pastOperations", schedule.PastOperations, entry => Write(json, entry, dates));
        json.WriteAny("pastMaintenance", schedule.PastMaintenance, entry => Write(json, entry, dates));
        json.WriteAny("pastServices", schedule.PastServices, entry => Write(json, entry, dates));
    }

    private static void Write(Utf8JsonWriter json, ScheduledOperation entry, Dates? dates)
    {
        json.WriteString("job", entry.Job);
        json.WriteNumber("operation", entry.Operation);
        json.WriteIfPresent("number", entry.Number);
        json.WriteIfPresent("name", entry.Name);
        json.WriteString("machine", entry.Machine);
        if (entry.SetupStart is { } setupStart)
        {
            json.WriteTime("setupStart", setupStart, dates);
        }

        json.WriteTime("start", entry.Start, dates);
        json.WriteTime("end", entry.End, dates);
        json.WriteChosen(entry.Chosen);
        json.WriteIfPresent("reported", entry.Reported?.ToPart().Keyword());
        if (entry.Pinned is { } pin)
        {
            Write(json, pin, dates);
        }

        if (entry.IsUnpinned)
        {
            json.WriteBoolean("unpinned", true);
        }

        json.WriteIfPresent("family", entry.Family);
        json.WriteIfPresent("use", entry.Use);
        json.WriteIfPresent("rest", entry.Rest);
    }

    private static void Write(Utf8JsonWriter json, Pin pin, Dates? dates) => json.WriteObject("pinned", () =>
    {
        json.WriteString("machine", pin.Machine);
        if (pin.Start is { } start)
        {
            json.WriteTime("start", start, dates);
        }

        json.WriteIfPresent("person", pin.Person);
    });

    private static void Write(Utf8JsonWriter json, ScheduledMaintenance entry, Dates? dates)
    {
        json.WriteString("machine", entry.Machine);
        json.WriteNumber("task", entry.Task);
        json.WriteIfPresent("occurrence", entry.Occurrence);
        json.WriteIfPresent("name", entry.Name);
        json.WriteTime("start", entry.Start, dates);
        json.WriteTime("end", entry.End, dates);
        json.WriteIfPresent("windowUsed", entry.WindowUsed);
        json.WriteChosen(entry.Chosen);
        json.WriteIfPresent("reported", entry.Reported?.ToPart().Keyword());
    }

    private static void Write(Utf8JsonWriter json, ScheduledService entry, Dates? dates)
    {
        json.WriteString("machine", entry.Machine);
        json.WriteNumber("service", entry.Service);
        json.WriteIfPresent("name", entry.Name);
        json.WriteTime("start", entry.Start, dates);
        json.WriteTime("end", entry.End, dates);
        json.WriteChosen(entry.Chosen);
    }

    private static void Write(Utf8JsonWriter json, NamedSpan each, Dates? dates)
    {
        json.WriteString("name", each.Name);
        json.WriteTime("start", each.Span.Start, dates);
        json.WriteTime("end", each.Span.End, dates);
    }
}
