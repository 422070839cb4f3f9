using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Timing;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>The sequencing constraints, (2) to (6), (16) and (17) in models/formulation.md.</summary>
internal sealed class IntervalModel
{
    private readonly ModelVariables variables;
    private readonly Problem problem;
    private readonly CpModel model;
    private readonly IntVar[] start;
    private readonly OperationTimes[] times;
    private readonly List<IntervalVar>[] onMachine;
    private readonly int[] latestEnds;
    private readonly ChoreWork[] tasks;
    private readonly List<(int Service, ChoreWork Work)> stops;
    private readonly CrewChoices? crews;
    private readonly ResourceConstraints? resources;

    /// <param name="variables">The model.</param>
    /// <param name="isWhole">
    /// If not, setups, calendars, people and services are left out. It then gives bounds but no plans.
    /// </param>
    public IntervalModel(ModelVariables variables, bool isWhole)
    {
        (this.variables, problem, model, IsWhole) = (variables, variables.Problem, variables.Model, isWhole);
        start = new IntVar[problem.NodeCount];
        times = new OperationTimes[problem.OperationCount];
        latestEnds = problem.Promises.LatestEnds(problem);
        onMachine = [.. Enumerable.Range(0, problem.MachineCount).Select(_ => new List<IntervalVar>())];
        crews = isWhole && problem.Staff.Exists ? new CrewChoices(variables) : null;
        resources = crews is null ? null : new ResourceConstraints(variables, crews);
        if (isWhole && (problem.Setups.Exist || problem.Hours.Exist || problem.Hours.ExistForResources))
        {
            RunEachOperationWithItsSetupAndPauses();
        }
        else
        {
            RunEachOperationOnItsMachine();
        }

        PrecedenceConstraints.AddTo(variables, times);
        FixedWorkConstraints.AddTo(variables, times);
        PromiseConstraints.AddTo(variables, times);
        tasks = MaintenanceConstraints.AddTo(variables, times, isWhole);
        var services = new ServiceConstraints(variables, times);
        stops = [.. Enumerable.Range(0, isWhole ? problem.Services.Count : 0)
            .SelectMany(services.Add, (each, work) => (each, work))];
        StopMachinesForMaintenance();
        DoOneThingAtATime();
        resources?.KeepWithinCapacities();
        EndEachJobByTheMakespan();
    }

    public bool IsWhole { get; }

    public OperationTimes[] Times => times;

    public IntVar StartOf(int node) => start[node];

    public LinearExpr EndOf(int node) =>
        problem.IsTask(node) ? tasks[node - problem.OperationCount].End : times[node].End;

    public IntVar CompletionOf(int job) => times[problem.LastOperationOf(job)].End;

    /// <summary>CP-SAT leaves idle time wherever it costs nothing; the plan has none.</summary>
    public Plan ReadPlan(IList<long> values)
    {
        int[] choice = variables.ReadChoice(values);
        bool IsDone(ChoreWork work) => work.IsDone?.IsTrueIn(values) != false;
        int BeginOf(ChoreWork work) => IsDone(work) ? (int)values[work.Start.Variable.Index] : int.MaxValue;
        Crew?[] chosen =
        [
            .. choice[..problem.OperationCount].Select(alternative => crews?.Read(alternative, values)),
            .. tasks.Select(work => IsDone(work) ? work.ReadCrew(values) : null),
        ];
        var done = stops.FindAll(stop => IsDone(stop.Work));
        (int Begin, bool TakesTime)[] keys =
        [
            .. times.Select((each, node) =>
                ((int)values[(chosen[node] is null ? each.Start : each.SetupStart).Index],
                    problem.DurationOf[choice[node]] > 0)),
            .. tasks.Concat(done.Select(stop => stop.Work)).Select(work => (BeginOf(work), work.Chore.Duration > 0)),
        ];
        return Kernel.For(problem).InOrder(
            choice,
            Enumerable.Range(0, keys.Length).OrderBy(node => keys[node]),
            node => chosen[node],
            done.ConvertAll(stop => new Servicing(stop.Service, 0, 0, stop.Work.ReadCrew(values))));
    }

    private void StopMachinesForMaintenance()
    {
        foreach (var (index, work) in tasks.Index())
        {
            start[problem.OperationCount + index] = work.Start.Variable;
            Stop(problem.FastestMachine(problem.OperationCount + index), work);
        }

        stops.ForEach(stop => Stop(problem.Services.MachineOf[stop.Service], stop.Work));
    }

    private void Stop(int machine, ChoreWork work)
    {
        onMachine[machine].Add(work.NewInterval());
        resources?.Add(work);
    }

    private void RunEachOperationOnItsMachine()
    {
        for (int node = 0; node < problem.OperationCount; node++)
        {
            int operation = node;
            int shortest = problem.ShortestDuration(operation);
            int longest = problem.AlternativesOf(operation).Max(variables.LongestOn);
            times[operation] = NewTimes(operation, mayHaveSetup: false);
            var duration = variables.NewInteger(shortest, longest, $"duration{operation}", plan => plan.DurationOf(operation));
            model.NewIntervalVar(start[operation], duration, times[operation].End, "");
            model.Add(duration == variables.DurationOf(operation));
            foreach (int alternative in problem.AlternativesOf(operation))
            {
                onMachine[problem.MachineOf[alternative]].Add(
                    variables.LongestOn(alternative) > problem.DurationOf[alternative]
                    ? VaryingInterval(operation, alternative, variables.LongestOn(alternative))
                    : BareInterval(operation, alternative));
            }

            resources?.Add(operation, times[operation], setup: LinearExpr.Constant(0));
        }
    }

    private void RunEachOperationWithItsSetupAndPauses()
    {
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            times[operation] = NewTimes(
                operation, problem.Setups.Exist && problem.Setups.FamilyOf[operation] != Setups.None);
        }

        var setups = problem.Setups.Exist ? SetupConstraints.AddTo(variables, times) : [];
        var calendars = new CalendarConstraints(variables);
        foreach (var (operation, each) in times.Index())
        {
            var pauses = calendars.PausesOf(operation, each);
            var setup = each.MayHaveSetup ? setups[operation] : LinearExpr.Constant(0);
            ILiteral[] isTimedHere = [.. resources?.Add(operation, each, setup).Select(chosen => chosen.Not()) ?? []];
            model.Add(each.End - each.Start == variables.DurationOf(operation) + pauses.InOperation)
                .OnlyEnforceIf(isTimedHere);
            if (each.MayHaveSetup)
            {
                model.Add(each.Start - each.SetupStart == setup + pauses.InSetup).OnlyEnforceIf(isTimedHere);
            }

            foreach (int alternative in problem.AlternativesOf(operation))
            {
                onMachine[problem.MachineOf[alternative]].Add(HeldInterval(operation, alternative));
            }
        }
    }

    private OperationTimes NewTimes(int operation, bool mayHaveSetup)
    {
        long earliest = problem.Release[operation], shortest = problem.ShortestDuration(operation);
        long latestEnd = Math.Min(variables.Most.Makespan - problem.WorkAfter[operation], latestEnds[operation]);
        start[operation] = variables.NewInteger(
            earliest, latestEnd - shortest, $"start{operation}", plan => plan.Start[operation]);
        var end = variables.NewInteger(earliest + shortest, latestEnd, $"end{operation}", plan => plan.EndOf(operation));
        var setupStart = mayHaveSetup
            ? variables.NewInteger(0, latestEnd - shortest, $"setup{operation}", plan => plan.SetupStartOf(operation))
            : start[operation];
        return new OperationTimes(setupStart, start[operation], end, plan => plan.EndOf(operation));
    }

    private IntervalVar BareInterval(int operation, int alternative) =>
        model.NewOptionalFixedSizeIntervalVar(
            start[operation], problem.DurationOf[alternative], variables.Chosen[alternative], "");

    /// <summary>An operation holds its machine from the start of its setup, and through its pauses.</summary>
    private IntervalVar HeldInterval(int operation, int alternative)
    {
        var (machine, duration) = (problem.MachineOf[alternative], problem.DurationOf[alternative]);
        bool mayPause = duration > 0 && problem.Hours.CanPause[operation]
            && (!problem.Hours[machine].IsAlwaysOpen || problem.NeedsOf(alternative)?.HasHours == true);
        return mayPause || problem.Setups.FamilyOn(machine, operation, duration) != Setups.None
            || variables.LongestOn(alternative) > duration
                ? VaryingInterval(operation, alternative, variables.Most.Makespan)
                : BareInterval(operation, alternative);
    }

    private IntervalVar VaryingInterval(int operation, int alternative, long longest)
    {
        var (machine, duration) = (problem.MachineOf[alternative], problem.DurationOf[alternative]);
        var held = variables.NewInteger(
            duration,
            longest,
            $"held{operation}_on{machine}",
            plan => plan.Choice[operation] == alternative
                ? plan.EndOf(operation) - plan.SetupStartOf(operation)
                : duration);
        return model.NewOptionalIntervalVar(
            times[operation].SetupStart, held, times[operation].End, variables.Chosen[alternative], "");
    }

    private void DoOneThingAtATime()
    {
        foreach (var intervals in onMachine.Where((_, machine) => !problem.IsUnlimited[machine]))
        {
            model.AddNoOverlap(intervals);
        }
    }

    private void EndEachJobByTheMakespan()
    {
        IEnumerable<LinearExpr> ends = Enumerable.Range(0, problem.JobCount).Select(CompletionOf);
        long fixedEnd = problem.Orders.Past.Makespan;
        model.AddMaxEquality(
            variables.Makespan,
            fixedEnd > 0 || problem.JobCount == 0 ? ends.Append(LinearExpr.Constant(fixedEnd)) : ends);
    }
}
