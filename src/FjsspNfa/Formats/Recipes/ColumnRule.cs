using System.Collections.Immutable;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Recipes;

/// <summary>How one column is read.</summary>
/// <param name="Header">Case and spaces do not count. Rules with one header take its columns from the left.</param>
/// <param name="Role">What it holds.</param>
internal sealed record ColumnRule(string Header, Role Role)
{
    /// <summary>Among the signs that part lists, this one stands for brackets around a list.</summary>
    public const char Brackets = '[';

    public const string AnyList = "\n|;；、，,/[";

    /// <summary>For a column without a header: its place, from 1.</summary>
    public int? Number { get; init; }

    /// <summary>Of its plain numbers.</summary>
    public ClockUnit? Unit { get; init; }

    public CellFormat? Format { get; init; }

    /// <summary>For the times of a stage or a route: that they are for each piece, or rates.</summary>
    public Role? Basis { get; init; }

    /// <summary>Among several steps or alternatives in one row: whose machine or time it has, from 1.</summary>
    public int? Position { get; init; }

    /// <summary>Of its machine, family, skill or label, where that is not the header.</summary>
    public string? Name { get; init; }

    /// <summary>The signs at which a cell of machines is split.</summary>
    public string Lists { get; init; } = "";

    /// <summary>For cells that hold a machine and its time.</summary>
    public bool IsTimeFirst { get; init; }

    /// <summary>What texts in its cells mean, such as a weight for High.</summary>
    public IReadOnlyDictionary<string, string> Words { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>A row that has one of these here is left out.</summary>
    public IReadOnlyList<string> LeaveOut { get; init; } = [];

    /// <summary>The column of another table whose rows this one's add to, where both have the same text.</summary>
    public Link? Link { get; init; }

    /// <summary>For an ignored column that may hold a rule: what every reading adds to its warning.</summary>
    public string? Warning { get; init; }

    /// <summary>Where a file has this rule.</summary>
    public string? Place { get; init; }

    public string Title => Name ?? Header;
}

/// <summary>A column of another table.</summary>
internal sealed record Link(string Table, string Header);

/// <summary>What a cell is, where its text alone could be two things.</summary>
internal enum CellFormat
{
    /// <summary>20270105 is a date, and 46392 may be one that has lost its format.</summary>
    Date,
    HoursMinutes,
    MinutesSeconds,
    Percent,
}
