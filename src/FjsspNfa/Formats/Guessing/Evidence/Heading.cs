using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Evidence;

/// <summary>A table's header row, and the roles that its columns could have.</summary>
/// <remarks>
/// The user's flags come first, then what the values have shown, then the exact headers if the table has all that it
/// needs, and then the vocabulary.
/// </remarks>
internal sealed class Heading
{
    private const int MostListed = 20;
    private const int RankOfFlag = -1000;
    private const int RankOfExact = -100;

    private static readonly Phrase Nothing = new("");

    private readonly Lazy<Phrase[]> phrases;
    private readonly Role?[] flagged;
    private readonly Dictionary<int, Role> shown = [];
    private readonly Dictionary<int, string> reasonsToLeave = [];
    private readonly Dictionary<int, ColumnValues> values = [];
    private readonly Dictionary<(int, Role), int?> wordRanks = [];
    private List<Row>? body;

    /// <param name="table">The table.</param>
    /// <param name="index">Of the header among its rows; -1 for none.</param>
    /// <param name="options">The user's flags.</param>
    public Heading(Table table, int index, ReadOptions options)
    {
        (Table, Index, Options) = (table, index, options);
        Row = index >= 0 ? table.Rows[index] : new Row(table.Rows[0].Number, []);
        RowNumber = index >= 0 ? Row.Number : 0;
        Width = table.Rows.Skip(index).Max(row => row.Cells.Length);
        phrases = new(() => Array.ConvertAll(Row.Cells, cell => new Phrase(cell.Text)));
        flagged = [.. Enumerable.Range(0, Width).Select(column => options.RoleOf(table.Title, Row[column].Text, column))];
        Title = new Phrase(table.Title);

        // A program that saves a table often numbers its rows in a first column without a name.
        if (index >= 0 && Row[0].Text is "" or "Unnamed: 0" && Names(Role.Job) && Values(0).CountRows)
        {
            shown[0] = Role.Note;
        }
    }

    public Table Table { get; }

    public int Index { get; }

    public ReadOptions Options { get; }

    public Phrase Title { get; }

    public Row Row { get; }

    /// <summary>In the file: of the header, or of the row from which the table is turned.</summary>
    public int RowNumber { get; private init; }

    public int Width { get; }

    /// <summary>Whether exact headers outrank the vocabulary.</summary>
    public bool PrefersExact { get; set; }

    /// <summary>Whether it is being tried as a table of operations, without which there is no shop.</summary>
    public bool IsOfSteps { get; set; }

    /// <summary>Whether anything but flags and exact headers counts.</summary>
    public bool UsesVocabulary { get; set; } = true;

    /// <summary>The rows that are evidence of what the columns hold: without repeated headers, units and totals.</summary>
    public List<Row> Body => body ??= RowsOfData();

    /// <summary>Those that are to be read.</summary>
    public IEnumerable<int> Columns => Enumerable.Range(0, Width)
        .Where(column => FlagOf(column) != Role.Ignore && !reasonsToLeave.ContainsKey(column));

    /// <summary>The headers, for a message.</summary>
    public string Listed => Index < 0 ? "its columns"
        : Words.ListSome([.. Row.Cells.Where(cell => !cell.IsBlank).Select(cell => cell.Text)], MostListed);

    public Phrase this[int column] => phrases.Value.ElementAtOrDefault(column) ?? Nothing;

    /// <summary>
    /// The first row with the most known headers, or if none has two, the first that is about as wide as any.
    /// </summary>
    public static Heading Likeliest(Table table, ReadOptions options)
    {
        static bool IsValue(Cell cell) => cell.Kind == CellKind.Date || CellNumbers.LooksLikeNumber(cell);
        List<Row> rows = [.. table.Rows.Take(Table.MostTitleRows)];
        int widest = rows.Max(row => row.FilledCount);
        int firstWide = rows.FindIndex(row => row.FilledCount >= Math.Max(Math.Min(2, widest), (widest + 1) / 2));

        // A row of data has known words too, such as a step called Setup, but it has numbers beside them.
        var (best, known) = Enumerable.Range(0, rows.Count)
            .Where(index =>
                index == firstWide || !(Array.Exists(rows[index].Cells, IsValue) || NoteRows.HasOnlyUnits(rows[index])))
            .Select(index =>
                (index, NoteRows.CountHeaders(rows[index], text => options.RoleOf(table.Title, text, -1) is not null)))
            .MaxBy(each => each.Item2);
        return new Heading(table, known >= 2 ? best : firstWide, options);
    }

    /// <summary>The same table with its rows as columns, from this header on.</summary>
    public Heading Turned() =>
        new(Table.Turned(Math.Max(0, Index)), 0, Options) { RowNumber = Row.Number, UsesVocabulary = UsesVocabulary };

    /// <summary>The role that the user has given to a column, or that its values have shown.</summary>
    public Role? FlagOf(int column) =>
        flagged.ElementAtOrDefault(column) ?? (shown.TryGetValue(column, out var role) ? role : null);

    public void Show(int column, Role role) => shown[column] = role;

    public bool IsExact(int column, Role role) => ExactGroup(column, role) >= 0;

    /// <summary>Keeps a column from being read, for a reason that its warning gives.</summary>
    public void Leave(int column, string reason) => reasonsToLeave[column] = reason;

    public string? ReasonToLeave(int column) => reasonsToLeave.GetValueOrDefault(column);

    public bool Names(params Role[] anyOf) => Array.Exists(anyOf, role => Candidates(role).Count > 0);

    /// <summary>The surest column of the first of the roles that has any.</summary>
    public int? Best(params Role[] anyOf) =>
        anyOf.SelectMany(Candidates).Select(each => (int?)each.Column).FirstOrDefault();

    /// <summary>The columns that could have the role, the surest first.</summary>
    public List<(int Column, int Rank)> Candidates(Role role) =>
        [.. Columns.Select(column => (column, rank: Rank(column, role))).Where(each => each.rank is not null)
            .Select(each => (each.column, each.rank!.Value)).OrderBy(each => each.Value)];

    /// <summary>The role's surest column among those that are free. Two that are as sure are a doubt.</summary>
    public int? Choose(Role role, Func<int, bool> isFree)
    {
        var free = Candidates(role).FindAll(each => isFree(each.Column));
        bool isMereLabel = role is Role.OperationName or Role.OperationId or Role.TaskName;
        return free is [var first, var second, ..] && first.Rank == second.Rank && !(isMereLabel && first.Rank >= 0)
            && !AreIdAndName(first.Column, second.Column)
            ? throw Tie(role, first.Column, second.Column, first.Rank)
            : free.Count > 0 ? free[0].Column : null;
    }

    public ColumnValues Values(int column) =>
        values.TryGetValue(column, out var known) ? known : values[column] = new ColumnValues(Body, column);

    public IEnumerable<Cell> ValuesIn(int column) => Values(column).Cells;

    /// <summary>By their numbers, if all have one.</summary>
    public int[] InOrder(IEnumerable<int> columns) =>
        columns.ToArray() is var all && Array.TrueForAll(all, column => int.TryParse(this[column].Label, out _))
        ? [.. all.OrderBy(column => this[column].Label!.PadLeft(10, '0'), StringComparer.Ordinal)]
        : all;

    public string Quoted(int column) => Row[column].IsBlank ? Table.NameOf(column) : Words.Quote(Row[column].Text);

    public string[] FlagFor(Role role, int column) => Table.FlagFor(role, Row, column);

    public InputException Error(string problem, params Answer[] answers) =>
        new(Table.PlaceOf(Row), problem, answers) { Culprit = this };

    public InputException Error(int column, string problem, params Answer[] answers) =>
        new(Table.PlaceOf(Row, column), problem, answers) { Culprit = (this, column) };

    /// <summary>A doubt whether the table holds a shop at all, which no leaving out can settle.</summary>
    public InputException Unsound(string problem, params Answer[] answers) =>
        new(Table.PlaceOf(Row), problem, answers) { Culprit = Table };

    public void Warn(string message) => Warn(Row, message);

    public void Warn(Row row, string message) => Options.Warn?.Invoke($"{Table.PlaceOf(row)}: {message}");

    /// <summary>The same column has another role's name in another table.</summary>
    private static bool IsAlias(Role flag, Role role) => (flag, role) is (Role.Eligible, Role.Machine)
        or (Role.From, Role.Start) or (Role.To, Role.End) or (Role.Start, Role.From) or (Role.End, Role.To);

    private List<Row> RowsOfData()
    {
        var rows = Table.Rows;
        int first = Index + 1 + (Index + 1 < rows.Count && NoteRows.HasOnlyUnits(rows[Index + 1]) ? 1 : 0);
        int end = rows.Count - (first < rows.Count && NoteRows.HasTotals(rows[^1]) ? 1 : 0);
        List<Row> data = new(rows.Count);
        for (int index = first; index < end; index++)
        {
            if (rows[index][0].Content != Row[0].Content || !rows[index].Cells.AsSpan().SequenceEqual(Row.Cells))
            {
                data.Add(rows[index]);
            }
        }

        return data;
    }

    /// <summary>An id and a name that go one to one are one thing.</summary>
    private bool AreIdAndName(int first, int second) =>
        FlagOf(first) is null && this[first].Has(Concept.Name) != this[second].Has(Concept.Name)
        && Body.DistinctBy(row => (row[first].Text, row[second].Text)).Count() is var pairs
        && pairs == Values(first).Texts.Count && pairs == Values(second).Texts.Count;

    private InputException Tie(Role role, int first, int second, int rank)
    {
        string both = $"both {Quoted(first)} and {Quoted(second)} could be the {role.Keyword()}.";
        Answer Taking(int column) => new($"It is {Table.NameOf(column)}, {Quoted(column)}", FlagFor(role, column));
        return rank > RankOfFlag
            ? Error(second, both, Taking(first), Taking(second))
            : Error(second, $"{both} Rename or remove one.");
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
            return flag == role || IsAlias(flag, role) ? RankOfFlag + (flagged[column] is null ? 1 : 0) : null;
        }

        // The exact header of the criteria's weights would also take "Weight (kg)".
        int group = ExactGroup(column, role);
        if (group >= 0 && role != Role.Weight && (PrefersExact || ExactHeaders.IsOurOwn(role)))
        {
            return RankOfExact + group;
        }

        if (!UsesVocabulary || this[column].Label is not null)
        {
            return null;
        }

        int? rank = wordRanks.TryGetValue((column, role), out int? known) ? known
            : wordRanks[(column, role)] = RoleRules.Rank(this[column], role);

        // "Machine" itself is surer than "Resource ID".
        return rank is null || IsGainsaid(column, role) ? null : group == 0 && role == Role.Machine ? -1 : rank;
    }

    /// <summary>Whether a column's values rule out what its header says.</summary>
    private bool IsGainsaid(int column, Role role) => role switch
    {
        // Alone, "Delivery" may be the last stage of a flow shop.
        _ when this[column].Words is [var only] && only.HasFlag(Concept.Delivery) => !Values(column).AreDates,

        // Over the rows' names, the corner of a matrix says what its cells are.
        Role.Duration or Role.Machine =>
            column == 0 && Values(0).AreNames && this[1].Label is not null && Values(0).IsUnique
            && Body.Count > 1 && (role == Role.Duration || new Phrase(Body[0][0].Text).Has(Concept.Job)),
        // A short word such as "wo" may mean anything, and the first row must name its job.
        Role.Job => column > 0 && Body is [var first, ..] && first[column].IsBlank
            && (Values(column).HasFractions || Row[column].Text.Length < 3),
        _ => false,
    };
}
