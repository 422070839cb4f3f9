using System.Text.Json;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>Walks through a JSON file without building a tree, and knows the line of whatever it complains about.</summary>
/// <remarks>Between calls it stands on the first token of the next value to read.</remarks>
internal ref struct JsonCursor
{
    private const int MostDepth = 32;

    private readonly InputFile file;
    private Utf8JsonReader reader;

    public JsonCursor(InputFile text)
    {
        file = text;
        reader = new Utf8JsonReader(
            text.Bytes,
            new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, MaxDepth = MostDepth + 1 });
        CheckSyntax(reader);
        reader.Read();
    }

    public delegate T ValueReader<T>(ref JsonCursor cursor);

    /// <summary>The name of the field that was entered last.</summary>
    public string Field { get; private set; } = "";

    public readonly bool IsNull => reader.TokenType == JsonTokenType.Null;

    public readonly bool IsList => reader.TokenType == JsonTokenType.StartArray;

    public readonly bool IsObject => reader.TokenType == JsonTokenType.StartObject;

    public readonly bool IsText => reader.TokenType == JsonTokenType.String;

    /// <summary>Counting lines takes time, so the place is worked out only if it is needed.</summary>
    public readonly Func<string> Place
    {
        get
        {
            var (text, offset) = (file, reader.TokenStartIndex);
            return () => text.PlaceOfByte(offset);
        }
    }

    public static bool Recognises(InputFile text) =>
        text.Bytes.AsSpan().TrimStart(" \t\r\n"u8) is [(byte)'{', ..] or [(byte)'/', (byte)'/' or (byte)'*', ..]
            or [(byte)'[', (byte)'[' or (byte)'{' or (byte)']' or (byte)'"' or <= (byte)' ', ..];

    public readonly InputException Error(string problem) => new(file.PlaceOfByte(reader.TokenStartIndex), problem);

    public readonly InputException Missing(string field, string owner) => Error($"{owner} needs the field \"{field}\".");

    public readonly InputException UnknownField(string owner, params string[] allowed) => Error(
        $"{owner} has no field {Words.Quote(Field)}. The fields allowed there are {Words.List(allowed)}.");

    /// <summary>Returns the set in which <see cref="NextField"/> notes the object's fields.</summary>
    public readonly HashSet<string> BeginObject(string owner) =>
        reader.TokenType == JsonTokenType.StartObject ? [] : throw Error($"{owner} must be an object in {{braces}}.");

    public bool NextField(HashSet<string> seen)
    {
        reader.Read();
        if (reader.TokenType == JsonTokenType.EndObject)
        {
            return false;
        }

        Field = ReadString();
        return seen.Add(Field) ? reader.Read() : throw Error($"the field {Words.Quote(Field)} appears twice.");
    }

    public List<T> List<T>(ValueReader<T> readItem, Limit? limit = null)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            throw Error($"{Words.Quote(Field)} must be a list in [brackets].");
        }

        List<T> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(items.Count >= limit?.Most ? throw Error(limit.Complaint) : readItem(ref this));
        }

        return items;
    }

    public IReadOnlyList<T> OptionalList<T>(ValueReader<T> readItem, Limit? limit = null) =>
        IsNull ? [] : List(readItem, limit);

    public string Text() => reader.TokenType == JsonTokenType.String ? ReadString() : throw Error($"{Words.Quote(Field)} must be text in quotes.");

    public string? OptionalText() => IsNull ? null : Text();

    /// <summary>An object whose fields are all texts, in their order.</summary>
    public IReadOnlyDictionary<string, string> Texts()
    {
        if (IsNull)
        {
            return LabelSets.None;
        }

        OrderedDictionary<string, string> texts = [];
        for (var seen = BeginObject(Words.Quote(Field)); NextField(seen);)
        {
            texts[Field] = Text();
        }

        return texts;
    }

    public readonly bool Boolean() => reader.TokenType is JsonTokenType.True or JsonTokenType.False
        ? reader.GetBoolean()
        : throw Error($"{Words.Quote(Field)} must be true or false, without quotes.");

    public decimal Number() =>
        reader.TokenType != JsonTokenType.Number ? throw Error($"{Words.Quote(Field)} must be a number, without quotes.")
        : reader.TryGetDecimal(out decimal value) && (value != 0 || reader.GetDouble() == 0) ? value
        : throw Error($"{Words.Quote(Field)} is too large or too small: {Limits.Time.Complaint}");

    public decimal? OptionalNumber() => IsNull ? null : Number();

    public decimal Time() => Number(InstanceRules.TimeFault);

    public decimal Number(Func<decimal, string?> faultOf) =>
        faultOf(Number()) is { } fault ? throw Error($"{Words.Quote(Field)}: {fault}") : Number();

    public int WholeNumber() => Number() is var value and >= int.MinValue and <= int.MaxValue && decimal.IsInteger(value)
        ? (int)value
        : throw Error($"{Words.Quote(Field)} must be a whole number.");

    public T Keyword<T>()
        where T : struct, Enum => Words.ParseKeyword<T>(Text(), file.PlaceOfByte(reader.TokenStartIndex));

    public void RequireVersion1()
    {
        if (Number() != 1)
        {
            throw Error($"schemaVersion {Number().Text()} is not known to this release, which reads version 1.");
        }
    }

    public void Skip() => reader.Skip();

    private string ReadString()
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw Error("a \\u escape is half of a character.");
        }
    }

    private readonly void CheckSyntax(Utf8JsonReader scout)
    {
        try
        {
            while (scout.Read())
            {
                if (scout.CurrentDepth >= MostDepth)
                {
                    throw new InputException(file.PlaceOfByte(scout.TokenStartIndex), new Limit(MostDepth, "levels of nesting").Complaint);
                }
            }
        }
        catch (JsonException failure)
        {
            string cause = failure.Message.Split(" LineNumber:")[0];
            throw new InputException(
                file.PlaceOfLine((failure.LineNumber ?? 0) + 1),
                $"this is not valid JSON. {Words.Printable(cause.Length > 200 ? "..." + cause[^200..] : cause)}");
        }
    }
}
