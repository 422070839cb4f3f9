using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>
/// What is left out so that a file which version 1 read is still read. That version ignored most columns and sheets,
/// so a fault in one of them becomes a warning, unless the user shows that the file is meant for today's reading.
/// </summary>
internal sealed class Omissions(bool areAllowed)
{
    private const int MostAttempts = 12;

    private readonly Dictionary<(Table Table, int Column), string> columns = [];
    private readonly Dictionary<Table, string> tables = [];
    private string? reasonForAll;

    /// <summary>Whether only exact headers are read by now.</summary>
    public bool IsLastResort => reasonForAll is not null;

    /// <summary>The warning that goes with that.</summary>
    public IEnumerable<string> Warnings =>
        reasonForAll is null
            ? []
            : [$"{reasonForAll} Until then, only the columns of operations and maintenance are read."];

    public void Forbid() => areAllowed = false;

    /// <summary>Whether the table is left out, with a warning unless the user asked for that.</summary>
    public bool Leaves(Table table, ReadOptions options)
    {
        if (tables.TryGetValue(table, out string? reason))
        {
            options.Warn?.Invoke($"{table.Source}: the table is ignored. {reason}");
        }

        return reason is not null || (options.RoleOf(table.Title) == Role.Ignore && !HasHeader(table));
    }

    public Heading Apply(Heading heading)
    {
        heading.UsesVocabulary = !IsLastResort;
        foreach (var ((_, column), reason) in columns.Where(pair => pair.Key.Table == heading.Table))
        {
            heading.Leave(column, reason);
        }

        return heading;
    }

    /// <summary>Leaves out what the fault lies in. False if nothing more can be.</summary>
    public bool TryAdd(InputException fault)
    {
        // A table without machines or times was misread, if it was read at all.
        if (!areAllowed || IsLastResort || fault.Culprit is Shape)
        {
            return false;
        }

        (Heading? heading, int column) = fault.Culprit switch
        {
            Field field => (field.Table.Heading, field.Column),
            Heading whole => (whole, -1),
            (Heading tied, int second) => (tied, second),
            _ => ((Heading?)null, -1),
        };
        bool hasRoom = columns.Count + tables.Count < MostAttempts;
        if (heading?.FlagOf(column) is not null)
        {
            return false;
        }

        string reason = $"It cannot be used as it is: {fault.Message}";
        bool isNew = heading is not null && hasRoom && (heading.PrefersExact
            ? column >= 0 && !WasRead(fault, column) && columns.TryAdd((heading.Table, column), reason)
            : tables.TryAdd(heading.Table, reason));
        reasonForAll = isNew ? null : fault.Message;
        return true;
    }

    private static bool WasRead(InputException fault, int column) => fault.Culprit is Field field
        && field.Table.RoleOf(
            column) is null or Role.Job or Role.Operation or Role.Machine or Role.Stage or Role.Duration or Role.PerPiece
            or (>= Role.EarliestStart and <= Role.LatestEnd);

    /// <summary>In a sheet Priority with a column Priority, the flag means the column.</summary>
    private static bool HasHeader(Table table) =>
        Array.Exists(table.Rows[0].Cells, cell => Cell.AreAlike(cell.Text, table.Title));
}
