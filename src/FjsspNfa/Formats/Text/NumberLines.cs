using System.Buffers;
using System.Globalization;
using System.Text;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Text;

/// <summary>Reads lines of numbers, passing over blank lines and <c>#</c> comments.</summary>
internal sealed class NumberLines(InputFile text)
{
    private const int LongestNumber = 64;
    private static readonly SearchValues<byte> HeaderCharacters = SearchValues.Create("0123456789.,+-eE"u8);

    private ReadOnlyMemory<byte> unread = text.Bytes;
    private ReadOnlyMemory<byte> line;

    public int LineNumber { get; private set; }

    /// <summary>How far the reading has got.</summary>
    public int WordsRead { get; private set; }

    public bool HasNumber => !line.IsEmpty;

    public string FileName => text.Name;

    /// <summary>On the present line.</summary>
    public int WordsLeft => Ahead().CountWords();

    public string Place => text.PlaceOfLine(LineNumber);

    /// <summary>Whether the text begins with a line of two or more numbers, as only these formats do.</summary>
    public static bool Recognises(InputFile text)
    {
        var lines = new NumberLines(text);
        int count = 0;
        for (lines.NextLine(); lines.HasNumber; count++)
        {
            if (lines.NextWord().ContainsAnyExcept(HeaderCharacters))
            {
                return false;
            }
        }

        return count >= 2;
    }

    /// <summary>A second reader at the same place, for looking ahead.</summary>
    public NumberLines Ahead() => (NumberLines)MemberwiseClone();

    public InputException Error(string problem) => new(Place, problem);

    public bool NextLine()
    {
        for (line = default; line.IsEmpty && !unread.IsEmpty; LineNumber++)
        {
            int end = unread.Span.IndexOfAny((byte)'\r', (byte)'\n');
            line = end < 0 ? unread : unread[..end];
            unread = unread[line.Length..];
            unread = unread[(unread.Span.StartsWith("\r\n"u8) ? 2 : Math.Min(1, unread.Length))..];
            line = line.Span.IndexOf((byte)'#') is >= 0 and var comment ? line[..comment] : line;
            SkipSpaces();
        }

        return HasNumber;
    }

    public decimal Number(string what)
    {
        var word = HasNumber ? NextWord() : throw Error($"the line ends where {what} should be.");
        if (word.Length <= LongestNumber && decimal.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value))
        {
            return value;
        }

        string written = Encoding.UTF8.GetString(word[..Math.Min(word.Length, LongestNumber)]);
        throw Error(written.All(char.IsAsciiDigit)
            ? $"{what} is too large: {Limits.Time.Complaint}"
            : $"{Words.Quote(written)} is not a number, where {what} should be.{(written.Contains(',') ? " Decimals take a point." : "")}");
    }

    public decimal Time(string what)
    {
        decimal time = Number(what);
        return InstanceRules.TimeFault(time) is { } fault ? throw Error($"as {what}, {fault}") : time;
    }

    public int Count(string what, int least, Limit limit)
    {
        decimal count = Number(what);
        return count < least || !decimal.IsInteger(count) ? throw Error($"{what} must be a whole number from {least}, not {count.Text()}.")
            : count > limit.Most ? throw Error($"{what} is {count.Text()}: {limit.Complaint}")
            : (int)count;
    }

    /// <summary>Passes over a number that nothing depends on, whichever decimal mark it has.</summary>
    public void SkipNumber(string what)
    {
        if (NextWord().ContainsAnyExcept(HeaderCharacters))
        {
            throw Error($"{what} is not a number.");
        }
    }

    public void EndLine(string after)
    {
        if (HasNumber)
        {
            throw Error($"the number {Number("the end of the line").Text()} is left over after {after}.");
        }
    }

    /// <summary>In UTF-8 a no-break space takes two bytes; text pasted from a page is full of them.</summary>
    private static int SpaceAt(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [(byte)' ' or (byte)'\t' or (byte)'\f', ..] => 1,
        [0xC2, 0xA0, ..] => 2,
        _ => 0,
    };

    private ReadOnlySpan<byte> NextWord()
    {
        var rest = line.Span;
        int length = 0;
        while (length < rest.Length && SpaceAt(rest[length..]) == 0)
        {
            length++;
        }

        line = line[length..];
        WordsRead++;
        SkipSpaces();
        return rest[..length];
    }

    private int CountWords()
    {
        int count = 0;
        for (; HasNumber; count++)
        {
            NextWord();
        }

        return count;
    }

    private void SkipSpaces()
    {
        while (SpaceAt(line.Span) is > 0 and var width)
        {
            line = line[width..];
        }
    }
}
