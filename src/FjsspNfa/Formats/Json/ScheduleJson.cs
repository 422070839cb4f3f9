using System.Text.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>The fields <c>operations</c> and <c>maintenance</c>. Other fields say nothing that the checker needs, and are passed over.</summary>
internal static class ScheduleJson
{
    public static Schedule Read(InputFile text)
    {
        const string Owner = "a schedule";
        var json = new JsonCursor(text);
        List<ScheduledOperation>? operations = null;
        List<ScheduledMaintenance> maintenance = [];
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "schemaVersion": json.RequireVersion1(); break;
                case "operations": operations = json.List(ReadOperation, Limits.Operations); break;
                case "maintenance": maintenance = json.IsNull ? [] : json.List(ReadTask); break;
                default: json.Skip(); break;
            }
        }

        return new Schedule { Operations = operations ?? throw json.Missing("operations", Owner), Maintenance = maintenance };
    }

    public static void WriteFields(Utf8JsonWriter json, Schedule? schedule)
    {
        json.WriteObjects("operations", schedule?.Operations ?? [], entry =>
        {
            json.WriteString("job", entry.Job);
            json.WriteNumber("operation", entry.Operation);
            json.WriteIfPresent("name", entry.Name);
            json.WriteString("machine", entry.Machine);
            json.WriteDecimal("start", entry.Start);
            json.WriteDecimal("end", entry.End);
        });
        json.WriteObjects("maintenance", schedule?.Maintenance ?? [], entry =>
        {
            json.WriteString("machine", entry.Machine);
            json.WriteNumber("task", entry.Task);
            json.WriteIfPresent("name", entry.Name);
            json.WriteDecimal("start", entry.Start);
            json.WriteDecimal("end", entry.End);
        });
    }

    private static ScheduledOperation ReadOperation(ref JsonCursor json)
    {
        const string Owner = "a scheduled operation";
        var (job, position, machine, start, end, name) = ReadEntry(ref json, Owner, "operation");
        return new() { Job = job ?? throw json.Missing("job", Owner), Operation = position, Machine = machine, Start = start, End = end, Name = name };
    }

    private static ScheduledMaintenance ReadTask(ref JsonCursor json)
    {
        var (_, position, machine, start, end, name) = ReadEntry(ref json, "a scheduled maintenance task", "task");
        return new() { Machine = machine, Task = position, Start = start, End = end, Name = name };
    }

    private static (string? Job, int Position, string Machine, decimal Start, decimal End, string? Name) ReadEntry(
        ref JsonCursor json, string owner, string positionField)
    {
        string? job = null, machine = null, name = null;
        decimal? start = null, end = null;
        int? position = null;
        for (var seen = json.BeginObject(owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "job": job = json.Text(); break;
                case "machine": machine = json.Text(); break;
                case "name": name = json.OptionalText(); break;
                case "start": start = json.Number(); break;
                case "end": end = json.Number(); break;
                case var field when field == positionField: position = json.WholeNumber(); break;
                default: json.Skip(); break;
            }
        }

        return (
            job,
            position ?? throw json.Missing(positionField, owner),
            machine ?? throw json.Missing("machine", owner),
            start ?? throw json.Missing("start", owner),
            end ?? throw json.Missing("end", owner),
            name);
    }
}
