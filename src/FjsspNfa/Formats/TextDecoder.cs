using System.Text;
using System.Text.Unicode;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>The one place that deals with encodings: every text reader gets plain UTF-8 from here.</summary>
internal static class TextDecoder
{
    private const int BytesWithHeaders = 4096;

    private static readonly Encoding[] MarkedEncodings =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
    ];

    /// <summary>The one in which a table has the most known headers is taken, and among equals the first.</summary>
    private static readonly (string Page, string Name)[] CodePages =
        [("1252", "Windows-1252"), ("1254", "Windows-1254"), ("1251", "Windows-1251"), ("936", "GBK"),
            ("932", "Shift-JIS")];

    private static ReadOnlySpan<byte> TurkishLetters => [0xD0, 0xDD, 0xDE, 0xF0, 0xFD, 0xFE];

    private static ReadOnlySpan<byte> OldOfficeSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static Encoding Named(string name, string place)
    {
        try
        {
            return int.TryParse(name, out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new InputException(place, $"{Words.Quote(name)} is not a known encoding. Examples: utf-8, windows-1250, shift_jis.");
        }
    }

    public static InputFile ToUtf8(InputFile file, ReadOptions options)
    {
        if (file.Bytes.AsSpan().StartsWith(OldOfficeSignature))
        {
            throw new InputException(file.Name, "this is an old .xls workbook or one with a password. Save it as a plain .xlsx.");
        }

        var marked = Array.Find(MarkedEncodings, encoding => file.Bytes.AsSpan().StartsWith(encoding.Preamble));
        var bytes = file.Bytes[(marked?.Preamble.Length ?? 0)..];
        var encoding = marked ?? options.Encoding ?? Guess(file, options);
        try
        {
            bytes = encoding is UTF8Encoding && Utf8.IsValid(bytes) ? bytes : Encoding.Convert(Strict(encoding), Encoding.UTF8, [.. bytes]);
        }
        catch (DecoderFallbackException failure)
        {
            string place = encoding.IsSingleByte || encoding is UTF8Encoding ? file.PlaceOfByte(Math.Clamp(failure.Index, 0, bytes.Count)) : file.Name;
            throw new InputException(place, $"this is not valid {encoding.WebName} text.");
        }

        // DOS programs end a file with Ctrl-Z.
        bytes = bytes[..bytes.AsSpan().TrimEnd((byte)0x1A).Length];
        return bytes.AsSpan().Trim(" \t\r\n"u8).IsEmpty ? throw new InputException(file.Name, "the file is empty.") : file with { Bytes = bytes };
    }

    private static Encoding Strict(Encoding encoding)
    {
        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        return strict;
    }

    private static Encoding Guess(InputFile file, ReadOptions options)
    {
        // Digits and separators make UTF-16 full of zero bytes, on the odd or the even side.
        var head = file.Bytes.AsSpan(0, Math.Min(file.Bytes.Count, 1024));
        if (head.Count((byte)0) * 5 > head.Length)
        {
            int oddZeros = head.ToArray().Where((value, index) => value == 0 && index % 2 == 1).Count();
            return 2 * oddZeros > head.Count((byte)0) ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        if (Utf8.IsValid(file.Bytes))
        {
            return Encoding.UTF8;
        }

        string place = file.PlaceOfByte(file.Bytes.AsSpan().IndexOfAnyInRange((byte)0x80, (byte)0xFF));
        var (page, name) = CodePages.MaxBy(each => Fit(file, each.Page));
        options.Warn?.Invoke(
            $"{place}: the text is not UTF-8, so it is read as {name}. If names look wrong, give --encoding.");
        return Named(page, file.Name);
    }

    /// <summary>
    /// Turkish differs from Windows-1252 only in letters that are Icelandic there, so those decide among equals. Under
    /// the exact headers they do not, since version 1 read such tables as Windows-1252.
    /// </summary>
    private static (int Headers, bool IsTurkish) Fit(InputFile file, string page)
    {
        byte[] head = Encoding.Convert(Named(page, file.Name), Encoding.UTF8, [.. file.Bytes.Take(BytesWithHeaders)]);
        var (exact, known) = CsvFile.CountHeaders(file with { Bytes = head });
        return (known, page == "1254" && known > 0 && exact < 2 && file.Bytes.AsSpan().ContainsAny(TurkishLetters));
    }
}
