using System.Text.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>A result's field <c>promise</c>.</summary>
internal static class PromiseJson
{
    public static void Write(Utf8JsonWriter json, PromisedDate promise, Dates? dates) => json.WriteObject("promise", () =>
    {
        json.WriteString("job", promise.Job);
        json.WriteTime("completion", promise.Completion, dates);
        json.WriteTime("lowerBound", promise.LowerBound, dates);
        if (promise.Soonest is { } soonest)
        {
            json.WriteTime("soonest", soonest, dates);
        }

        json.WriteAny("harmed", promise.Harmed, each =>
        {
            json.WriteString("job", each.Job);
            json.WriteDecimal("by", each.By);
        });
        json.WriteObjects("trace", promise.Trace, point =>
        {
            json.WriteSeconds(point.Seconds);
            json.WriteDecimal("completion", point.Completion);
        });
    });

    public static PromisedDate Read(ref JsonCursor json)
    {
        var promise = new PromisedDate { Job = "", Completion = 0, LowerBound = 0 };
        for (var seen = json.BeginObject("\"promise\""); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "job": promise = promise with { Job = json.Text() }; break;
                case "completion": promise = promise with { Completion = json.Number() }; break;
                case "lowerBound": promise = promise with { LowerBound = json.Number() }; break;
                case "soonest": promise = promise with { Soonest = json.Number() }; break;
                case "harmed":
                    promise = promise with { Harmed = json.List(ReadEntry).ConvertAll(each => (each.Job, each.Time)) };
                    break;
                case "trace":
                    promise = promise with { Trace = json.List(ReadEntry).ConvertAll(each => (each.Seconds, each.Time)) };
                    break;
                default: json.Skip(); break;
            }
        }

        return promise;
    }

    private static (string Job, double Seconds, decimal Time) ReadEntry(ref JsonCursor json)
    {
        (string Job, double Seconds, decimal Time) entry = ("", 0, 0);
        for (var seen = json.BeginObject("an entry of \"promise\""); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "job": entry.Job = json.Text(); break;
                case "seconds": entry.Seconds = (double)json.Number(); break;
                case "by" or "completion": entry.Time = json.Number(); break;
                default: json.Skip(); break;
            }
        }

        return entry;
    }
}
