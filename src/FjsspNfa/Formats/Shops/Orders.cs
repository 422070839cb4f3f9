using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>A job to be built: its route, and what its rows in the tables of orders say.</summary>
internal sealed record Order(string Id, Field Key, Terms Terms)
{
    /// <summary>Null for a job of an instance that is not in tables.</summary>
    public Route? Route { get; init; }

    public List<Field> Rows { get; } = [];

    /// <summary>For an order that is in no table. It outranks the quantities of the rows that it borrows.</summary>
    public decimal? Quantity { get; init; }

    /// <summary>The order's own row comes before its route's.</summary>
    public Field? this[Role role] => Terms[role] ?? Route?.Terms[role];
}

/// <summary>Reads tables of orders, and gives each order its route.</summary>
internal sealed class Orders
{
    private const int MostLeftOut = 20;

    private readonly OrderedDictionary<string, Order> byId = [];
    private readonly HashSet<string> leftOut = [];

    public IEnumerable<Order> Listed => byId.Values;

    /// <param name="table">A table of orders.</param>
    /// <param name="known">The ids of the jobs in order, for a table whose rows name none.</param>
    public void Read(HeadedTable table, IEnumerable<string> known)
    {
        var role = table.Has(Role.Job) ? Role.Job : Role.Product;
        leftOut.UnionWith(table.LeftOut.Select(row => table.At(row, Role.Job).Cell.Text));
        var keys = table.Rule.IsByPosition ? ByPosition(table, [.. known])
            : table.Rows.ConvertAll(row => table.At(row, role));
        var counts = keys.CountBy(key => key.Cell.Text).ToDictionary();
        HashSet<string> seen = [];
        foreach (var key in keys)
        {
            // An order of several products has a job for each. A list of products may have one several times.
            string id = key.RequiredText("order");
            id = role == Role.Job && counts[id] > 1 && key[Role.Product].Text is { } product ? $"{id} {product}" : id;
            id = seen.Add(id) ? id
                : role == Role.Product
                    ? Enumerable.Range(2, counts.Count + counts[id]).Select(number => $"{id} ({number})").First(seen.Add)
                : throw key.Error($"{key.Quoted} has a row already. Give each order one row and its own name.");
            byId.TryAdd(id, new Order(id, key, new Terms()));
            byId[id].Terms.Note(key, ShopRoles.OfOrder);
            byId[id].Rows.Add(key);
        }
    }

    /// <summary>An order for a product, on the rows of another for the same, or else on its routing alone.</summary>
    /// <returns>Null if no table names the product.</returns>
    public static Order? For(NewOrder wanted, List<Order> orders, Routes routes)
    {
        wanted.Validate(orders.Select(order => order.Id));
        var like = orders.Find(order => order[Role.Product]?.Cell.Text == wanted.Product)
            ?? (routes.AreOfProducts && routes[wanted.Product] is { } route
                ? new(wanted.Id, route.Key, new()) { Route = route } : null);
        return like is null
            ? routes.AreOfProducts ? throw wanted.NoRouting(routes.All.Select(each => each.Id)) : null
            : like with { Id = wanted.Id, Quantity = wanted.Quantity };
    }

    /// <summary>Each order gets a copy of its product's routing.</summary>
    /// <param name="routes">The routings.</param>
    /// <param name="asked">A product that is wanted, though no row may order it.</param>
    public List<Order> WithRoutings(Routes routes, string? asked)
    {
        static Field ProductOf(Order order) => order.Terms[Role.Product] ?? order.Key[Role.Product];
        var products = Listed.Select(ProductOf);
        List<Order> orders =
            [.. Listed.Select(order => order with { Route = RouteOf(ProductOf(order), routes, products) })];
        var ordered = orders.Select(order => order.Route).ToHashSet();
        if (routes.All.Where(route => !ordered.Contains(route) && route.Id != asked).ToList() is [var first, ..] idle)
        {
            first.Key.Warn(
                $"no order is for {Words.ListSome(idle.ConvertAll(route => route.Id))}, so that is not planned.");
        }

        return orders;
    }

    /// <summary>Each route is a job, which an order may say more of. One whose order is left out goes with it.</summary>
    public List<Order> WithRoutes(Routes routes)
    {
        foreach (var order in Listed)
        {
            RequireAgreement(order, routes[order.Id] ?? RouteOf(order.Key.Part(order.Id), routes, []));
        }

        List<Route> kept = [.. routes.All.Where(route => byId.ContainsKey(route.Id) || !leftOut.Contains(route.Id))];
        if (byId.Count > 0 && kept.FindAll(route => !byId.ContainsKey(route.Id)) is [var first, ..] unlisted)
        {
            first.Key.Warn(
                $"the orders do not list {Words.ListSome(unlisted.ConvertAll(route => route.Id))}, planned all the same.");
        }

        return kept.ConvertAll(
            route => (byId.GetValueOrDefault(route.Id) ?? new Order(route.Id, route.Key, new())) with { Route = route });
    }

    private static List<Field> ByPosition(HeadedTable table, List<string> jobs) => table.Rows.Count == jobs.Count
        ? [.. table.Rows.Zip(jobs, (row, job) => table.At(row, -1).Part(job))]
        : throw table.HeaderError(
            $"the rows stand for the jobs in order, but there are {Words.Count(table.Rows.Count, "row")} for"
            + $" {Words.Count(jobs.Count, "job")}.");

    /// <param name="name">The cell that names it.</param>
    /// <param name="routes">All that there are.</param>
    /// <param name="others">All orders' cells, so that one answer can leave out each that has no routing.</param>
    private static Route RouteOf(Field name, Routes routes, IEnumerable<Field> others)
    {
        if ((routes[name.Cell.Text] ?? routes[TableRule.Any] ?? routes[name.RequiredText("product")]) is { } route)
        {
            return route;
        }

        var all = others.Where(cell => cell.Column >= 0 && !cell.IsBlank).DistinctBy(cell => cell.Cell.Text).ToList();
        var lacking = all.FindAll(cell => routes[cell.Cell.Text] is null);
        Answer[] ways = lacking.Count is 0 or > MostLeftOut || lacking.Count == all.Count ? [] :
        [
            new(
                $"To plan without the orders for {Words.ListSome(lacking.ConvertAll(cell => cell.Cell.Text))}",
                [.. lacking.SelectMany(cell => cell.FlagToLeaveOut())]),
        ];
        throw name.Error(
            $"{name.Quoted} has no routing. Add its steps to {routes.Source}, or remove this order."
            + Words.Suggestion(name.Cell.Text, routes.All.Select(each => each.Id)),
            ways);
    }

    private static void RequireAgreement(Order order, Route route)
    {
        foreach (var role in (Role[])[Role.Release, Role.Due, Role.Deadline, Role.Weight])
        {
            if (route.Terms[role] is { } own)
            {
                order.Terms.Note(own, [role]);
            }
        }
    }
}
