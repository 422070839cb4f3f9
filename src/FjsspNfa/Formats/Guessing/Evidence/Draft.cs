using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Evidence;

/// <summary>The rule for one table, while it is being worked out.</summary>
internal sealed class Draft
{
    private readonly SortedDictionary<int, ColumnRule> columns = [];
    private readonly HashSet<Role> sought = [];

    public Draft(Heading heading, TableKind kind, TableLayout? layout = null)
    {
        var (name, edits) = (heading.Table.Title, heading.Options.Edits);
        Heading = heading;
        Rule = new TableRule(name, kind)
        {
            Layout = layout,
            HeaderRow = heading.RowNumber,
            IsTurned = heading.Table.IsTurned,
            IsByPosition = edits.IsByPosition(name),
            Constants = edits.ConstantsOf(name, holdsSteps: layout is not null),
        };
    }

    public Heading Heading { get; }

    /// <summary>Without its columns.</summary>
    public TableRule Rule { get; set; }

    public TableKind Kind => Rule.Kind!.Value;

    /// <summary>The columns that have no role yet, and that the user has not asked to ignore.</summary>
    public IEnumerable<int> Free => Heading.Columns.Where(IsFree);

    /// <summary>The first column of the role, or -1.</summary>
    public int this[Role role] => All(role).FirstOrDefault(-1);

    /// <summary>
    /// A row of units below the header. A job or a machine may be called H, so their cells must be empty.
    /// </summary>
    private Row? UnitRow =>
        Heading.Table.Rows.ElementAtOrDefault(Heading.Index + 1) is { } row && NoteRows.HasOnlyUnits(row)
        && Kind != TableKind.Settings
        && columns.All(each => each.Value.Role.IsNumber() || each.Value.Role.IsShared() || NoteRows.IsEmpty(row[each.Key]))
        ? row
        : null;

    /// <summary>For a table whose rule is settled, so that further tables can be guessed beside it.</summary>
    public static Draft Of(HeaderMatch match, ReadOptions options)
    {
        var heading = new Heading(match.Table, match.Index, options);
        var draft = new Draft(heading, match.Rule.Kind!.Value) { Rule = match.Rule };
        foreach (var (rule, column) in match.Rule.Columns.Zip(match.Columns).Where(each => each.Second >= 0))
        {
            draft.columns[column] = rule;
        }

        return draft;
    }

    public IEnumerable<int> All(params Role[] roles) =>
        columns.Where(each => roles.Contains(each.Value.Role)).Select(each => each.Key);

    public bool Has(params Role[] anyOf) => All(anyOf).Any() || Array.Exists(anyOf, Rule.Constants.ContainsKey);

    public bool IsFree(int column) => !columns.ContainsKey(column);

    public ColumnRule? RuleOf(int column) => columns.GetValueOrDefault(column);

    /// <summary>Whether a flag for the role would have an effect.</summary>
    public bool Wants(Role role) => sought.Contains(role) && !Has(role);

    /// <summary>The texts under the roles.</summary>
    public HashSet<string> TextsOf(params Role[] roles) =>
        [.. All(roles).SelectMany(column => Heading.Values(column).Texts)];

    /// <summary>Gives each role in turn its surest free column.</summary>
    public Draft Assign(params IEnumerable<Role> roles)
    {
        foreach (var role in roles.Where(role => !Has(role)))
        {
            sought.Add(role);
            if (Heading.Choose(role, IsFree) is { } column)
            {
                Use(column, role);
            }
        }

        return this;
    }

    /// <summary>
    /// Gives the role to a column that the user names, or else to its surest one whose values bear it out.
    /// </summary>
    public Draft AssignIf(Role role, Func<ColumnValues, bool> fits)
    {
        bool IsShown(int column) => Heading.FlagOf(column) is not null || Heading.IsExact(column, role)
            || Heading.Values(column).IsEmpty || fits(Heading.Values(column));
        sought.Add(role);
        var shown = Heading.Candidates(role).Select(each => each.Column).Where(IsFree).Where(IsShown);
        if (!Has(role) && shown.FirstOrDefault(-1) is >= 0 and var first)
        {
            Use(first, role);
        }

        return this;
    }

    /// <summary>Gives the role to the first free column that the user has left open, and whose values show it.</summary>
    public Draft AssignByValues(Role role, Func<ColumnValues, bool> shows)
    {
        bool IsShown(int column) => Heading.FlagOf(column) is null && shows(Heading.Values(column));
        if (!Has(role) && Heading.UsesVocabulary && Free.FirstOrDefault(IsShown, -1) is >= 0 and var found)
        {
            Use(found, role);
        }

        return this;
    }

    public void Use(int column, Role role, int? position = null)
    {
        string header = Heading.Row[column].Text;
        int? number = header.Length == 0 ? column + 1 : null;
        columns[column] = new ColumnRule(header, role) { Position = position, Number = number };
    }

    public void Edit(int column, Func<ColumnRule, ColumnRule> change) => columns[column] = change(columns[column]);

    /// <summary>Takes a role back, so that its column is free again.</summary>
    public void Drop(Role role) => columns.Remove(this[role]);

    public void Rename(Role role, Role other)
    {
        if (this[role] is >= 0 and var column)
        {
            Edit(column, rule => rule with { Role = other });
        }
    }

    /// <summary>The unit that the rule, a row below the header or the header states.</summary>
    public ClockUnit? UnitOf(int column)
    {
        var (rule, phrase) = (columns[column], Heading[column]);
        bool isAlone = !rule.Role.IsShared() && rule.Position is null;

        // A header that is a machine's name, such as "Saw D", has a unit only in brackets or beside a word for time.
        bool mayHaveUnit = isAlone || rule.Header.AsSpan().ContainsAny('(', '[') || phrase.Has(Concept.Length);
        return rule.Unit ?? (UnitRow is { } row ? Phrase.UnitNamed(row[column].Text) : null)
            ?? (mayHaveUnit && rule.Role is not (Role.SetupTo or Role.SetupFrom) ? phrase.Unit : null)
            ?? (isAlone && Heading.IsExact(column, rule.Role) ? ExactHeaders.UnitOf(rule.Header) : null);
    }

    public TableRule ToRule() => Rule with
    {
        SkippedRows = UnitRow is null ? 0 : 1,
        Columns = [.. columns.Select(each => each.Value.Role is var role && (role.IsNumber() || role == Role.Route)
            ? WithTimes(each.Key, each.Value)
            : each.Value with { Format = each.Value.Role == Role.Date ? CellFormat.Date : each.Value.Format })],
    };

    private ColumnRule WithTimes(int column, ColumnRule rule)
    {
        var phrase = Heading[column];
        bool isForEach = Heading.UsesVocabulary && phrase.Has(Concept.Each);
        return rule with
        {
            Unit = rule.Role is Role.Quantity or Role.Weight or Role.Speed ? null : UnitOf(column),
            Format = rule.Format ?? (phrase.Has(Concept.MinutesSeconds) ? CellFormat.MinutesSeconds
                : rule.Role.IsPoint() && phrase.Has(Concept.Date) ? CellFormat.Date
                : null),
            Basis = rule.Role is not (Role.Stage or Role.Route) ? null
                : Heading.FlagOf(column) is Role.PerPiece or Role.Rate ? Heading.FlagOf(column)
                : isForEach ? Role.PerPiece
                : null,
        };
    }
}
