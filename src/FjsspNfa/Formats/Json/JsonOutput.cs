using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>The house style of all JSON that is written.</summary>
internal static class JsonOutput
{
    private const int FlushAtBytes = 1 << 16;

    private static readonly JsonWriterOptions Style = new()
    {
        Indented = true,
        SkipValidation = true,
        NewLine = "\n",
        Encoder = Readable(),
    };

    /// <summary>Of the fields of times, which a large plan has hundreds of thousands of.</summary>
    private static readonly ConcurrentDictionary<string, (JsonEncodedText, JsonEncodedText)> Names = [];

    /// <summary>Writes one object as a whole document.</summary>
    public static void Write(Stream stream, Action<Utf8JsonWriter> writeFields)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using (var json = new Utf8JsonWriter(stream, Style))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    public static void WriteObject(this Utf8JsonWriter json, string field, Action writeFields)
    {
        json.WriteStartObject(field);
        writeFields();
        json.WriteEndObject();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string field, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(field);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
            if (json.BytesPending > FlushAtBytes)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    /// <summary>The same, but left out if there are none.</summary>
    public static void WriteAny<T>(
        this Utf8JsonWriter json, string field, IReadOnlyList<T> items, Action<T> writeFields)
    {
        if (items.Count > 0)
        {
            json.WriteObjects(field, items, writeFields);
        }
    }

    public static void WriteTexts(this Utf8JsonWriter json, string field, IEnumerable<string> texts)
    {
        json.WriteStartArray(field);
        foreach (string text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    /// <summary>An object of texts, which is left out if it is empty.</summary>
    public static void WriteNamedTexts(this Utf8JsonWriter json, string field, IReadOnlyDictionary<string, string> texts)
    {
        if (texts.Count > 0)
        {
            json.WriteObject(field, () => texts.ToList().ForEach(text => json.WriteString(text.Key, text.Value)));
        }
    }

    /// <summary>The field <c>resources</c>, which is left out where there are no needs.</summary>
    public static void WriteChosen(this Utf8JsonWriter json, Chosen chosen)
    {
        if (chosen.Lists.Count == 0)
        {
            return;
        }

        json.WriteStartArray("resources"u8);
        foreach (var ids in chosen.Lists)
        {
            json.WriteStartArray();
            foreach (string id in ids)
            {
                json.WriteStringValue(id);
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    public static void WriteDecimal(this Utf8JsonWriter json, string field, decimal? value)
    {
        if (value is { } number)
        {
            json.WritePropertyName(field);
            WriteValue(json, number);
        }
        else
        {
            json.WriteNull(field);
        }
    }

    public static void WriteSeconds(this Utf8JsonWriter json, double seconds) => json.WriteDecimal("seconds", decimal.Round((decimal)seconds, 4));

    public static void WriteIfPresent(this Utf8JsonWriter json, string field, string? text)
    {
        if (text is not null)
        {
            json.WriteString(field, text);
        }
    }

    public static void WriteIfPresent(this Utf8JsonWriter json, string field, decimal? number)
    {
        if (number is not null)
        {
            json.WriteDecimal(field, number);
        }
    }

    /// <summary>Without a schedule each field is null.</summary>
    public static void WriteCriteria(this Utf8JsonWriter json, Criteria? criteria)
    {
        foreach (var criterion in Criterions.All.Where(criterion => criteria?.Has(criterion) != false))
        {
            json.WriteDecimal(criterion.FieldName(), criteria?[criterion]);
        }
    }

    /// <summary>The usual encoder would escape the plus of an offset.</summary>
    public static JsonEncodedText DateText(IsoDate date) =>
        JsonEncodedText.Encode(date.Text(), JavaScriptEncoder.UnsafeRelaxedJsonEscaping);

    /// <summary>
    /// A point in time as a number and, with a clock, as a date in a second field, such as <c>startAt</c>.
    /// </summary>
    public static void WriteTime(this Utf8JsonWriter json, string field, decimal time, Dates? dates)
    {
        var (name, nameOfDate) = Names.GetOrAdd(field, NamesOf);
        json.WritePropertyName(name);
        WriteValue(json, time);
        if (dates?.LocalAt(time) is not { } date)
        {
            return;
        }

        // A large plan has half a million dates, so the usual kind is written without making a string of it.
        Span<byte> text = stackalloc byte["2027-01-04T06:00:00".Length];
        if (date.Offset is null && date.Local.Ticks % TimeSpan.TicksPerMinute == 0
            && date.Local.TryFormat(text, out int length, "s", CultureInfo.InvariantCulture))
        {
            json.WriteString(nameOfDate, text[..(length - ":00".Length)]);
        }
        else
        {
            json.WriteString(nameOfDate, DateText(date));
        }
    }

    public static void WriteJobs(this Utf8JsonWriter json, IEnumerable<JobOutcome> jobs, Dates? dates) =>
        json.WriteObjects("jobs", jobs, job =>
        {
            json.WriteString("job", job.Job);
            json.WriteTime("completion", job.Completion, dates);
            json.WriteDecimal("tardiness", job.Tardiness);
            if (job.LeastTardiness is { } least)
            {
                json.WriteDecimal("leastTardiness", least);
            }

            if (job.EarlierCompletion is { } earlier)
            {
                json.WriteTime("earlierCompletion", earlier, dates);
            }
        });

    public static void WriteWeights(this Utf8JsonWriter json, Weights weights) => json.WriteObject("weights", () =>
    {
        foreach (var criterion in weights.Stated)
        {
            json.WriteDecimal(criterion.FieldName(), weights[criterion]);
        }
    });

    private static (JsonEncodedText, JsonEncodedText) NamesOf(string time) =>
        (JsonEncodedText.Encode(time), JsonEncodedText.Encode(time + "At"));

    /// <summary>A whole number is several times quicker to write than a decimal, and most times are whole.</summary>
    private static void WriteValue(Utf8JsonWriter json, decimal number)
    {
        if (number is { Scale: 0 } and > long.MinValue and < long.MaxValue)
        {
            json.WriteNumberValue((long)number);
        }
        else
        {
            json.WriteNumberValue(Numbers.Trim(number));
        }
    }

    /// <summary>Letters of every script stay readable. What could reorder text on a terminal is escaped, as controls are.</summary>
    private static JavaScriptEncoder Readable()
    {
        var allowed = new TextEncoderSettings(UnicodeRanges.All);
        allowed.ForbidRange(UnicodeRange.Create('\u202A', '\u202E'));
        allowed.ForbidRange(UnicodeRange.Create('\u2066', '\u2069'));
        return JavaScriptEncoder.Create(allowed);
    }
}
