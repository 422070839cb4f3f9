using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Shops;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing;

/// <summary>Makes the changes to a recipe that flags ask for.</summary>
internal static class RecipeEdits
{
    private static readonly Role[] WithWords =
        [Role.Weight, Role.Status, Role.Attended, Role.Outside, Role.Pausable, Role.Tick, Role.Kind, Role.Days,
            Role.Every];

    /// <summary>In a sheet Priority with a column Priority, <c>--column ignore=Priority</c> means the column.</summary>
    public static bool LeavesOut(Table table, ReadOptions options) => options.Edits.LeavesOut(table.Title)
        || (options.RoleOf("", table.Title, -1) == Role.Ignore
            && !Array.Exists(table.Rows[0].Cells, cell => Cell.AreAlike(cell.Text, table.Title)));

    /// <summary>What flags say of the clock and of cells, for a recipe that was given or guessed.</summary>
    public static Recipe WithValues(Recipe recipe, IReadOnlyList<Table> tables, ReadOptions options)
    {
        HashSet<string> idle = [.. options.Edits.Words.Select(each => each.Word)];
        recipe = recipe with
        {
            PlanStart = options.PlanStart ?? recipe.PlanStart,
            Unit = options.Unit ?? recipe.Unit,
            TimeZone = options.TimeZone ?? recipe.TimeZone,
            ClockPlace = (options.PlanStart ?? options.TimeZone) is null ? recipe.ClockPlace : null,
            DateOrder = options.DateOrder ?? recipe.DateOrder,
            Midnight = options.Midnight ?? recipe.Midnight,
            DecimalMark = options.DecimalMark ?? recipe.DecimalMark,
            Encoding = options.Encoding?.WebName ?? recipe.Encoding,
        };
        if (options.Edits is { Words: [], LeftOut: [] })
        {
            return recipe;
        }

        recipe = Each(recipe, tables, (table, rule) =>
            rule.Kind is null ? rule : WithCells(HeaderMatch.Of(table, rule), options.Edits, idle));
        return idle.Count == 0 ? recipe : throw new InputException(
            "--word", $"no column of priorities, states, kinds or days has {Words.Quote(idle.First())}.");
    }

    /// <summary>What flags say of tables and columns. A guess has taken that into account already.</summary>
    public static Recipe WithShapes(Recipe recipe, IReadOnlyList<Table> tables, ReadOptions options)
    {
        var edits = options.Edits;
        TableRule Told(TableRule rule, string name) => rule with
        {
            Kind = edits.LeavesOut(name) ? null : edits.KindOf(name) ?? rule.Kind,
            Warning = edits.LeavesOut(name) ? null : rule.Warning,
            HeaderRow = edits.HeaderRowOf(name) ?? rule.HeaderRow,
            IsTurned = rule.IsTurned || edits.Turns(name),
            IsByPosition = rule.IsByPosition || edits.IsByPosition(name),
            Constants = edits.ConstantsOf(name, rule.HoldsSteps).UnionBy(rule.Constants, each => each.Key).ToDictionary(),
            Layout = rule.HoldsSteps ? options.Layout ?? rule.Layout : rule.Layout,
            Zero = rule.HoldsSteps ? options.Zero ?? rule.Zero : rule.Zero,
        };
        recipe = recipe with { Tables = [.. recipe.Tables.Select(rule => Told(rule, rule.Name))] };
        return Each(recipe, tables, (table, rule) => LeavesOut(table, options) ? rule with { Kind = null, Warning = null }
            : rule.Kind is null ? rule
            : WithRoles(HeaderMatch.Of(table, Told(rule, table.Title)), options));
    }

    private static Recipe Each(Recipe recipe, IReadOnlyList<Table> tables, Func<Table, TableRule, TableRule> change)
    {
        var matches = ShopTables.Match(tables, recipe);
        TableRule Changed(TableRule rule) =>
            matches.Find(match => ReferenceEquals(match.Rule, rule)).Table is { } table ? change(table, rule) : rule;
        return recipe with { Tables = [.. recipe.Tables.Select(Changed)] };
    }

    /// <summary>A column that gets a role takes it from any other, also from one that has gone.</summary>
    private static TableRule WithRoles(HeaderMatch match, ReadOptions options)
    {
        var (rule, header) = (match.Rule, match.Header);
        var allowed = TableForms.RolesOf(rule.Kind!.Value, rule.Layout);
        var columns = rule.Columns.Zip(match.Columns, (column, place) => (Rule: column, Place: place)).ToList();
        for (int place = 0; place < match.Table.Rows.Max(row => row.Cells.Length); place++)
        {
            int index = columns.FindIndex(each => each.Place == place);
            var old = index < 0 ? null : columns[index].Rule;
            if (options.RoleOf(match.Table.Title, header[place].Text, place) is not { } role
                || old?.Role == role && role != Role.Ignore
                || !(allowed.Contains(role) || role <= Role.Note || (role == Role.Eligible && rule.HoldsSteps)))
            {
                continue;
            }

            var fresh = new ColumnRule(header[place].Text, role == Role.Eligible ? Role.Machine : role)
            {
                Number = header[place].IsBlank ? place + 1 : null,
                Unit = role.IsNumber() ? old?.Unit ?? new Phrase(header[place].Text).Unit : null,
                Lists = role == Role.Eligible ? ColumnRule.AnyList : "",
            };
            bool isBasis = old?.Role is Role.Stage && role is Role.PerPiece or Role.Rate;
            bool Loses(ColumnRule other) => other.Role == fresh.Role && !other.Role.IsShared() && other.Position is null;
            columns = columns.ConvertAll(each =>
                Loses(each.Rule) ? (each.Rule with { Role = Role.Ignore, Warning = "" }, each.Place) : each);
            columns.RemoveAll(each => each.Place == place);
            columns.Insert(index < 0 ? columns.Count : index, (isBasis ? old! with { Basis = role } : fresh, place));
        }

        ColumnRule InOrder(ColumnRule column) =>
            options.Edits.IsTimeFirst && column.Role == Role.Route ? column with { IsTimeFirst = true } : column;
        return rule with { Columns = [.. columns.Select(each => InOrder(each.Rule))] };
    }

    private static TableRule WithCells(HeaderMatch match, TableEdits edits, HashSet<string> idle)
    {
        ColumnRule Edited(ColumnRule column, int place)
        {
            bool Has(string word) =>
                (column.Role == Role.Days || !CellNumbers.IsDigits(word) || column.Role is Role.Weight or Role.Status)
                && match.Table.Rows.Any(row =>
                    row[place].Text == word || (column.Role == Role.Days && row[place].Text.Contains(word)));
            var words = column.Words.ToDictionary();
            foreach (var (word, meaning) in edits.Words.Where(each => WithWords.Contains(column.Role) && Has(each.Word)))
            {
                words[word] = meaning;
                idle.Remove(word);
            }

            var leftOut = edits.LeftOut.Where(each =>
                TableEdits.Names(each.Column, match.Table.Title, column.Header, place))
                .Select(each => each.Text).ToList();
            return column with
            {
                Words = words,
                LeaveOut = [.. column.LeaveOut.Union(leftOut)],
                Warning = leftOut.Count > 0 ? null : column.Warning,
            };
        }

        return match.Rule with { Columns = [.. match.Rule.Columns.Zip(match.Columns, Edited)] };
    }
}
