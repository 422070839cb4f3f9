using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Construction;

/// <summary>The construction for plants: dispatching, by a rule that is tuned to the shop.</summary>
internal sealed class PlantConstruction : IConstruction
{
    private readonly Problem problem;
    private readonly Goal goal;
    private readonly Kernel kernel;
    private readonly Dispatcher dispatcher;
    private DispatchRule rule;

    public PlantConstruction(SearchSpace space)
    {
        (problem, goal, kernel) = (space.Problem, space.Goal, Kernel.Reserving(space.Problem, space.Maintenance));
        (dispatcher, rule) = (new Dispatcher(problem, goal, kernel), DispatchRule.For(problem));
    }

    public Plan Usual(int[]? routing, CancellationToken stop = default) =>
        dispatcher.Run(DispatchRule.For(problem), routing);

    public Plan Varied(Rng random, int[]? routing) =>
        dispatcher.Run(DispatchRule.Usual.Varied(random).Varied(random), routing, random);

    public Plan? BestOfRecipes(Effort effort, Rng random, CancellationToken stop)
    {
        Plan? plan = null;
        for (int tried = 0; tried <= effort.Recipes; tried++)
        {
            var varied = rule.Varied(random);
            if (dispatcher.RunUntil(varied, onRouting: null, noise: null, stop) is not { } built)
            {
                break;
            }

            if (built.Breach > 0)
            {
                dispatcher.Margins.LearnFrom(built);
            }

            (plan, rule) = plan is null || goal.Better(plan, built) == built ? (built, varied) : (plan, rule);
        }

        return plan;
    }

    public Plan Cross(Plan one, Plan other, Rng random)
    {
        var (choice, keys) = (new int[problem.OperationCount], new int[problem.OperationCount]);
        var isFromOne = new bool[problem.OperationCount];
        Crossing.Mix(problem, one, other, random, choice, keys, isFromOne);
        for (int operation = 0; operation < keys.Length; operation++)
        {
            keys[operation] = problem.PredecessorsOf(operation)
                .Aggregate(keys[operation], (key, before) => Math.Max(key, keys[before]));
        }

        var order = Enumerable.Range(0, keys.Length).OrderBy(operation => keys[operation]);
        Slot SlotOf(int operation) => Slot.Of(problem, isFromOne[operation] ? one : other, operation);
        return kernel.ToPlan([.. order.Select(SlotOf)]);
    }
}
