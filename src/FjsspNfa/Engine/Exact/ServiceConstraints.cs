using FjsspNfa.Engine.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>
/// Each operation is in one round of each of its machine's services, which has room for it: (30) in
/// models/formulation.md.
/// </summary>
internal sealed class ServiceConstraints(ModelVariables variables, OperationTimes[] times)
{
    private readonly Problem problem = variables.Problem;
    private readonly Services services = variables.Problem.Services;
    private readonly CpModel model = variables.Model;

    /// <summary>Gives each time that the service may be done, in order.</summary>
    public List<ChoreWork> Add(int service)
    {
        int machine = services.MachineOf[service];
        List<ChoreWork> stops = [];
        for (int left = ModelSize.MostServicings(problem, service); left > 0; left--)
        {
            stops.Add(NewStop(service, stops.Count, stops.LastOrDefault()));
        }

        var loads = Enumerable.Range(0, stops.Count + 1).Select(_ => LinearExpr.NewBuilder()).ToArray();
        var members = Array.ConvertAll(loads, _ => new List<ILiteral>());
        foreach (var (operation, alternative) in variables.OnMachine[machine]
            .Where(each => problem.DurationOf[each.Alternative] > 0))
        {
            List<ILiteral> picks = [variables.Chosen[alternative].Not()];
            for (int round = 0; round < loads.Length; round++)
            {
                var isIn = PutIn(service, stops, round, operation, alternative);
                loads[round].Add(SizeIn(service, isIn, operation, alternative));
                members[round].Add(isIn.Literal);
                picks.Add(isIn.Literal);
            }

            model.AddExactlyOne(picks);
        }

        for (int round = 0; round < loads.Length; round++)
        {
            model.Add(loads[round] <= services.Every[service] - (round == 0 ? services.Used[service] : 0));
        }

        // A service that no work follows could be left out.
        foreach (var (stop, after) in stops.Zip(members.Skip(1)))
        {
            model.AddBoolOr(after).OnlyEnforceIf(stop.Condition);
        }

        return stops;
    }

    private static Servicing? PlaceIn(Plan plan, int service, int turn) =>
        plan.Services.Where(each => each.Service == service).Cast<Servicing?>().ElementAtOrDefault(turn);

    private ChoreWork NewStop(int service, int turn, ChoreWork? before)
    {
        bool IsDoneIn(Plan plan) => PlaceIn(plan, service, turn) is not null;
        var isDone = new Fact(variables.NewBoolean($"service{service}_{turn}_done", IsDoneIn), IsDoneIn);
        var stop = new ChoreWork(
            variables, services.Chores[service], $"service{service}_{turn}", isDone,
            (problem.MachineReady[services.MachineOf[service]], variables.Most.Makespan),
            plan => PlaceIn(plan, service, turn));
        if (before is not null)
        {
            model.AddImplication(isDone.Literal, before.IsDone!.Literal);
            model.Add(stop.Start.Variable >= before.End).OnlyEnforceIf(isDone.Literal);
        }

        return stop;
    }

    private Fact PutIn(int service, List<ChoreWork> stops, int round, int operation, int alternative)
    {
        bool HoldsIn(Plan plan) => plan.Choice[operation] == alternative
            && plan.Services.Count(each => each.Service == service && each.End <= plan.Start[operation]) == round;
        var isIn = variables.NewBoolean($"operation{operation}_service{service}_round{round}", HoldsIn);
        if (round > 0)
        {
            model.AddImplication(isIn, stops[round - 1].IsDone!.Literal);
            model.Add(times[operation].SetupStart >= stops[round - 1].End).OnlyEnforceIf(isIn);
        }

        if (round < stops.Count)
        {
            model.Add(times[operation].End <= stops[round].Start.Variable)
                .OnlyEnforceIf([isIn, .. stops[round].Condition]);
        }

        return new(isIn, HoldsIn);
    }

    private LinearExpr SizeIn(int service, Fact isIn, int operation, int alternative)
    {
        int SizeOf(int duration) => services.SizeOf(service, duration);
        if (variables.LongestOn(alternative) == problem.DurationOf[alternative])
        {
            return LinearExpr.Term(isIn.Literal, SizeOf(problem.DurationOf[alternative]));
        }

        var size = variables.NewInteger(
            0, services.Every[service], "", plan => isIn.HoldsIn(plan) ? SizeOf(plan.DurationOf(operation)) : 0);
        model.Add(size >= variables.OfDurationOn(alternative, SizeOf)).OnlyEnforceIf(isIn.Literal);
        return size;
    }
}
