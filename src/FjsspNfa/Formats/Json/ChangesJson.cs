using System.Text.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>A result's field <c>changes</c>.</summary>
internal static class ChangesJson
{
    public static void Write(Utf8JsonWriter json, IReadOnlyList<PlanChange>? changes, Dates? dates)
    {
        if (changes is not null)
        {
            json.WriteObjects("changes", changes, change =>
            {
                json.WriteString("job", change.Job);
                json.WriteNumber("operation", change.Operation);
                WritePlace(json, "from", change.From, dates);
                WritePlace(json, "to", change.To, dates);
            });
        }
    }

    public static PlanChange Read(ref JsonCursor json)
    {
        var change = new PlanChange { Job = "", Operation = 0 };
        for (var seen = json.BeginObject("a change"); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "job": change = change with { Job = json.Text() }; break;
                case "operation": change = change with { Operation = json.WholeNumber() }; break;
                case "from": change = change with { From = json.IsNull ? null : ReadPlace(ref json) }; break;
                case "to": change = change with { To = json.IsNull ? null : ReadPlace(ref json) }; break;
                default: json.Skip(); break;
            }
        }

        return change;
    }

    private static void WritePlace(Utf8JsonWriter json, string field, Placement? place, Dates? dates)
    {
        if (place is null)
        {
            json.WriteNull(field);
            return;
        }

        json.WriteObject(field, () =>
        {
            json.WriteString("machine", place.Machine);
            json.WriteTime("start", place.Start, dates);
            json.WriteTime("end", place.End, dates);
        });
    }

    private static Placement ReadPlace(ref JsonCursor json)
    {
        var place = new Placement("", 0, 0);
        for (var seen = json.BeginObject("a place"); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "machine": place = place with { Machine = json.Text() }; break;
                case "start": place = place with { Start = json.Number(InstanceRules.SignedTimeFault) }; break;
                case "end": place = place with { End = json.Number(InstanceRules.SignedTimeFault) }; break;
                default: json.Skip(); break;
            }
        }

        return place;
    }
}
