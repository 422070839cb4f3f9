using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Guessing.Layouts;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>Orders with their terms. They name the operations' jobs, or the products whose routings they copy.</summary>
internal sealed class OrdersKind : IKindRecogniser
{
    public TableKind Kind => TableKind.Orders;

    public Fit Judge(Heading heading, Known known)
    {
        if (!known.HasSteps || IsLikeSteps(heading) || heading.Title.Says(Term.Stock)
            || heading.Title.Says(Term.Component))
        {
            return Fit.None;
        }

        if (KeyOf(heading, known) is not { } key)
        {
            return IsByPosition(heading, known) ? Fit.Loose : Fit.None;
        }

        bool isOfProducts = heading[key].Has(Concept.Product);
        if (IsOfParts(heading, key, known) || (isOfProducts && HasOrdersBeside(heading, known))
            || NamesNoRoute(heading, known))
        {
            return Fit.None;
        }

        var draft = new Draft(heading, Kind);
        draft.Use(key, Role.Job);
        bool IsTerm(int column) => column != key && !(isOfProducts && heading[column].Has(Concept.Product));
        bool Describes(int column) =>
            Leftovers.Describes(heading, column) || ExactHeaders.IsLabel(heading.Row[column].Text);
        bool hasTerms = ShopRoles.OfOrder.SelectMany(heading.Candidates).Any(term => IsTerm(term.Column))
            || draft.Free.Any(column => TermColumns.HasPriorities(heading, column)) || LinkOf(draft, known) is not null;
        bool listsJobs = !isOfProducts && heading.Values(key).IsUnique && heading.Values(key).ShareIn(known.Routes) == 1;
        return hasTerms ? Fit.Headed : listsJobs && draft.Free.Any(Describes) ? Fit.Loose : Fit.None;
    }

    public Draft Propose(Heading heading, Known known)
    {
        var draft = new Draft(heading, Kind);
        if (!draft.Rule.IsByPosition && IdBesideName(heading, known) is var (id, name))
        {
            draft.Use(id, Role.Job);
            draft.Use(name, Role.Label);
        }
        else if (!draft.Rule.IsByPosition && KeyOf(heading, known) is { } key)
        {
            draft.Use(heading.Names(Role.Job) ? heading.Choose(Role.Job, _ => true)!.Value : key, Role.Job);
        }
        else if (!draft.Rule.IsByPosition && !heading.Names(Role.Product))
        {
            draft.Rule = draft.Rule with { IsByPosition = true };
            heading.Warn("the rows name no job, so they are taken for the jobs in their order.");
        }

        draft.AssignOrder();
        if (known.Steps?.Rule.Constants.GetValueOrDefault(Role.Job) == TableRule.Any)
        {
            known.MakeRoutings();
        }
        else if (known.Steps is { } steps && !draft.Rule.IsByPosition)
        {
            LinkToRoutes(draft, steps, known);
        }

        return draft;
    }

    private static bool IsLikeSteps(Heading heading) => (heading.HasMachine() && heading.HasTime())
        || (heading.Names(Role.Operation) && heading.Names(Role.Machine, Role.Duration))
        || (heading.Best(Role.Job) is { } job && heading.Best(Role.Operation) is { } step
            && KeyColumns.CountsSteps(heading, step, job));

    /// <summary>Beside orders that have names of their own, a list of products only says more of those.</summary>
    private static bool HasOrdersBeside(Heading heading, Known known) =>
        known.Others.Concat(known[TableKind.Orders].Select(orders => orders.Heading)).Any(other => other != heading
            && other.Best(Role.Job) is { } job && !other[job].Has(Concept.Product) && other.Names(Role.Product));

    /// <summary>Orders name the routes, in some column and in some row.</summary>
    private static bool NamesNoRoute(Heading heading, Known known) =>
        known is { Basis: null, Routes: { Count: > 0 } routes } && !routes.Contains(TableRule.Any)
        && heading.Body.Count > 3
        && !heading.Title.Has(Concept.Job | Concept.Order) && !heading.Names(Role.Due)
        && !heading.Columns.Any(column => heading.Values(column).Texts.Overlaps(routes));

    /// <summary>Several rows for each job that has steps of its own are its materials, or its steps' links.</summary>
    private static bool IsOfParts(Heading heading, int key, Known known) =>
        2 * heading.Body.Count > 3 * heading.Values(key).Texts.Count && !heading[key].Has(Concept.Product)
        && !heading.Names(Role.Due) && heading.Values(key).ShareIn(known.Routes) > 0.5
        && (heading.Best(Role.Product) is { } product
            ? heading.Values(product).ShareIn(known.Routes) == 0
            : heading.Columns.Any(column => heading[column].Has(Concept.Operation | Concept.Step)));

    /// <summary>A database's export links by a row number, which stands beside the order's own name.</summary>
    private static (int Id, int Name)? IdBesideName(Heading heading, Known known) =>
        heading.Best(Role.Job) is > 0 and var name && heading.FlagOf(name) is null && heading.IdOf(known.Routes) is { } id
        && !heading.Columns.Any(column => heading.Values(column).AreAmong(known.Routes))
        && !heading.Values(name).Texts.Overlaps(known.Routes) && known.Steps?.Kind == TableKind.Operations
        && !known.Steps.Heading[known.Steps[Role.Job]].Has(Concept.Product)
            ? (id, name)
            : null;

    /// <summary>Whether the routes are of products: their header tells, and failing that their names.</summary>
    private static void LinkToRoutes(Draft orders, Draft steps, Known known)
    {
        var (heading, routes) = (orders.Heading, known.Routes);
        bool Finds(Role role) => orders.TextsOf(role).Overlaps(routes);
        bool isKeyProduct = heading[orders[Role.Job]].Has(Concept.Product)
            || (steps.Kind == TableKind.Routings && !orders.Has(Role.Product) && Finds(Role.Job));
        bool areNamedProducts = steps.Kind == TableKind.Routings || steps.Heading[steps[Role.Job]].Has(Concept.Product);
        if (!Finds(Role.Product) && LinkOf(orders, known) is { } link)
        {
            if (orders[Role.Product] is >= 0 and var named)
            {
                orders.Use(named, Role.Label);
            }

            orders.Use(link, Role.Product);
            areNamedProducts = true;
        }

        if (areNamedProducts ? orders.Has(Role.Product) || isKeyProduct : Finds(Role.Product) && !Finds(Role.Job))
        {
            orders.Rename(orders.Has(Role.Product) ? Role.Product : Role.Job, Role.Product);
            known.MakeRoutings();
        }
    }

    /// <summary>A further column that has the names of the routes, where the orders' own names are not those.</summary>
    private static int? LinkOf(Draft orders, Known known)
    {
        var heading = orders.Heading;
        if (known.Steps is not { } steps
            || steps[steps.Kind == TableKind.Routings ? Role.Product : Role.Job] is not (>= 0 and var key))
        {
            return null;
        }

        bool IsAlike(int column) => Cell.AreAlike(heading.Row[column].Text, steps.Heading.Row[key].Text);
        bool ownLinks = orders.Has(Role.Job) && heading.Values(orders[Role.Job]).ShareIn(known.Routes) > 0.5;
        return orders.Free.Concat(orders.All(Role.Family))
            .Where(column => heading.FlagOf(column) is null && heading.LinksTo(column, steps.Heading, key)
                && (!ownLinks || IsAlike(column)))
            .OrderByDescending(IsAlike).Cast<int?>().FirstOrDefault();
    }

    /// <summary>By its header; or one that has the routes' names; or in a table named for orders, the first.</summary>
    private static int? KeyOf(Heading heading, Known known) => heading.Best(Role.Job)
        ?? heading.Columns.Take(1).Where(column => heading.Values(column).IsUnique && !heading.HasMachine()
            && (heading.Values(column).AreAmong(known.Routes)
                || (heading.Title.Has(Concept.Job | Concept.Order) && heading[column].Has(Concept.Id | Concept.Name))))
            .Cast<int?>().FirstOrDefault();

    /// <summary>Whether it has nothing but terms, and as many rows as there are jobs.</summary>
    private static bool IsByPosition(Heading heading, Known known) => heading.Body.Count == known.Jobs.Count
        && heading.Columns.All(column =>
            Array.Exists([Role.Release, Role.Due, Role.Weight], role => heading.Best(role) == column));
}
