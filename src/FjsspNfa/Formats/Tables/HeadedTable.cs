using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Tables;

/// <summary>A table under its rule: gives its cells by role, and errors with their place.</summary>
internal sealed class HeadedTable
{
    private static readonly int RoleCount = Enum.GetValues<Role>().Length;

    /// <summary>By role; -1 for one that no column has to itself.</summary>
    private readonly int[] columns = [.. Enumerable.Repeat(-1, RoleCount)];

    /// <summary>By role: how a row gets it from a constant or from another table.</summary>
    private readonly Func<Row, Field>?[] elsewhere = new Func<Row, Field>?[RoleCount];

    private readonly ColumnRule?[] rules;
    private readonly Action<string>? warn;
    private readonly Row? totals;
    private readonly int[] labels, jobLabels;

    public HeadedTable(HeaderMatch match, Recipe recipe, Action<string>? warn)
    {
        match.RequireAll();
        (Table, Rule, Header, Recipe, this.warn) = (match.Table, match.Rule, match.Header, recipe, warn);
        TitleRow = match.Index > 0 ? Table.Rows[match.Index - 1] : null;
        var (rows, widest) = DataRows(match);
        int width = Math.Max(widest, match.Columns.Append(-1).Max() + 1);
        rules = new ColumnRule?[width];
        foreach (var (rule, column) in Rule.Columns.Zip(match.Columns).Where(each => each.Second >= 0))
        {
            rules[column] = rule;
            if (!rule.Role.IsShared() && rule.Position is null)
            {
                columns[(int)KeyRole(rule.Role)] = column;
            }
        }

        foreach (var (role, text) in Rule.Constants)
        {
            elsewhere[(int)KeyRole(role)] = row => new Field(this, row, -1, text);
        }

        totals = rows is [_, .., var last] && NoteRows.HasTotals(last) ? last : null;
        rows.RemoveRange(rows.Count - (totals is null ? 0 : 1), totals is null ? 0 : 1);
        int[] filters = [.. Enumerable.Range(0, width).Where(column => rules[column]?.LeaveOut.Count > 0)];
        bool IsLeftOut(Row row) => Array.Exists(
            filters, column => rules[column]!.LeaveOut.Any(text => Cell.AreAlike(text, row[column].Text)));
        LeftOut = filters.Length == 0 ? [] : rows.FindAll(IsLeftOut);
        Rows = LeftOut.Count == 0 ? rows : rows.FindAll(row => !IsLeftOut(row));
        Numbers = new CellNumbers(this);
        (labels, jobLabels) = (All(Role.Label), All(Role.JobLabel));
        if (Rule.IsByPosition && Rule.HoldsSteps)
        {
            var positions = rows.Index().ToDictionary(each => each.Item.Number, each => each.Index + 1);
            elsewhere[(int)Role.Job] = row =>
                new Field(this, row, -1, $"J{positions.GetValueOrDefault(row.Number).Text()}");
        }
    }

    public Table Table { get; }

    public TableRule Rule { get; }

    public Recipe Recipe { get; }

    public Row Header { get; }

    /// <summary>The row above the header.</summary>
    public Row? TitleRow { get; }

    public List<Row> Rows { get; }

    /// <summary>The rows that the rule leaves out by their values.</summary>
    public List<Row> LeftOut { get; }

    /// <summary>The tables that add columns to its rows.</summary>
    public List<Lookup> Details { get; } = [];

    public CellNumbers Numbers { get; }

    public int Width => rules.Length;

    /// <summary>The role's own column, or -1.</summary>
    public int this[Role role] => columns[(int)role];

    /// <summary>Whether its rows have the role, in a column, as a constant or in another table.</summary>
    public bool Has(Role role) => this[role] >= 0 || elsewhere[(int)role] is not null;

    public bool HasAny(params Role[] roles) => Array.Exists(roles, Has);

    /// <summary>The columns that have one of the roles, by position and then from the left.</summary>
    public int[] All(params Role[] roles) =>
        [.. Enumerable.Range(0, Width).Where(column => RoleOf(column) is { } role && roles.Contains(role))
            .OrderBy(column => rules[column]!.Position)];

    /// <summary>As <see cref="All"/>, for the two roles that are asked for in every row.</summary>
    public int[] LabelsOf(Role role) => role == Role.JobLabel ? jobLabels : labels;

    public ColumnRule? RuleOf(int column) => column < 0 ? null : rules[column];

    public Role? RoleOf(int column) => RuleOf(column)?.Role;

    public ClockUnit? UnitOf(int column) => RuleOf(column)?.Unit;

    public Field At(Row row, int column) => new(this, row, column, row[column]);

    public Field At(Row row, Role role) =>
        this[role] is var column && column < 0 && elsewhere[(int)role] is { } find ? find(row) : At(row, column);

    /// <summary>The machine, family or skill for which a column stands.</summary>
    public Field NameOf(int column) => At(Header, column) is var header && rules[column]!.Name is { } name
        ? header.Part(name)
        : header;

    /// <summary>A column's cells that are neither blank nor a dash.</summary>
    public IEnumerable<Field> ValuesIn(int column) =>
        column < 0 ? [] : Rows.Select(row => At(row, column)).Where(field => field.HasValue);

    public void Add(Lookup details)
    {
        Details.Add(details);
        foreach (var role in Enum.GetValues<Role>().Where(role => details.Table.Has(role) && !Has(role)))
        {
            elsewhere[(int)role] = row => details.At(row, role);
        }
    }

    public InputException HeaderError(string problem) => At(Header, -1).Error(problem);

    public void Warn(string message) => warn?.Invoke(message);

    public void Warn(Row row, string message) => At(row, -1).Warn(message);

    public bool IsTimeColumn(int column) =>
        RoleOf(column) is { } role and > Role.JobLabel ? role.IsNumber() : !Has(Role.Machine);

    /// <summary>A column that is not read may hold a constraint, such as a due date, so the user is told.</summary>
    public void WarnOfIgnored()
    {
        foreach (int column in Enumerable.Range(0, Width))
        {
            if (rules[column] is { Role: Role.Ignore, Warning: { } advice })
            {
                WarnOfIgnored(column, advice);
            }
            else if (rules[column] is null && (!Header[column].IsBlank || Rows.Exists(row => !row[column].IsBlank)))
            {
                WarnOfIgnored(column, Rule.Kind is null ? "" : "The recipe does not know it.");
            }
        }

        if (totals is not null)
        {
            Warn(totals, "the row is taken for totals and is ignored.");
        }

        if (LeftOut is [var first, ..])
        {
            Warn(first, $"from here, the recipe leaves out {Words.Count(LeftOut.Count, "row")} by what they hold.");
        }

        if (Table.Rows.Count(row => row.Number > Rule.LastRow) is > 0 and int below)
        {
            Warn($"{Table.Source}: the recipe leaves out {Words.Count(below, "row")} at the end.");
        }
    }

    public void WarnOfIgnored(int column, string advice)
    {
        string header = Header[column].IsBlank ? "no header" : Words.Quote(Header[column].Text);
        Warn(Header, $"{Table.NameOf(column)} ({header}) is ignored. {advice}".TrimEnd());
    }

    /// <summary>A routing's product is to its steps what a job is to its operations.</summary>
    private Role KeyRole(Role role) => role == Role.Product && Rule.Kind == TableKind.Routings ? Role.Job : role;

    private (List<Row> Rows, int Widest) DataRows(HeaderMatch match)
    {
        var header = Header;
        int[] read = [.. match.Columns.Where((column, index) => column >= 0 && Rule.Columns[index].Role > Role.JobLabel)];
        int[] named = read.Length > 1 ? read : [.. Enumerable.Range(0, header.Cells.Length)];
        bool HasAllHeaders(Row row) => Array.TrueForAll(named, column => row[column] == header[column]);
        bool RepeatsHeader(Row row) =>
            named is [var first, ..] && row[first].Content == header[first].Content && HasAllHeaders(row);

        // Printed lists repeat their header on every page.
        var (rows, widest) = (new List<Row>(Table.Rows.Count), header.Cells.Length);
        for (int index = match.Index + 1; index < Table.Rows.Count && !(Table.Rows[index].Number > Rule.LastRow); index++)
        {
            if (Table.Rows[index] is var row && (match.Index < 0 || !RepeatsHeader(row)))
            {
                rows.Add(row);
                widest = Math.Max(widest, row.Cells.Length);
            }
        }

        rows.RemoveRange(0, Math.Min(Rule.SkippedRows, rows.Count));
        return (rows, widest);
    }
}
