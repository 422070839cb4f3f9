using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Legacy;

/// <summary>
/// What a recipe leaves out so that a file which version 1 read is still read. That version ignored most columns and
/// sheets, so a fault in one of them becomes a warning, unless the user shows that the file is meant for today's reading.
/// </summary>
internal sealed class Omissions
{
    private const int MostAttempts = 12;

    private readonly Dictionary<(string Title, int Column), string> columns = [];
    private readonly Dictionary<string, string> tables = [];
    private readonly HashSet<string> exact = [];
    private readonly ReadOptions options;
    private bool areAllowed;
    private InputException? faultOfAll;

    /// <param name="file">The tables of the one file, if there is only one.</param>
    /// <param name="maintenance">Those that were given as maintenance.</param>
    /// <param name="options">The user's flags.</param>
    public Omissions(IReadOnlyList<Table>? file, IReadOnlyList<Table> maintenance, ReadOptions options)
    {
        this.options = options;
        areAllowed =
            options is { PlanStart: null, Unit: null, TimeZone: null, DateOrder: null, Layout: null, Recipe: null }
            && options.Edits.Kinds.TrueForAll(each => each.Kind is null)
            && file?.Count(table => PlainTables.OperationsHeader(table) is not null) == 1
            && !file.Concat(maintenance).Any(table => PlainTables.IsFaultyMaintenance(table, maintenance.Contains(table)));
    }

    /// <summary>Whether only exact headers are read by now.</summary>
    public bool IsLastResort => faultOfAll is not null;

    /// <summary>Tries a reading, and again without whatever was at fault, as long as anything may be left out.</summary>
    public T Around<T>(Func<T> read)
    {
        while (true)
        {
            try
            {
                return read();
            }
            catch (InputException) when (IsLastResort)
            {
                throw faultOfAll!;
            }
            catch (InputException fault) when (TryAdd(fault))
            {
            }
        }
    }

    /// <summary>A clock, work centres or routings show that a file was not made for version 1.</summary>
    public void Consider(Known known) => areAllowed &= IsLastResort || !known.Drafts.Exists(draft =>
        draft.Kind is TableKind.Settings or TableKind.Routings
        || (draft.Kind == TableKind.Machines && draft.Has(Role.WorkCentre, Role.Count)));

    public void WarnOfLastResort(Action<string>? warn)
    {
        if (faultOfAll is not null)
        {
            warn?.Invoke($"{faultOfAll.Message} Until then, only the columns of operations and maintenance are read.");
        }
    }

    public string? ReasonToLeave(Table table) => tables.GetValueOrDefault(table.Title);

    public Heading Apply(Heading heading)
    {
        exact.UnionWith(heading.PrefersExact ? [heading.Table.Title] : []);
        heading.UsesVocabulary = !IsLastResort;
        foreach (var ((_, column), reason) in columns.Where(pair => pair.Key.Title == heading.Table.Title))
        {
            heading.Leave(column, reason);
        }

        return heading;
    }

    /// <summary>Leaves out what the fault lies in. False if nothing more can be.</summary>
    private bool TryAdd(InputException fault)
    {
        (Table? table, Row? header, int column, bool wasRead) = fault.Culprit switch
        {
            Field field => (field.Table.Table, field.Table.Header, field.Column, WasRead(field)),
            Heading whole => (whole.Table, whole.Row, -1, true),
            (Heading tied, int second) => (tied.Table, tied.Row, second, false),
            _ => ((Table?)null, (Row?)null, -1, true),
        };

        // A table that makes no sense as a shop was misread, if it was read at all.
        if (!areAllowed || fault.Culprit is Table
            || (column >= 0 && options.RoleOf(table!.Title, header![column].Text, column) is not null))
        {
            return false;
        }

        string reason = $"It cannot be used as it is: {fault.Message}";
        bool isNew = table is not null && columns.Count + tables.Count < MostAttempts && (exact.Contains(table.Title)
            ? !wasRead && columns.TryAdd((table.Title, column), reason)
            : tables.TryAdd(table.Title, reason));
        faultOfAll = isNew ? null : fault;
        return true;
    }

    private static bool WasRead(Field field) => field.Rule?.Role is null or Role.Job or Role.Operation or Role.Machine
        or Role.WorkCentre or Role.Stage or Role.Duration or Role.PerPiece
            or (>= Role.EarliestStart and <= Role.LatestEnd);
}
