using System.Text.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>A result's field <c>changes</c>: its operations, and then its maintenance tasks.</summary>
internal static class ChangesJson
{
    public static void Write(Utf8JsonWriter json, Result result, Dates? dates)
    {
        if (result.Changes is null)
        {
            return;
        }

        static Placement? On(string machine, Period? span) => span is null ? null : new(machine, span.Start, span.End);
        var entries = result.Changes.Select(change => new Entry(change.Job, null, change.Operation, change.From, change.To))
            .Concat(result.MaintenanceChanges.Select(change => new Entry(
                null, change.Machine, change.Task, On(change.Machine, change.From), On(change.Machine, change.To),
                change.Occurrence)));
        json.WriteObjects("changes", entries, entry =>
        {
            json.WriteString("job", entry.Job);
            json.WriteDecimal("operation", entry.Job is null ? null : entry.Position);
            if (entry.Job is null)
            {
                json.WriteString("machine", entry.Machine);
                json.WriteNumber("task", entry.Position);
                json.WriteIfPresent("occurrence", entry.Occurrence);
            }

            WritePlace(json, "from", entry.From, dates);
            WritePlace(json, "to", entry.To, dates);
        });
    }

    public static Result ReadInto(Result result, ref JsonCursor json)
    {
        static Period? SpanOf(Placement? place) => place is null ? null : new(place.Start, place.End);
        var areTasks = json.List(ReadEntry).ToLookup(entry => entry is { Job: null, Machine: not null });
        return result with
        {
            Changes = [.. areTasks[false].Select(entry =>
                new PlanChange { Job = entry.Job ?? "", Operation = entry.Position, From = entry.From, To = entry.To })],
            MaintenanceChanges = [.. areTasks[true].Select(entry => new MaintenanceChange
            {
                Machine = entry.Machine!,
                Task = entry.Position,
                Occurrence = entry.Occurrence,
                From = SpanOf(entry.From),
                To = SpanOf(entry.To),
            })],
        };
    }

    private static Entry ReadEntry(ref JsonCursor json)
    {
        Entry entry = default;
        for (var seen = json.BeginObject("a change"); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case var _ when json.IsNull: break;
                case "job": entry = entry with { Job = json.Text() }; break;
                case "machine": entry = entry with { Machine = json.Text() }; break;
                case "operation" or "task": entry = entry with { Position = json.WholeNumber() }; break;
                case "occurrence": entry = entry with { Occurrence = json.WholeNumber() }; break;
                case "from": entry = entry with { From = ReadPlace(ref json) }; break;
                case "to": entry = entry with { To = ReadPlace(ref json) }; break;
                default: json.Skip(); break;
            }
        }

        return entry;
    }

    private static void WritePlace(Utf8JsonWriter json, string field, Placement? place, Dates? dates)
    {
        if (place is null)
        {
            json.WriteNull(field);
            return;
        }

        json.WriteStartObject(field);
        json.WriteString("machine"u8, place.Machine);
        json.WriteTime("start", place.Start, dates);
        json.WriteTime("end", place.End, dates);
        json.WriteChosen(place.Chosen);
        json.WriteEndObject();
    }

    private static Placement ReadPlace(ref JsonCursor json)
    {
        var place = new Placement("", 0, 0);
        for (var seen = json.BeginObject("a place"); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "machine": place = place with { Machine = json.Text() }; break;
                case "resources": place = place with { Chosen = ResourceJsonReader.ReadChosen(ref json) }; break;
                case "start": place = place with { Start = json.Number(InstanceRules.SignedTimeFault) }; break;
                case "end": place = place with { End = json.Number(InstanceRules.SignedTimeFault) }; break;
                default: json.Skip(); break;
            }
        }

        return place;
    }

    private readonly record struct Entry(
        string? Job, string? Machine, int Position, Placement? From, Placement? To, int? Occurrence = null);
}
