using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>What the routing alone implies for the makespan: (10) and (11) in models/formulation.md.</summary>
internal sealed class RoutingCuts(ModelVariables variables)
{
    /// <summary>How many operations are told apart as a machine's possible first or last. The rest count as the next best.</summary>
    private const int EdgeCandidates = 6;

    private readonly Problem problem = variables.Problem;
    private readonly CpModel model = variables.Model;
    private readonly SetupCuts setups = new(variables);
    private readonly MachineWindow window = new(variables.Problem, variables.Least.Makespan);

    public void Add()
    {
        for (int job = 0; job < problem.JobCount; job++)
        {
            model.Add(
                variables.Makespan >= variables.UnhinderedEndOf(job) + problem.WorkAfter[problem.LastOperationOf(job)]);
        }

        for (int machine = 0; machine < problem.MachineCount; machine++)
        {
            if (variables.OnMachine[machine].Count > 0 && !problem.IsUnlimited[machine])
            {
                FitMachineInMakespan(machine);
            }
        }

        setups.BoundSetupTime();
    }

    private void FitMachineInMakespan(int machine)
    {
        var eligible = variables.OnMachine[machine];
        var heads = Edges(eligible, problem.HeadOf);
        var tails = Edges(eligible, (operation, _) => problem.WorkAfter[operation]);

        // Any subset of the tasks gives a valid cut. These are the ones that never count for less than nothing.
        int[] tasks = [.. problem.TasksOf(machine).Where(task =>
            window.PartBefore(task, heads[^1].Time) + window.PartAfter(task, tails[^1].Time) <= problem.ShortestDuration(task))];
        var used = variables.NewBoolean($"used{machine}", plan => eligible.Exists(each => plan.Choice[each.Operation] == each.Alternative));
        eligible.ForEach(each => model.AddImplication(variables.Chosen[each.Alternative], used));

        var head = ChooseEdge($"first{machine}", heads, used, time => time - tasks.Sum(task => window.PartBefore(task, time)));
        var tail = ChooseEdge($"last{machine}", tails, used, time => time - tasks.Sum(task => window.PartAfter(task, time)));

        // An unused machine is free to claim any overhead up to a proved bound, which keeps the linear relaxation tight.
        long whenUnused = Math.Min(variables.Least.Makespan, window.Overhead(machine, heads[^1].Time, tails[^1].Time));
        long maintenance = tasks.Sum(task => (long)problem.ShortestDuration(task));
        var work = variables.LoadOf(machine) + setups.AfterFirstOperationOn(machine) + ServicesOn(machine);
        model.Add(variables.Makespan >= head + work + ((maintenance - whenUnused) * used) + whenUnused + tail);
    }

    /// <summary>The least that services take between the machine's first operation and its last.</summary>
    private LinearExprBuilder ServicesOn(int machine)
    {
        var (services, eligible, total) = (problem.Services, variables.OnMachine[machine], LinearExpr.NewBuilder());
        foreach (int service in services.Of(machine))
        {
            long SizeOf(int alternative) => services.SizeOf(service, problem.DurationOf[alternative]);
            long StopsIn(Plan plan) => Math.Max(
                0, eligible.Where(each => plan.Choice[each.Operation] == each.Alternative)
                    .Sum(each => SizeOf(each.Alternative)) - 1)
                / services.Every[service];
            var stops = variables.NewInteger(0, eligible.Count, $"stops{service}", StopsIn);
            var load = LinearExpr.WeightedSum(
                eligible.Select(each => variables.Chosen[each.Alternative]),
                eligible.Select(each => SizeOf(each.Alternative)));
            model.Add(load <= services.Every[service] * (stops + 1));
            total.AddTerm(stops, services.Chores[service].Duration);
        }

        return total;
    }

    /// <summary>The operations with the smallest heads or tails. The last entry stands for all the others as well.</summary>
    private static List<Edge> Edges(List<(int Operation, int Alternative)> eligible, Func<int, int, int> timeOf)
    {
        var edges = eligible.Select(
            each => new Edge(each.Operation, each.Alternative, timeOf(each.Operation, each.Alternative)))
            .OrderBy(edge => edge.Time).Take(EdgeCandidates + 1).ToList();
        return edges[..(edges.FindIndex(edge => edge.Time == edges[^1].Time) + 1)];
    }

    /// <summary>A used machine picks exactly one edge, and may pick a small one only if it runs that operation.</summary>
    private LinearExprBuilder ChooseEdge(string name, List<Edge> edges, BoolVar used, Func<int, long> costOf)
    {
        int PickedIn(Plan plan) => edges.FindIndex(edge => edge == edges[^1] || plan.Choice[edge.Operation] == edge.Alternative);
        int machine = problem.MachineOf[edges[0].Alternative];
        var cost = LinearExpr.NewBuilder();
        List<ILiteral> picks = [used.Not()];
        foreach (var (index, edge) in edges.Index())
        {
            var picked = variables.NewBoolean(
                $"{name}_{index}",
                plan => PickedIn(plan) == index && variables.OnMachine[machine].Exists(each => plan.Choice[each.Operation] == each.Alternative));
            if (index < edges.Count - 1)
            {
                model.AddImplication(picked, variables.Chosen[edge.Alternative]);
            }

            picks.Add(picked);
            cost.AddTerm(picked, costOf(edge.Time));
        }

        model.AddExactlyOne(picks);
        return cost;
    }

    private readonly record struct Edge(int Operation, int Alternative, int Time);
}
