using FjsspNfa.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Exact;

/// <summary>The sequencing constraints, (2) to (6) in models/formulation.md.</summary>
internal sealed class IntervalModel
{
    private readonly ModelVariables variables;
    private readonly Problem problem;
    private readonly CpModel model;
    private readonly IntVar[] start;
    private readonly IntVar[] end;
    private readonly List<IntervalVar>[] onMachine;

    public IntervalModel(ModelVariables variables)
    {
        (this.variables, problem, model) = (variables, variables.Problem, variables.Model);
        start = new IntVar[problem.NodeCount];
        end = new IntVar[problem.OperationCount];
        onMachine = [.. Enumerable.Range(0, problem.MachineCount).Select(_ => new List<IntervalVar>())];
        RunEachOperationOnItsMachine();
        KeepJobOrder();
        EndMaintenanceInItsWindow();
        DoOneThingAtATime();
        EndEachJobByTheMakespan();
    }

    public IntVar CompletionOf(int job) => end[problem.LastOperationOf(job)];

    /// <summary>CP-SAT leaves idle time wherever it costs nothing; the plan has none.</summary>
    public Plan ReadPlan(IList<long> values)
    {
        var loose = new Plan(problem, variables.ReadChoice(values), Array.ConvertAll(start, variable => (int)values[variable.Index]));
        return Plan.Earliest(problem, loose.Choice, loose.NodesInOrder());
    }

    private void RunEachOperationOnItsMachine()
    {
        for (int node = 0; node < problem.OperationCount; node++)
        {
            int operation = node;
            int shortest = problem.ShortestDuration(operation), longest = problem.DurationOf[problem.AlternativeStart[operation + 1] - 1];
            long latestEnd = variables.Most.Makespan - problem.WorkAfter[operation];
            start[operation] = variables.NewInteger(problem.Release[operation], latestEnd - shortest, $"start{operation}", plan => plan.Start[operation]);
            end[operation] = variables.NewInteger(problem.Release[operation] + shortest, latestEnd, $"end{operation}", plan => plan.EndOf(operation));
            var duration = variables.NewInteger(shortest, longest, $"duration{operation}", plan => plan.DurationOf(operation));
            model.NewIntervalVar(start[operation], duration, end[operation], "");
            model.Add(duration == variables.DurationOf(operation));
            foreach (int alternative in problem.AlternativesOf(operation))
            {
                onMachine[problem.MachineOf[alternative]].Add(
                    model.NewOptionalFixedSizeIntervalVar(start[operation], problem.DurationOf[alternative], variables.Chosen[alternative], ""));
            }
        }
    }

    private void KeepJobOrder()
    {
        for (int job = 0; job < problem.JobCount; job++)
        {
            foreach (int operation in problem.OperationsOf(job).Skip(1))
            {
                model.Add(start[operation] >= end[operation - 1]);
            }
        }
    }

    private void EndMaintenanceInItsWindow()
    {
        foreach (int task in Enumerable.Range(problem.OperationCount, problem.NodeCount - problem.OperationCount))
        {
            int duration = problem.ShortestDuration(task);
            start[task] = variables.NewInteger(problem.Release[task], problem.LatestEnd[task] - duration, $"maintenance{task}", plan => plan.Start[task]);
            onMachine[problem.FastestMachine(task)].Add(model.NewFixedSizeIntervalVar(start[task], duration, ""));
        }
    }

    private void DoOneThingAtATime() => Array.ForEach(onMachine, intervals => model.AddNoOverlap(intervals));

    private void EndEachJobByTheMakespan() =>
        model.AddMaxEquality(variables.Makespan, problem.JobStart[1..].Select(nextJob => end[nextJob - 1]));
}
