using System.Text.Json;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>
/// The operations, the maintenance and the services. Other fields say nothing that the checker needs, and are passed
/// over.
/// </summary>
internal sealed class ScheduleJson(ClockJson clock, ReadOptions options)
{
    private static readonly string[] TimeFields = ["setupStart", "start", "end"];

    private bool hasWarned;

    /// <summary>Dates are read by the instance's clock, or else by the file's own.</summary>
    public static Schedule Read(InputFile text, ReadOptions options)
    {
        const string Owner = "a schedule";
        var reader = new ScheduleJson(
            options.Clock is { } given ? new(() => new Dates(given)) : ClockJson.Of(text), options);
        var json = new JsonCursor(text);
        List<ScheduledOperation>? operations = null;
        var read = new Schedule { Operations = [] };
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "schemaVersion": json.RequireVersion1(); break;
                case "operations": operations = json.List(reader.ReadOperation, Limits.Operations); break;
                case "maintenance": read = read with { Maintenance = json.OptionalList(reader.ReadTask) }; break;
                case "services": read = read with { Services = json.OptionalList(reader.ReadService) }; break;
                case "pastMaintenance":
                    read = read with { PastMaintenance = json.OptionalList(reader.ReadTask) };
                    break;
                case "pastServices": read = read with { PastServices = json.OptionalList(reader.ReadService) }; break;
                default: json.Skip(); break;
            }
        }

        return read with { Operations = operations ?? throw json.Missing("operations", Owner) };
    }

    public static void WriteFields(Utf8JsonWriter json, Schedule? schedule, Dates? dates)
    {
        json.WriteObjects("operations", schedule?.Operations ?? [], entry =>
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
        });
        json.WriteObjects("maintenance", schedule?.Maintenance ?? [], entry => Write(json, entry, dates));
        json.WriteAny("services", schedule?.Services ?? [], entry => Write(json, entry, dates));
        json.WriteAny("pastMaintenance", schedule?.PastMaintenance ?? [], entry => Write(json, entry, dates));
        json.WriteAny("pastServices", schedule?.PastServices ?? [], entry => Write(json, entry, dates));
    }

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

    private ScheduledOperation ReadOperation(ref JsonCursor json) =>
        ReadEntry(ref json, "a scheduled operation", "operation", out _);

    private ScheduledMaintenance ReadTask(ref JsonCursor json)
    {
        var entry = ReadEntry(ref json, "a scheduled maintenance task", "task", out var ofTask);
        return new()
        {
            Machine = entry.Machine,
            Task = entry.Operation,
            Occurrence = ofTask.Occurrence,
            Start = entry.Start,
            End = entry.End,
            Name = entry.Name,
            WindowUsed = ofTask.WindowUsed,
            Chosen = entry.Chosen,
        };
    }

    private ScheduledService ReadService(ref JsonCursor json)
    {
        var entry = ReadEntry(ref json, "a scheduled service", "service", out _);
        return new()
        {
            Machine = entry.Machine,
            Service = entry.Operation,
            Start = entry.Start,
            End = entry.End,
            Name = entry.Name,
            Chosen = entry.Chosen,
        };
    }

    private ScheduledOperation ReadEntry(
        ref JsonCursor json, string owner, string positionField, out (int? Occurrence, decimal? WindowUsed) ofTask)
    {
        ofTask = default;
        string? job = positionField == "operation" ? null : "", machine = null, name = null, number = null;
        decimal?[] stated = new decimal?[TimeFields.Length], dated = new decimal?[TimeFields.Length];
        int? position = null;
        Chosen chosen = default;
        for (var seen = json.BeginObject(owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "job": job = json.Text(); break;
                case "machine": machine = json.Text(); break;
                case "name": name = json.OptionalText(); break;
                case "number" when json.IsText: number = json.Text(); break;
                case "resources": chosen = ResourceJsonReader.ReadChosen(ref json); break;
                case "setupStart" or "occurrence" or "windowUsed" when json.IsNull: break;
                case "occurrence" when positionField == "task": ofTask.Occurrence = json.WholeNumber(); break;
                case "windowUsed" when positionField == "task": ofTask.WindowUsed = json.Number(); break;
                case "setupStart" or "start" or "end":
                    stated[Array.IndexOf(TimeFields, json.Field)] = clock.Point(ref json, DayEdge.Start, _ => null);
                    break;
                case "setupStartAt" or "startAt" or "endAt" when json.IsText && clock.Exists:
                    dated[Array.IndexOf(TimeFields, json.Field[..^2])] = clock.Point(ref json, DayEdge.Start, _ => null);
                    break;
                case var field when field == positionField: position = json.WholeNumber(); break;
                default: json.Skip(); break;
            }
        }

        stated = options.PrefersDates ? [.. dated.Zip(stated, (date, time) => date ?? time)] : stated;
        WarnIfDatesDiffer(ref json, stated, dated);
        return new ScheduledOperation
        {
            Operation = position ?? throw json.Missing(positionField, owner),
            Machine = machine ?? throw json.Missing("machine", owner),
            SetupStart = stated[0] ?? dated[0],
            Start = stated[1] ?? dated[1] ?? throw json.Missing("start", owner),
            End = stated[2] ?? dated[2] ?? throw json.Missing("end", owner),
            Job = job ?? throw json.Missing("job", owner),
            Name = name,
            Number = number,
            Chosen = chosen,
        };
    }

    private void WarnIfDatesDiffer(ref JsonCursor json, decimal?[] stated, decimal?[] dated)
    {
        for (int index = 0; index < TimeFields.Length && !hasWarned; index++)
        {
            hasWarned = stated[index] is { } number && dated[index] is { } date && number != date;
            if (hasWarned)
            {
                options.Warn?.Invoke(
                    $"{json.Place()}: \"{TimeFields[index]}\" and \"{TimeFields[index]}At\" are different times by the"
                    + " instance's clock. The numbers are used, here and in the rest of the file.");
            }
        }
    }
}
