using System.Collections.Immutable;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats;

/// <summary>What flags say of single tables and cells. Where two disagree, the later counts.</summary>
internal sealed record TableEdits
{
    /// <summary>A null kind leaves the table out.</summary>
    public ImmutableList<(string Table, TableKind? Kind)> Kinds { get; init; } = [];

    public ImmutableList<(string Table, int Row)> HeaderRows { get; init; } = [];

    public ImmutableList<string> Turned { get; init; } = [];

    public ImmutableList<string> ByPosition { get; init; } = [];

    /// <summary>One without a table is for the operations.</summary>
    public ImmutableList<(string? Table, Role Role, string Text)> Constants { get; init; } = [];

    public ImmutableList<(string Word, string Meaning)> Words { get; init; } = [];

    public ImmutableList<(string Column, string Text)> LeftOut { get; init; } = [];

    /// <summary>Whether a cell like (5, 2) has its time before its machine.</summary>
    public bool IsTimeFirst { get; init; }

    /// <summary>Each table that is named, with the flag that names it.</summary>
    public IEnumerable<(string Flag, string Table)> NamedTables =>
    [
        .. Kinds.Select(each => ("--kind", each.Table)), .. HeaderRows.Select(each => ("--header-row", each.Table)),
        .. Turned.Select(name => ("--turn", name)), .. ByPosition.Select(name => ("--by-position", name)),
        .. Constants.Select(each => each.Table).OfType<string>().Select(name => ("--constant", name)),
    ];

    /// <summary>Whether a flag's text means this column: HEADER or #NUMBER, perhaps after TABLE and a colon.</summary>
    public static bool Names(string reference, string table, string header, int column) =>
        new[] { header, $"{table}:{header}", $"#{column + 1}", $"{table}:#{column + 1}" }
            .Any(name => name.Length > 0 && Cell.AreAlike(name, reference));

    public bool LeavesOut(string table) => Kinds.Exists(each => Cell.AreAlike(each.Table, table)) && KindOf(table) is null;

    public TableKind? KindOf(string table) => Kinds.FindLast(each => Cell.AreAlike(each.Table, table)).Kind;

    public int? HeaderRowOf(string table) =>
        HeaderRows.FindLast(each => Cell.AreAlike(each.Table, table)) is { Table: not null } given ? given.Row : null;

    public bool Turns(string table) => Turned.Exists(name => Cell.AreAlike(name, table));

    public bool IsByPosition(string table) => ByPosition.Exists(name => Cell.AreAlike(name, table));

    public Dictionary<Role, string> ConstantsOf(string table, bool holdsSteps) => Constants
        .Where(each => each.Table is null ? holdsSteps : Cell.AreAlike(each.Table, table))
        .GroupBy(each => each.Role).ToDictionary(same => same.Key, same => same.Last().Text);
}
