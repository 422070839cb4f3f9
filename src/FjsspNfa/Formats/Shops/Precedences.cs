using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads the cells that name what must come first: the steps of the same job, or other jobs.</summary>
/// <param name="jobIds">The ids of all jobs.</param>
/// <param name="routes">The routes that are jobs, whose last steps may be named in place of them.</param>
/// <param name="missing">Is told of the jobs that are named and unknown.</param>
internal sealed class Precedences(HashSet<string> jobIds, IEnumerable<Route> routes, MissingJobs missing)
{
    private const string OnlyChains =
        "A job is one chain of steps. Make each branch a job of its own, and join them with After.";

    private const string NoLink = "neither a job nor one step of this job";

    private readonly Dictionary<Route, (List<Step> Steps, List<string> After)> known = [];

    private readonly Lazy<ILookup<string, (Route Route, Step Step)>> stepsByName = new(() =>
        (from route in routes from step in route.Steps from name in step.Names select (name, route, step))
            .ToLookup(each => each.name, each => (each.route, each.step)));

    /// <summary>The jobs that cells outside any step name.</summary>
    public IEnumerable<string> JobsIn(IEnumerable<Field> cells)
    {
        foreach (var cell in cells)
        {
            foreach (string name in CellLists.Split(cell.RequiredText("job"), jobIds.Contains))
            {
                if (jobIds.Contains(name))
                {
                    yield return name;
                }
                else if (!MeansNone(name))
                {
                    missing.Add(name, Unknown(cell, name, "no job"));
                }
            }
        }
    }

    /// <summary>The steps in order, and the jobs that they come after.</summary>
    public (List<Step> Steps, List<string> After) Of(Route route) =>
        known.TryGetValue(route, out var found) ? found : known[route] = Resolve(route);

    private static bool MeansNone(string name) => Vocabulary.Means(name, Term.No) || name == "-1";

    private static List<Step> InOrder(Route route, List<Step> given, Dictionary<Step, (Step Before, Field Cell)> previous)
    {
        var next = previous.ToLookup(pair => pair.Value.Before, pair => pair.Key);
        if (next.FirstOrDefault(steps => steps.Count() > 1) is { } fork)
        {
            throw previous[fork.Last()].Cell.Error($"two steps follow {route.Describe(fork.Key)}. {OnlyChains}");
        }

        List<Step> chain = [.. given.Where(step => !previous.ContainsKey(step))];
        if (chain.Count > 1)
        {
            // Numbers may give the order that blank cells leave open.
            bool agrees = given[0].Number is not null && given.Zip(given.Skip(1))
                .All(pair => previous.GetValueOrDefault(pair.Second, (pair.First, default)).Before == pair.First)
                    && !previous.ContainsKey(given[0]);
            return agrees ? given : throw previous.First().Value.Cell.Error(
                $"neither {route.Describe(chain[0])} nor {route.Describe(chain[1])} has a predecessor, so their order is"
                + $" unclear. {OnlyChains}");
        }

        while (chain.Count > 0 && next[chain[^1]].FirstOrDefault() is { } step)
        {
            chain.Add(step);
        }

        return chain.Count == given.Count ? chain
            : throw previous[given.Except(chain).First()].Cell.Error(
                $"the steps of {Words.Quote(route.Id)} follow each other in a circle.");
    }

    private InputException Unknown(Field cell, string name, string what) =>
        cell.Error($"{Words.Quote(name)} is {what}.{Words.Suggestion(name, jobIds)}");

    private (List<Step>, List<string>) Resolve(Route route)
    {
        List<Step> steps = [.. route.Steps.OrderBy(step => step.Number)];
        List<string> after = [.. JobsIn(route.Terms.Links)];
        if (steps.TrueForAll(step => step.Terms.Links.Count == 0))
        {
            return (steps, after);
        }

        var own = (from step in steps from name in step.Names select (name, step))
            .ToLookup(each => each.name, each => each.step);
        bool IsKnown(string name) => own.Contains(name) || jobIds.Contains(name) || stepsByName.Value.Contains(name);
        Dictionary<Step, (Step Before, Field Cell)> previous = [];
        List<(Step Step, string Job, Field Cell)> outside = [];
        foreach (var (step, cell, name) in
            from step in steps
            from cell in step.Terms.Links
            from name in CellLists.Split(cell.RequiredText("predecessor"), IsKnown)
            select (step, cell, name))
        {
            bool prefersJob = cell.Table.RoleOf(cell.Column) == Role.After && jobIds.Contains(name);
            if (!prefersJob && own[name].ToList() is [var before])
            {
                previous[step] = !previous.TryGetValue(step, out var other) || other.Before == before ? (before, cell)
                    : throw cell.Error($"{route.Describe(step)} follows two steps. {OnlyChains}");
            }
            else if (!IsKnown(name) && !MeansNone(name))
            {
                missing.Add(name, Unknown(cell, name, NoLink));
            }
            else if (jobIds.Contains(name) || !MeansNone(name))
            {
                outside.Add((step, JobNamed(name, cell), cell));
            }
        }

        steps = previous.Count > 0 ? InOrder(route, steps, previous) : steps;
        after.AddRange(outside.Where(each => each.Step == steps[0]).Select(each => each.Job));
        return outside.Find(each => !after.Contains(each.Job)) is { Step: not null } late
            ? throw late.Cell.Error(
                $"only a job's first step can wait for another job. Make {route.Describe(late.Step)} the first of a job"
                + " of its own.")
            : (steps, after);
    }

    private string JobNamed(string name, Field cell) =>
        jobIds.Contains(name) ? name : stepsByName.Value[name].ToList() switch
        {
            [var (route, step)] when IsLast(route, step) => route.Id,
            [_] => throw cell.Error($"{Words.Quote(name)} is not the last step of its job. {OnlyChains}"),
            _ => throw Unknown(cell, name, NoLink),
        };

    /// <summary>By the predecessors if its job has any among its own steps, else by number or row.</summary>
    private static bool IsLast(Route route, Step step)
    {
        var named = route.Steps.SelectMany(each => each.Terms.Links).SelectMany(cell => CellLists.Split(cell.Cell.Text))
            .ToHashSet();
        return route.Steps.Where(each => !named.Overlaps(each.Names)).OrderBy(each => each.Number).LastOrDefault() == step;
    }
}
