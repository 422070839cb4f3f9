using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>A shop's tables, each under its rule of a recipe.</summary>
internal sealed class ShopTables
{
    private readonly List<HeadedTable> opened = [];

    public ShopTables(IReadOnlyList<Table> tables, Recipe recipe, Action<string>? warn)
    {
        Recipe = recipe;
        foreach (var (table, rule) in Match(tables, recipe))
        {
            if (rule?.Kind is not null)
            {
                opened.Add(new HeadedTable(HeaderMatch.Of(table, rule), recipe, warn));
            }
            else if ((rule is null ? "The recipe does not know it." : rule.Warning) is { } reason)
            {
                warn?.Invoke($"{table.Source}: the table is ignored. {reason}");
            }
        }

        foreach (var details in this[TableKind.Details].Select(table => new Lookup(table, opened)))
        {
            details.Owner.Add(details);
        }

        foreach (var table in opened)
        {
            TableForms.Enforce(table.Rule, table.Rule.Place ?? table.Table.PlaceOf(table.Header), role =>
                table.Has(role) || table.All(role).Length > 0);
        }
    }

    /// <summary>Its unit and its order of dates may be settled later, since no table is opened by those.</summary>
    public Recipe Recipe { get; set; }

    /// <summary>With the operations first.</summary>
    public IEnumerable<HeadedTable> All => opened.OrderBy(table => table.Rule.Kind);

    public List<HeadedTable> OfSteps => opened.FindAll(table => table.Rule.HoldsSteps);

    public List<HeadedTable> this[TableKind kind] => opened.FindAll(table => table.Rule.Kind == kind);

    /// <summary>
    /// Each table with the rule of its name. A rule that finds none takes a table that no rule names and that has all
    /// of its headers, since next week's file has another name.
    /// </summary>
    public static List<(Table Table, TableRule? Rule)> Match(IReadOnlyList<Table> tables, Recipe recipe)
    {
        var rules = new TableRule?[tables.Count];
        bool Take(TableRule rule, Func<Table, bool> fits)
        {
            int index = Enumerable.Range(0, tables.Count)
                .FirstOrDefault(each => rules[each] is null && fits(tables[each]), -1);
            return index >= 0 && (rules[index] = rule) is not null;
        }

        static bool Fits(Table table, TableRule rule) => rule.Kind is null || !HeaderMatch.Of(table, rule).Missing.Any();
        Func<Table, TableRule, bool>[] ways =
        [
            (table, rule) => Cell.AreAlike(table.Title, rule.Name) && Fits(table, rule),
            (table, rule) => Cell.AreAlike(table.Title, rule.Name),
            (table, rule) => rule.Kind is not null && Fits(table, rule),
            (table, rule) =>
                rule.Kind is not null && (tables.Count == 1 || 2 * HeaderMatch.Of(table, rule).Found > rule.Columns.Count),
        ];
        var left = ways.Aggregate(recipe.Tables.ToList(), (all, way) =>
            all.FindAll(rule => !Take(rule, table => way(table, rule))));
        if (left.Find(rule => rule.Kind is not null) is { } lone)
        {
            string nearest = Words.Nearest(lone.Name, tables.Select(table => table.Title)) is { } name
                ? $" The nearest is {Words.Quote(name)}."
                : "";
            throw new InputException(
                lone.Place ?? "The recipe", $"no table is called {Words.Quote(lone.Name)} or has its headers.{nearest}",
                lone.HoldsSteps ? [] : [new Answer("To plan without it", "--kind", $"ignore={lone.Name}")]);
        }

        return [.. tables.Zip(rules)];
    }

    /// <param name="hasIdleQuantities">Whether a table's quantities were not used.</param>
    public List<TableReading> Describe(Func<HeadedTable, bool> hasIdleQuantities) =>
    [
        .. All.Select(table => new TableReading
        {
            Source = table.Table.Source,
            Name = table.Table.Title,
            Kind = table.Rule.Kind!.Value,
            Layout = table.Rule.Layout,
            Rows = table.Rows.Count,
            Columns = [.. ColumnsOf(table, hasIdleQuantities(table))],
        }),
    ];

    private static IEnumerable<ColumnReading> ColumnsOf(HeadedTable table, bool hasIdleQuantities) =>
        from column in Enumerable.Range(0, table.Width)
        let rule = table.RuleOf(column)
        where !table.Header[column].IsBlank || table.ValuesIn(column).Any()
        where table.Rule.Kind != TableKind.Settings || rule is not { Role: Role.Ignore, Warning: null }
        select new ColumnReading
        {
            Place = table.Table.NameOf(column),
            Header = table.Header[column].Text,
            Reference = table.Table.ReferenceTo(table.Header, column),
            Role = (rule is null || (rule.Role == Role.Quantity && hasIdleQuantities) ? Role.Ignore : rule.Role).Keyword(),
            Unit = rule?.Unit,
            Words = rule?.Words ?? LabelSets.None,
        };
}
