using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>A job to be built: its route, and what its row in a table of orders says.</summary>
internal sealed record Order(string Id, Field Key, Terms Terms)
{
    /// <summary>Null for a job of an instance that is not in tables.</summary>
    public Route? Route { get; init; }

    /// <summary>The order's own row comes before its route's.</summary>
    public Field? this[Role role] => Terms[role] ?? Route?.Terms[role];
}

/// <summary>Reads tables of orders, and gives each order its route.</summary>
internal sealed class Orders
{
    private static readonly Role[] Roles = [.. Terms.OfJob, .. Terms.OfLinks, Role.Family];

    private readonly OrderedDictionary<string, Order> byId = [];

    public IEnumerable<Order> Listed => byId.Values;

    public static HeadedTable Open(Heading heading) => heading.Open([Role.Job, .. Roles]);

    /// <summary>Whether the routes are of products. Their header tells, and failing that their names.</summary>
    public static bool AreByProduct(Routes routes, IEnumerable<HeadedTable> tables)
    {
        var key = routes.All.First().Key;
        bool Finds(HeadedTable table, Role role) =>
            table.ValuesIn(table[role]).Any(name => routes[name.Cell.Text] is not null);
        return tables.Any(table => key.Table.Heading[key.Column].Has(Concept.Product)
            ? table.Has(Role.Product) || IsOfProducts(table)
            : Finds(table, Role.Product) && !Finds(table, Role.Job));
    }

    public void Read(HeadedTable table)
    {
        HashSet<string> seen = [];
        var counts = table.Rows.CountBy(row => row[table[Role.Job]].Text).ToDictionary();
        foreach (var key in table.Rows.Select(row => table.At(row, Role.Job)))
        {
            // An order of several products has a job for each. A list of products may have one several times.
            string id = key.RequiredText("order");
            id = counts[id] > 1 && key[Role.Product].Text is { } product ? $"{id} {product}" : id;
            id = seen.Add(id) ? id
                : IsOfProducts(table) ? Enumerable.Range(2, counts[id]).Select(number => $"{id} ({number})").First(seen.Add)
                : throw key.Error($"{key.Quoted} has a row already. Give each order one row and its own name.");
            byId.TryAdd(id, new Order(id, key, new Terms()));
            byId[id].Terms.Note(key, Roles);
        }
    }

    /// <summary>Each order gets a copy of its product's routing.</summary>
    public List<Order> WithRoutings(Routes routes)
    {
        List<Order> orders = [.. Listed.Select(
            order => order with { Route = RouteOf(order.Terms[Role.Product] ?? ProductCell(order), routes) })];
        var ordered = orders.Select(order => order.Route).ToHashSet();
        if (routes.All.Where(route => !ordered.Contains(route)).ToList() is [var first, ..] idle)
        {
            first.Key.Warn(
                $"no order is for {Words.ListSome(idle.ConvertAll(route => route.Id))}, so that is not planned.");
        }

        return orders;
    }

    /// <summary>Each route is a job, which an order may say more of.</summary>
    public List<Order> WithRoutes(Routes routes)
    {
        foreach (var order in Listed)
        {
            RequireAgreement(order, routes[order.Id] ?? RouteOf(order.Key.Part(order.Id), routes));
        }

        if (byId.Count > 0 && routes.All.Where(route => !byId.ContainsKey(route.Id)).ToList() is [var first, ..] unlisted)
        {
            first.Key.Warn(
                $"the orders do not list {Words.ListSome(unlisted.ConvertAll(route => route.Id))}, planned all the same.");
        }

        return [.. routes.All.Select(
            route => (byId.GetValueOrDefault(route.Id) ?? new Order(route.Id, route.Key, new())) with { Route = route })];
    }

    private static bool IsOfProducts(HeadedTable table) => table.Heading[table[Role.Job]].Has(Concept.Product);

    private static Field ProductCell(Order order) => IsOfProducts(order.Key.Table) ? order.Key : order.Key[Role.Product];

    private static Route RouteOf(Field name, Routes routes) => routes[name.RequiredText("product")] ?? throw name.Error(
        $"{name.Quoted} has no routing. Add its steps to {routes.Tables[0].Table.Source}, or remove this order."
        + Words.Suggestion(name.Cell.Text, routes.All.Select(route => route.Id)));

    private static void RequireAgreement(Order order, Route route)
    {
        foreach (var role in (Role[])[Role.Release, Role.Due, Role.Weight])
        {
            if (route.Terms[role] is { } own)
            {
                order.Terms.Note(own, [role]);
            }
        }
    }
}
