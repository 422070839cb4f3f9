using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>A CP-SAT model with the variables that every formulation has: the routing and the criteria.</summary>
/// <remarks>Every variable is made here together with its value in the hinted plan, so each is hinted exactly once.</remarks>
internal sealed class ModelVariables
{
    private readonly Plan? hint;
    private readonly ByCriterion<IntVar?> criteria;

    /// <param name="space">The problem and the goal.</param>
    /// <param name="least">Proved bounds on the criteria.</param>
    /// <param name="mostCost">Costlier plans are left out.</param>
    /// <param name="hint">A plan that satisfies the model.</param>
    /// <param name="stop">Abandons the building.</param>
    public ModelVariables(SearchSpace space, Score least, long mostCost, Plan? hint, CancellationToken stop)
    {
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

    public LinearExpr DurationOf(int operation) => Work(Problem.AlternativesOf(operation));

    /// <summary>When the job would be completed if it never waited for a machine.</summary>
    public LinearExpr UnhinderedEndOf(int job) => LinearExpr.Sum(Problem.OperationsOf(job).Select(DurationOf))
        + (Problem.Release[Problem.JobStart[job]] + Problem.OperationsOf(job).SkipLast(1)
            .Sum(each => Problem.Precedences.Wait[each]));

    /// <summary>The machine's operations, without its maintenance.</summary>
    public LinearExpr LoadOf(int machine) => Work(OnMachine[machine].Select(eligible => eligible.Alternative));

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

    private LinearExprBuilder Work(IEnumerable<int> alternatives) =>
        alternatives.Aggregate(LinearExpr.NewBuilder(), (sum, alternative) => sum.AddTerm(Chosen[alternative], Problem.DurationOf[alternative]));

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
        }

        Model.AddExactlyOne(Problem.AlternativesOf(operation).Select(alternative => Chosen[alternative]));
    }
}
