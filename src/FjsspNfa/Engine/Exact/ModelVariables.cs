using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>A CP-SAT model with the variables that every formulation has: the routing and the criteria.</summary>
/// <remarks>Every variable is made here together with its value in the hinted plan, so each is hinted exactly once.</remarks>
internal sealed class ModelVariables
{
    private readonly Plan? hint;
    private readonly bool choosesPeople;
    private readonly Dictionary<int, BoolVar[]> people = [];
    private readonly ByCriterion<IntVar?> criteria;

    /// <param name="space">The problem and the goal.</param>
    /// <param name="least">Proved bounds on the criteria.</param>
    /// <param name="mostCost">Costlier plans are left out.</param>
    /// <param name="hint">A plan that satisfies the model.</param>
    /// <param name="choosesPeople">If not, a duration that depends on the person counts as the shortest.</param>
    /// <param name="stop">Abandons the building.</param>
    public ModelVariables(
        SearchSpace space, Score least, long mostCost, Plan? hint, bool choosesPeople, CancellationToken stop)
    {
        this.choosesPeople = choosesPeople;
        (Problem, Goal, Least, MostCost, Stop, this.hint) = (space.Problem, space.Goal, least, mostCost, stop, hint);
        var worst = Problem.Worst() with { Makespan = LatestEnd.Of(Problem) };
        Most = Score.From(criterion => Math.Max(least[criterion], Math.Min(worst[criterion], MostUseful(criterion))));
        criteria = new(criterion =>
            Criterions.Classic.Contains(criterion) || Matters(criterion) ? NewCriterion(criterion) : null);
        Chosen = new ILiteral[Problem.AlternativeStart[Problem.OperationCount]];
        OnMachine = [.. Enumerable.Range(0, Problem.MachineCount).Select(_ => new List<(int, int)>())];
        for (int operation = 0; operation < Problem.OperationCount; operation++)
        {
            AddChoice(operation);
        }
    }

    public CpModel Model { get; } = new();

    public Problem Problem { get; }

    public Goal Goal { get; }

    public Score Least { get; }

    public Score Most { get; }

    public long MostCost { get; }

    public CancellationToken Stop { get; }

    public IntVar Makespan => this[Criterion.Makespan];

    /// <summary>By alternative of an operation.</summary>
    public ILiteral[] Chosen { get; }

    /// <summary>By machine: the operations that it can run.</summary>
    public List<(int Operation, int Alternative)>[] OnMachine { get; }

    public IntVar this[Criterion criterion] =>
        criteria[criterion] ?? throw new InvalidOperationException($"The model has no {criterion.InWords()}.");

    /// <summary>
    /// Whether the goal weighs or limits the criterion. The model leaves out the definitions of the others.
    /// </summary>
    public bool Matters(Criterion criterion) => Goal.Weights[criterion] > 0 || Goal.Caps[criterion] < long.MaxValue;

    public IntVar NewInteger(long least, long most, string name, Func<Plan, long> valueIn)
    {
        Stop.ThrowIfCancellationRequested();
        var variable = Model.NewIntVar(least, Math.Max(least, most), name);
        if (hint is not null)
        {
            Model.AddHint(variable, valueIn(hint));
        }

        return variable;
    }

    public BoolVar NewBoolean(string name, Func<Plan, bool> holdsIn)
    {
        Stop.ThrowIfCancellationRequested();
        var variable = Model.NewBoolVar(name);
        if (hint is not null)
        {
            Model.AddHint(variable, holdsIn(hint) ? 1 : 0);
        }

        return variable;
    }

    /// <summary>
    /// For an alternative that takes time, by candidate: whether that person does it. Null if none is chosen.
    /// </summary>
    public BoolVar[]? PeopleOn(int alternative) => people.GetValueOrDefault(alternative);

    /// <summary>The most that the alternative takes in this model.</summary>
    public int LongestOn(int alternative) =>
        choosesPeople ? Problem.LongestDurationOf(alternative) : Problem.DurationOf[alternative];

    /// <summary>What a function makes of the duration on an alternative; 0 if that is not chosen.</summary>
    public LinearExpr OfDurationOn(int alternative, Func<int, int> valueOf) => PeopleOn(alternative) is { } chosen
        ? LinearExpr.WeightedSum(chosen, Problem.NeedsOf(alternative)!.Person!.Durations!.Select(valueOf))
        : LinearExpr.Term(Chosen[alternative], valueOf(Problem.DurationOf[alternative]));

    public LinearExpr DurationOf(int operation) => Work(Problem.AlternativesOf(operation));

    /// <summary>When the job would be completed if it never waited for a machine.</summary>
    public LinearExpr UnhinderedEndOf(int job) => LinearExpr.Sum(Problem.OperationsOf(job).Select(DurationOf))
        + (Problem.Release[Problem.JobStart[job]] + Problem.OperationsOf(job).SkipLast(1)
            .Sum(each => Problem.Precedences.Wait[each]));

    /// <summary>The machine's operations, without its maintenance.</summary>
    public LinearExpr LoadOf(int machine) => Work(OnMachine[machine].Select(eligible => eligible.Alternative));

    /// <summary>The same with room for slower people, where the model does not choose them.</summary>
    public LinearExpr WorkloadOf(int machine)
    {
        int Spread(int alternative) => Problem.LongestDurationOf(alternative) - LongestOn(alternative);
        var open = OnMachine[machine].FindAll(each => Spread(each.Alternative) > 0);
        if (open.Count == 0)
        {
            return LoadOf(machine);
        }

        var slowness = NewInteger(
            0,
            open.Sum(each => (long)Spread(each.Alternative)),
            $"slowness{machine}",
            plan => open.Where(each => plan.Choice[each.Operation] == each.Alternative)
                .Sum(each => plan.DurationOf(each.Operation) - Problem.DurationOf[each.Alternative]));
        Model.Add(slowness <= LinearExpr.WeightedSum(
            open.Select(each => Chosen[each.Alternative]), open.Select(each => Spread(each.Alternative))));
        return LoadOf(machine) + slowness;
    }

    /// <summary>
    /// What a plan has the machine do, in order. Only operations that take time are sure to be in theirs.
    /// </summary>
    public IEnumerable<int> OperationsOn(int machine, Plan plan) => OnMachine[machine]
        .Where(each => plan.Choice[each.Operation] == each.Alternative).Select(each => each.Operation)
        .OrderBy(each => plan.Start[each]);

    public int[] ReadChoice(IList<long> values)
    {
        int[] choice = Problem.AlternativeStart[..^1];
        for (int operation = 0; operation < Problem.OperationCount; operation++)
        {
            choice[operation] = Problem.AlternativesOf(operation).First(alternative => values[Chosen[alternative].GetIndex()] == 1);
        }

        return choice;
    }

    private LinearExprBuilder Work(IEnumerable<int> alternatives)
    {
        var sum = LinearExpr.NewBuilder();
        foreach (int alternative in alternatives)
        {
            int shortest = Problem.DurationOf[alternative];
            sum.AddTerm(Chosen[alternative], shortest);
            if (LongestOn(alternative) > shortest)
            {
                sum.Add(OfDurationOn(alternative, duration => duration - shortest));
            }
        }

        return sum;
    }

    /// <summary>The most that a criterion can be within the cost limit, with the others at their bounds.</summary>
    private long MostUseful(Criterion criterion) =>
        Goal.Weights[criterion] == 0 || MostCost == long.MaxValue
            ? Goal.Caps[criterion]
            : Math.Min(Goal.Caps[criterion], Least[criterion] + ((MostCost - Goal.CostOf(Least)) / Goal.Weights[criterion]));

    private IntVar NewCriterion(Criterion criterion) =>
        NewInteger(Least[criterion], Most[criterion], criterion.Keyword(), plan => plan.Score[criterion]);

    private void AddChoice(int operation)
    {
        foreach (int alternative in Problem.AlternativesOf(operation))
        {
            int machine = Problem.MachineOf[alternative];
            Chosen[alternative] = NewBoolean($"operation{operation}_on{machine}", plan => plan.Choice[operation] == alternative);
            OnMachine[machine].Add((operation, alternative));
            if (choosesPeople && Problem.IsStaffed(alternative) && Problem.NeedsOf(alternative)!.Person is { } demand)
            {
                people[alternative] = Array.ConvertAll(demand.Candidates, person => NewBoolean(
                    $"operation{operation}_on{machine}_by{person}",
                    plan => plan.Choice[operation] == alternative && plan.CrewOf(operation)!.Person == person));
                Model.AddExactlyOne([Chosen[alternative].Not(), .. people[alternative]]);
            }
        }

        Model.AddExactlyOne(Problem.AlternativesOf(operation).Select(alternative => Chosen[alternative]));
    }
}
