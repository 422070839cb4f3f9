using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Evidence;

/// <summary>The names in the tables whose kind is known so far, by which the others are recognised.</summary>
/// <param name="basis">An instance of another format, to which the tables add.</param>
internal sealed class Known(Instance? basis)
{
    public Instance? Basis => basis;

    public List<Draft> Drafts { get; } = [];

    /// <summary>The tables whose kind is still open.</summary>
    public List<Heading> Others { get; } = [];

    /// <summary>The first table of operations or routings.</summary>
    public Draft? Steps => Drafts.Find(draft => draft.Rule.HoldsSteps);

    /// <summary>Whether the operations have been found, so that the other tables can be held against them.</summary>
    public bool HasSteps => basis is not null || Steps is not null;

    /// <summary>The machines or work centres that the operations name.</summary>
    public HashSet<string> UsedMachines =>
        [.. OfSteps.SelectMany(MachinesIn), .. basis?.Machines.Select(machine => machine.Id) ?? []];

    /// <summary>The machines and work centres that have rows of their own.</summary>
    public HashSet<string> ListedMachines =>
        [.. this[TableKind.Machines].SelectMany(draft => draft.TextsOf([.. ShopRoles.Places, Role.ListedMachine]))];

    public HashSet<string> Machines =>
        [.. UsedMachines,
            .. this[TableKind.Machines].SelectMany(draft => PartsOf(draft, [.. ShopRoles.Places, Role.ListedMachine]))];

    /// <summary>The jobs or the products that have steps.</summary>
    public HashSet<string> Routes =>
    [
        .. OfSteps.SelectMany(draft => draft.TextsOf(draft.Kind == TableKind.Routings ? Role.Product : Role.Job)),
        .. OfSteps.SelectMany(draft => draft.TextsOf(Role.JobAndOperation))
            .Select(label => JoinedLabels.Split(label)?.Job).OfType<string>(),
        .. OfSteps.Select(draft => draft.Rule.Constants.GetValueOrDefault(Role.Job)).OfType<string>(),
        .. basis?.Jobs.Select(job => job.Id) ?? [],
    ];

    public HashSet<string> Jobs => Steps?.Kind == TableKind.Routings
        ? [.. this[TableKind.Orders].SelectMany(draft => draft.TextsOf(Role.Job))]
        : Routes;

    public HashSet<string> Products => [.. Drafts.SelectMany(draft => draft.TextsOf(Role.Product))];

    public bool HasFamilies => Drafts.Exists(draft => draft.Kind != TableKind.Machines && draft.Has(Role.Family))
        || basis?.Operations.Any(operation => operation.Family is not null) == true;

    /// <summary>The people and tools that have rows of their own, with the texts that describe them.</summary>
    public HashSet<string> Resources =>
    [
        .. Drafts.Where(draft => draft.Kind is TableKind.Operators or TableKind.Tools)
            .SelectMany(draft => draft.TextsOf(Role.Operator, Role.Tool, Role.Label)),
        .. basis?.Resources.Select(resource => resource.Id) ?? [],
    ];

    public HashSet<string> Skills =>
    [
        .. this[TableKind.Operators].SelectMany(draft =>
            PartsOf(draft, Role.Skill).Concat(draft.All(Role.Tick).Select(column => draft.Heading.Row[column].Text))),
    ];

    private IEnumerable<Draft> OfSteps => Drafts.Where(draft => draft.Rule.HoldsSteps);

    public IEnumerable<Draft> this[TableKind kind] => Drafts.Where(draft => draft.Kind == kind);

    /// <summary>Takes the routes for those of products, which orders copy.</summary>
    public void MakeRoutings()
    {
        foreach (var draft in this[TableKind.Operations].ToList())
        {
            draft.Rename(Role.Product, Role.JobLabel);
            draft.Rename(Role.Job, Role.Product);
            draft.Rule = draft.Rule with { Kind = TableKind.Routings };
        }
    }

    /// <summary>What operations, machines and maintenance have under headers of the roles, used or not.</summary>
    public HashSet<string> AskedFor(params Role[] roles) =>
    [
        .. from draft in Drafts
           where draft.Rule.HoldsSteps || draft.Kind is TableKind.Maintenance or TableKind.Machines
           from candidate in roles.SelectMany(draft.Heading.Candidates)
           from text in draft.Heading.Values(candidate.Column).Parts
           select text,
    ];

    private static IEnumerable<string> PartsOf(Draft draft, params Role[] roles) =>
        draft.All(roles).SelectMany(column => draft.Heading.Values(column).Parts);

    private static IEnumerable<string> MachinesIn(Draft draft)
    {
        IEnumerable<string> InRoute(string text) =>
            RouteCells.ItemsIn(text)?.SelectMany(item => new[] { item.First, item.Second }) ?? CellLists.StepsIn(text);
        return PartsOf(draft, ShopRoles.Places)
            .Concat(draft.All(Role.Stage, Role.Tick).Select(column => draft.RuleOf(column)!.Title))
            .Concat(draft.TextsOf(Role.Route).SelectMany(InRoute))
            .SelectMany(name => CellNumbers.IsDigits(name) ? [name, $"M{name}"] : new[] { name });
    }
}
