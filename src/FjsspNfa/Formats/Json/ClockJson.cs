using System.Text.Json;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>The field <c>clock</c>, and the points in time that it lets be dates.</summary>
/// <param name="findDates">Called at the first date. Null if there is no clock.</param>
internal sealed class ClockJson(Func<Dates?> findDates)
{
    private readonly Lazy<Dates?> dates = new(findDates);

    public bool Exists => dates.Value is not null;

    /// <summary>For a file whose clock may stand after its first date.</summary>
    public static ClockJson Of(InputFile text) => new(() =>
    {
        var json = new JsonCursor(text);
        for (var seen = json.BeginObject("the file"); json.NextField(seen); json.Skip())
        {
            if (json.Field == "clock" && Read(ref json) is { } clock)
            {
                return new Dates(clock);
            }
        }

        return null;
    });

    public static Clock? Read(ref JsonCursor json)
    {
        const string Owner = "\"clock\"";
        if (json.IsNull)
        {
            return null;
        }

        var place = json.Place;
        (IsoDate? start, ClockUnit? unit, string? zone) = (null, null, null);
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "start":
                    start = IsoDate.Parse(json.Text())
                        ?? throw json.Error($"{Words.Quote(json.Text())} is not a date and time, {IsoDate.Example}.");
                    break;
                case "unit": unit = json.Keyword<ClockUnit>(); break;
                case "timeZone": zone = json.OptionalText(); break;
                default: throw json.UnknownField(Owner, "start", "unit", "timeZone");
            }
        }

        var clock = new Clock
        {
            Start = start?.Local ?? throw json.Missing("start", Owner),
            StartOffset = start.Value.Offset,
            Unit = unit ?? throw json.Missing("unit", Owner),
            TimeZone = zone,
        };
        return new Dates(clock, place()).Clock;
    }

    public static void Write(Utf8JsonWriter json, Clock? clock)
    {
        if (clock is not null)
        {
            json.WriteObject("clock", () =>
            {
                json.WriteString("start", JsonOutput.DateText(new IsoDate(clock.Start, clock.StartOffset)));
                json.WriteString("unit", clock.Unit.Keyword());
                json.WriteIfPresent("timeZone", clock.TimeZone);
            });
        }
    }

    /// <summary>A number, or a date, which may lie before time 0.</summary>
    public decimal Point(ref JsonCursor json, DayEdge edge, Func<decimal, string?> faultOfNumber)
    {
        if (!json.IsText)
        {
            return json.Number(faultOfNumber);
        }

        return dates.Value?.Read(json.Text(), edge, json.Place) ?? throw json.Error(
            IsoDate.Parse(json.Text()) is null
                ? $"{Words.Quote(json.Field)} must be a number, without quotes."
                : $"{Words.Quote(json.Field)} is a date, which needs a \"clock\" on the instance that says when"
                    + " time 0 is.");
    }
}
