using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>Reads a schedule, and what it carries for replanning. A result's other fields are passed over.</summary>
internal sealed class ScheduleJson(ClockJson clock, ReadOptions options)
{
    private static readonly string[] TimeFields = ["setupStart", "start", "end"];

    private bool hasWarned;

    /// <summary>Dates are read by the instance's clock, or else by the file's own.</summary>
    public static Schedule Read(InputFile text, ReadOptions options) =>
        new ScheduleJson(options.Clock is { } given ? new(() => new Dates(given)) : ClockJson.Of(text), options)
            .Read(new JsonCursor(text));

    private Schedule Read(JsonCursor json)
    {
        const string Owner = "a schedule";
        var read = new Schedule { Operations = [] };
        decimal? datedNow = null;
        var seen = json.BeginObject(Owner);
        while (json.NextField(seen))
        {
            switch (json.Field)
            {
                case "schemaVersion": json.RequireVersion1(); break;
                case "operations": read = read with { Operations = json.List(ReadOperation, Limits.Operations) }; break;
                case "maintenance": read = read with { Maintenance = json.OptionalList(ReadTask) }; break;
                case "services": read = read with { Services = json.OptionalList(ReadService) }; break;
                case "pastOperations": read = read with { PastOperations = json.OptionalList(ReadOperation) }; break;
                case "pastMaintenance": read = read with { PastMaintenance = json.OptionalList(ReadTask) }; break;
                case "pastServices": read = read with { PastServices = json.OptionalList(ReadService) }; break;
                case "down": read = read with { Down = json.OptionalList(ReadSpan) }; break;
                case "overtime": read = read with { Overtime = json.OptionalList(ReadSpan) }; break;
                case "now" when !json.IsNull: read = read with { Now = Point(ref json) }; break;
                case "nowAt" when json.IsText && clock.Exists && options.PrefersDates: datedNow = Point(ref json); break;
                default: json.Skip(); break;
            }
        }

        return seen.Contains("operations")
            ? read with { Now = datedNow ?? read.Now }
            : throw json.Missing("operations", Owner);
    }

    private ScheduledOperation ReadOperation(ref JsonCursor json)
    {
        var entry = ReadEntry(ref json, "a scheduled operation", "operation", "machine", "start", "end", "job");
        return new()
        {
            Job = entry.Job!,
            Operation = entry.Position,
            Machine = entry.Machine!,
            SetupStart = entry.Times[0],
            Start = entry.Span.Start,
            End = entry.Span.End,
            Name = entry.Name,
            Number = entry.Number,
            Chosen = entry.Chosen,
            Reported = entry.Reported,
            Pinned = entry.Pinned,
            IsUnpinned = entry.IsUnpinned,
            Family = entry.Family,
            Use = entry.Use,
            Rest = entry.Rest,
        };
    }

    private ScheduledMaintenance ReadTask(ref JsonCursor json)
    {
        var entry = ReadEntry(ref json, "a scheduled maintenance task", "task", "machine", "start", "end");
        return new()
        {
            Machine = entry.Machine!,
            Task = entry.Position,
            Occurrence = entry.Occurrence,
            Start = entry.Span.Start,
            End = entry.Span.End,
            Name = entry.Name,
            WindowUsed = entry.WindowUsed,
            Chosen = entry.Chosen,
            Reported = entry.Reported,
        };
    }

    private ScheduledService ReadService(ref JsonCursor json)
    {
        var entry = ReadEntry(ref json, "a scheduled service", "service", "machine", "start", "end");
        return new()
        {
            Machine = entry.Machine!,
            Service = entry.Position,
            Start = entry.Span.Start,
            End = entry.Span.End,
            Name = entry.Name,
            Chosen = entry.Chosen,
        };
    }

    private NamedSpan ReadSpan(ref JsonCursor json)
    {
        var entry = ReadEntry(ref json, "a span", "name", "start", "end");
        return entry.Span.Length >= 0
            ? new(entry.Name ?? throw json.Missing("name", "a span"), entry.Span)
            : throw json.Error("the span ends before it starts.");
    }

    private Pin ReadPin(ref JsonCursor json)
    {
        var entry = ReadEntry(ref json, "\"pinned\"", "machine");
        return new(entry.Machine!, entry.Times[1]) { Person = entry.Person };
    }

    /// <param name="json">At the entry.</param>
    /// <param name="owner">What it is.</param>
    /// <param name="required">The first of these fields may be its position.</param>
    private Entry ReadEntry(ref JsonCursor json, string owner, params ReadOnlySpan<string> required)
    {
        var (entry, dated) = (new Entry(), new decimal?[TimeFields.Length]);
        var seen = json.BeginObject(owner);
        while (json.NextField(seen))
        {
            switch (json.Field)
            {
                case "job": entry.Job = json.Text(); break;
                case "machine": entry.Machine = json.Text(); break;
                case "name": entry.Name = json.OptionalText(); break;
                case "number" when json.IsText: entry.Number = json.Text(); break;
                case "resources": entry.Chosen = ResourceJsonReader.ReadChosen(ref json); break;
                case var field when json.IsNull && !required.Contains(field): break;
                case "operation" or "task" or "service" when json.Field == required[0]:
                    entry.Position = json.WholeNumber();
                    break;
                case "occurrence" when required[0] == "task": entry.Occurrence = json.WholeNumber(); break;
                case "windowUsed" when required[0] == "task": entry.WindowUsed = json.Number(); break;
                case "setupStart" or "start" or "end":
                    entry.Times[Array.IndexOf(TimeFields, json.Field)] = Point(ref json);
                    break;
                case "setupStartAt" or "startAt" or "endAt" when json.IsText && clock.Exists:
                    dated[Array.IndexOf(TimeFields, json.Field[..^2])] = Point(ref json);
                    break;
                case "reported" when json.IsText: entry.Reported = json.Keyword<ReportedPart>().ToAssumption(); break;
                case "pinned" when json.IsObject && required[0] == "operation": entry.Pinned = ReadPin(ref json); break;
                case "person" when json.IsText: entry.Person = json.Text(); break;
                case "unpinned": entry.IsUnpinned = json.Boolean(); break;
                case "family" when json.IsText: entry.Family = json.Text(); break;
                case "use": entry.Use = json.Time(); break;
                case "rest": entry.Rest = json.Time(); break;
                default: json.Skip(); break;
            }
        }

        MergeDates(ref json, entry.Times, dated);
        foreach (string field in required)
        {
            bool isGiven = Array.IndexOf(TimeFields, field) is >= 0 and var time
                ? entry.Times[time] is not null
                : seen.Contains(field);
            if (!isGiven)
            {
                throw json.Missing(field, owner);
            }
        }

        return entry;
    }

    private decimal Point(ref JsonCursor json) => clock.Point(ref json, DayEdge.Start, _ => null);

    private void MergeDates(ref JsonCursor json, decimal?[] times, decimal?[] dated)
    {
        for (int index = 0; index < TimeFields.Length; index++)
        {
            times[index] = options.PrefersDates ? dated[index] ?? times[index] : times[index] ?? dated[index];
            if (!hasWarned && dated[index] is { } date && times[index] != date)
            {
                hasWarned = true;
                options.Warn?.Invoke(
                    $"{json.Place()}: \"{TimeFields[index]}\" and \"{TimeFields[index]}At\" are different times by the"
                    + " instance's clock. The numbers are used, here and in the rest of the file.");
            }
        }
    }

    /// <summary>All that any kind of entry may say.</summary>
    private sealed class Entry
    {
        public string? Job, Machine, Name, Number, Family, Person;
        public int Position;
        public int? Occurrence;
        public decimal? WindowUsed, Use, Rest;
        public Chosen Chosen;
        public Assumption? Reported;
        public Pin? Pinned;
        public bool IsUnpinned;

        /// <summary>As <see cref="TimeFields"/>.</summary>
        public decimal?[] Times { get; } = new decimal?[TimeFields.Length];

        public Period Span => new(Times[1]!.Value, Times[2]!.Value);
    }
}
