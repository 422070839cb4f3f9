using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Headers;

/// <summary>A table's header row, and the roles that its columns could have.</summary>
/// <remarks>
/// The user's flags come first, then the exact headers if the table has all that it needs, then the vocabulary.
/// </remarks>
internal sealed class Heading
{
    /// <summary>How far down a table its titles and its header are looked for.</summary>
    public const int MostTitleRows = 100;

    private const int MostListed = 20;
    private const int RankOfFlag = -1000;
    private const int RankOfExact = -100;

    private static readonly Phrase Nothing = new("");

    private readonly Lazy<Phrase[]> phrases;
    private readonly Role?[] flagged;
    private readonly Dictionary<int, string> reasonsToLeave = [];
    private readonly HashSet<Role> sought = [];
    private List<Row>? body;

    public Heading(Table table, int index, ReadOptions options, bool takesFlags = true)
    {
        (Table, Index, Options, TakesFlags) = (table, index, options, takesFlags);
        phrases = new(() => Array.ConvertAll(Row.Cells, cell => new Phrase(cell.Text)));
        flagged = Array.ConvertAll(Row.Cells, cell => takesFlags ? options.RoleOf(cell.Text) : null);
        Title = new Phrase(takesFlags ? table.Title : "");
        UsesVocabulary = takesFlags;
    }

    public Table Table { get; }

    /// <summary>Among the table's rows. Those before it are titles.</summary>
    public int Index { get; }

    public ReadOptions Options { get; }

    public bool TakesFlags { get; }

    public Phrase Title { get; }

    public Row Row => Table.Rows[Index];

    /// <summary>Whether exact headers outrank the vocabulary.</summary>
    public bool PrefersExact { get; set; }

    public bool UsesVocabulary { get; set; }

    /// <summary>The rows that are evidence of what the columns hold: without repeated headers, units and totals.</summary>
    public List<Row> Body =>
        body ??= [.. Table.Rows.Skip(Index + 1).Where((row, index) => !row.Cells.AsSpan().SequenceEqual(Row.Cells)
        && !(index == 0 && NoteRows.HasOnlyUnits(row))
        && !(Index + index + 2 == Table.Rows.Count && NoteRows.HasTotals(row)))];

    /// <summary>Those that are to be read.</summary>
    public IEnumerable<int> Columns => Enumerable.Range(0, flagged.Length)
        .Where(column => !IsDropped(column) && !reasonsToLeave.ContainsKey(column));

    /// <summary>The headers, for a message.</summary>
    public string Listed =>
        Words.ListSome([.. Row.Cells.Where(cell => !cell.IsBlank).Select(cell => cell.Text)], MostListed);

    public Phrase this[int column] => phrases.Value.ElementAtOrDefault(column) ?? Nothing;

    /// <summary>The first row that has an exact header for each of the roles.</summary>
    public static Heading? Exact(Table table, Role[] required, ReadOptions options, bool takesFlags = false)
    {
        static bool Names(Row row, Role role) => Array.Exists(row.Cells, cell =>
            cell.Kind == CellKind.Text && !CellNumbers.LooksLikeNumber(cell) && ExactHeaders.GroupOf(cell.Text, role) >= 0);
        int index = table.Rows.Take(MostTitleRows).ToList()
            .FindIndex(row => Array.TrueForAll(required, role => Names(row, role)));
        return index < 0 ? null : new Heading(table, index, options, takesFlags) { PrefersExact = true };
    }

    /// <summary>
    /// The first row with the most known headers, or if none has two, the first that is about as wide as any.
    /// </summary>
    public static Heading Likeliest(Table table, ReadOptions options)
    {
        List<Row> rows = [.. table.Rows.Take(MostTitleRows)];
        int widest = rows.Max(row => row.FilledCount);
        int firstWide = rows.FindIndex(row => row.FilledCount >= Math.Max(Math.Min(2, widest), (widest + 1) / 2));
        var known = rows.ConvertAll(row => CountKnown(row, options));

        // A row of data has known words too, such as a step called Setup, but it has numbers beside them.
        int best = Enumerable.Range(0, rows.Count)
            .Where(index =>
                index == firstWide || !(Array.Exists(rows[index].Cells, IsValue) || NoteRows.HasOnlyUnits(rows[index])))
            .MaxBy(index => known[index]);
        return new Heading(table, known[best] >= 2 ? best : firstWide, options);
    }

    /// <summary>How many of a row's cells could be headers.</summary>
    public static int CountKnown(Row row, ReadOptions options) => row.Cells.Take(MostListed * 2).Count(cell =>
        cell is { Kind: CellKind.Text, IsBlank: false }
        && (options.RoleOf(cell.Text) is not null || new Phrase(cell.Text) is { IsKnown: true, Label: null }));

    public Role? FlagOf(int column) => flagged.ElementAtOrDefault(column);

    /// <summary>Whether the table's reader has looked for the role, so that a flag for it would have an effect.</summary>
    public bool HasSought(Role role) => sought.Contains(role);

    public bool IsDropped(int column) => FlagOf(column) == Role.Ignore;

    public bool IsExact(int column, Role role) => ExactGroup(column, role) >= 0;

    /// <summary>Keeps a column from being read, for a reason that its warning gives.</summary>
    public void Leave(int column, string reason) => reasonsToLeave[column] = reason;

    public string? ReasonToLeave(int column) => reasonsToLeave.GetValueOrDefault(column);

    public bool Names(params Role[] anyOf) => Array.Exists(anyOf, role => Candidates(role).Count > 0);

    /// <summary>The columns that could have the role, the surest first.</summary>
    public List<(int Column, int Rank)> Candidates(Role role) =>
        [.. Columns.Select(column => (column, rank: Rank(column, role))).Where(each => each.rank is not null)
            .Select(each => (each.column, each.rank!.Value)).OrderBy(each => each.Value)];

    /// <summary>Gives each role in turn its surest free column.</summary>
    public Dictionary<Role, int> Assign(IEnumerable<Role> roles, Dictionary<Role, int>? assigned = null)
    {
        assigned ??= [];
        foreach (var role in roles.Where(role => !assigned.ContainsKey(role)))
        {
            sought.Add(role);
            var free = Candidates(role).FindAll(each => !assigned.ContainsValue(each.Column));
            if (free is [var first, var second, ..] && first.Rank == second.Rank && !IsMereLabel(role, first.Rank))
            {
                throw Tie(role, first.Column, second.Column, first.Rank);
            }

            if (free.Count > 0)
            {
                assigned[role] = free[0].Column;
            }
        }

        return assigned;
    }

    public HeadedTable Open(params Role[] roles) => new(this, Assign(roles));

    public InputException Error(string problem) => new(Table.PlaceOf(Row), problem) { Culprit = this };

    /// <summary>By their numbers, if all have one.</summary>
    public int[] InOrder(IEnumerable<int> columns) =>
        columns.ToArray() is var all && Array.TrueForAll(all, column => int.TryParse(this[column].Label, out _))
        ? [.. all.OrderBy(column => this[column].Label!.PadLeft(10, '0'), StringComparer.Ordinal)]
        : all;

    public IEnumerable<Cell> ValuesIn(int column) =>
        Body.Select(row => row[column]).Where(cell => !cell.IsBlank && !CellNumbers.IsDash(cell));

    private static bool IsValue(Cell cell) => cell.Kind == CellKind.Date || CellNumbers.LooksLikeNumber(cell);

    private static bool IsMereLabel(Role role, int rank) =>
        rank >= 0 && role is Role.OperationName or Role.OperationId or Role.TaskName;

    private InputException Tie(Role role, int first, int second, int rank)
    {
        string wayOut = TakesFlags && rank > RankOfFlag && Row[first] != Row[second]
            ? $"Give {ColumnAdvice.Flag(role, Row[first].Text)}, or name the other."
            : "Rename or remove one.";
        string both = $"both {Words.Quote(Row[first].Text)} and {Words.Quote(Row[second].Text)}";
        return new(
            Table.PlaceOf(Row, second), $"{both} could be the {role.Keyword()}. {wayOut}")
        { Culprit = (this, second) };
    }

    /// <summary>"Time (min/piece)" is an exact header too, but of a time per piece.</summary>
    private int ExactGroup(int column, Role role)
    {
        bool IsEach() => UsesVocabulary && this[column] is { Label: null } phrase && phrase.Has(Concept.Each);
        int group = ExactHeaders.GroupOf(Row[column].Text, role == Role.PerPiece ? Role.Duration : role);
        return group >= 0 && role is Role.Duration or Role.PerPiece && IsEach() != (role == Role.PerPiece) ? -1 : group;
    }

    private int? Rank(int column, Role role)
    {
        if (FlagOf(column) is { } flag)
        {
            return flag == role || IsAlias(flag, role) ? RankOfFlag : null;
        }

        // The exact header of the criteria's weights would also take "Weight (kg)".
        int group = ExactGroup(column, role);
        bool isOnlyExact = role is Role.AssumedStart or Role.AssumedEnd;
        if ((PrefersExact || isOnlyExact) && group >= 0 && !(TakesFlags && role == Role.Weight))
        {
            return RankOfExact + group;
        }

        int? rank = UsesVocabulary && this[column].Label is null ? RoleRules.Rank(this[column], role) : null;

        // Alone, "Delivery" may be the last stage of a flow shop. "Machine" itself is surer than "Resource ID".
        return rank is null || (this[column].Words is [var only] && only.HasFlag(Concept.Delivery)
            && !ValuesIn(column).All(CellDates.LooksLikeDate)) ? null
            : group == 0 && role == Role.Machine ? -1
            : rank;
    }

    /// <summary>The same column has another role's name in another table.</summary>
    private static bool IsAlias(Role flag, Role role) => (flag, role) is (Role.Eligible, Role.Machine)
        or (Role.From, Role.Start) or (Role.To, Role.End) or (Role.Start, Role.From) or (Role.End, Role.To);
}
