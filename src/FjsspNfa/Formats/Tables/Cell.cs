using System.Text;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>
/// A cell's content. A number's text is in the invariant culture; an unusable cell's text says what it is.
/// </summary>
internal readonly record struct Cell(string? Content, CellKind Kind = CellKind.Text)
{
    public string Text => Content ?? "";

    /// <summary>Whether it is a count of days above 1, of which the spreadsheet shows only the time of day.</summary>
    public bool HidesDays { get; init; }

    public bool IsBlank => string.IsNullOrEmpty(Content);

    /// <summary>Text as it looks: without stray spaces, and with each accented letter encoded one way.</summary>
    public static string Tidy(string text) => Accents.Compose(text.Trim(), NormalizationForm.FormC);

    /// <summary>Whether two texts differ only in case and spaces, as a header and the same typed in a flag may.</summary>
    public static bool AreAlike(string one, string other) => KeyOf(one) == KeyOf(other);

    /// <summary>What texts that are alike have in common.</summary>
    public static string KeyOf(string text) => string.Concat(Tidy(text).Split()).ToUpperInvariant();

    /// <summary>A point in time: a date if there is a clock, and otherwise a number.</summary>
    public static Cell At(decimal? time, Dates? dates) =>
        time is not { } point ? default : dates?.LocalAt(point) is { } date
            ? new Cell(date.Text(' '), CellKind.Date)
            : point;

    /// <summary>
    /// The same, but midnight is written as the day that it ends, which leaves no doubt of what is meant.
    /// </summary>
    public static Cell Due(decimal? due, Dates? dates) =>
        due is { } time && dates?.LocalAt(time) is { ShowsMidnight: true, Offset: null, Local.Year: > 1930 } midnight
            ? new Cell(new IsoDate(midnight.Local.AddDays(-1)).DayText, CellKind.Date)
            : At(due, dates);

    public static implicit operator Cell(string? text) => new(text);

    public static implicit operator Cell(decimal number) => new(number.Text(), CellKind.Number);
}

internal enum CellKind
{
    Text,
    Number,

    /// <summary>A date as ISO text, a time as h:mm:ss, or the bare number of a cell that shows neither truly.</summary>
    Date,

    /// <summary>An error value, or a formula that was saved without its result.</summary>
    Broken,
}
