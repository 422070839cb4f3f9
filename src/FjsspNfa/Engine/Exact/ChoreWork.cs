using FjsspNfa.Engine.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>A task, or one time that a service may be done: (28) in models/formulation.md.</summary>
internal sealed class ChoreWork
{
    private readonly ModelVariables variables;
    private readonly Problem problem;
    private readonly Func<Plan, Servicing?> placeIn;
    private readonly Dictionary<int, Moment> milestones = [];
    private readonly Lazy<WorkClocks> clocks;
    private ILiteral? literal;

    /// <param name="variables">The model.</param>
    /// <param name="chore">What is done. Give it no needs to leave its people out.</param>
    /// <param name="name">Of its variables.</param>
    /// <param name="isDone">Null if it always is.</param>
    /// <param name="range">Its earliest start, and its latest end.</param>
    /// <param name="placeIn">Null in a plan that does not do it.</param>
    public ChoreWork(
        ModelVariables variables, Chore chore, string name, Fact? isDone, (long First, long Last) range,
        Func<Plan, Servicing?> placeIn)
    {
        (this.variables, problem, Chore, this.placeIn, IsDone) = (variables, variables.Problem, chore, placeIn, isDone);
        int StartIn(Plan plan) => placeIn(plan)?.Start ?? (int)range.First;
        Start = new(
            variables.NewInteger(range.First, range.Last - chore.Duration, name, plan => StartIn(plan)), StartIn);
        milestones[0] = Start;
        var calendars = chore.Needs?.Everyone.Select(member => problem.Hours.OfResources[member.Resource]);
        clocks = new(() =>
            new(variables, calendars!, (int)range.First, (int)Math.Max(range.Last, range.First + chore.Duration)));
        if (range.First + chore.Duration > range.Last)
        {
            variables.Model.AddBoolOr(Condition.Select(each => each.Not()));
        }

        if (chore.IsCrewed)
        {
            Options = CrewChoices.For(variables, chore.Needs!, Literal, plan => placeIn(plan)?.Crew);
            Run(range.Last);
        }
    }

    public Chore Chore { get; }

    /// <summary>Null if it always is.</summary>
    public Fact? IsDone { get; }

    public ILiteral[] Condition => IsDone is null ? [] : [IsDone.Literal];

    public Moment Start { get; }

    public LinearExpr End => Chore.IsCrewed ? DoneWith(Chore.Duration).Variable : Start.Variable + Chore.Duration;

    /// <summary>Every member that its crew could have.</summary>
    public List<(Member Member, Fact IsChosen)> Options { get; } = [];

    private ILiteral Literal => literal ??= IsDone?.Literal ?? AlwaysTrue();

    /// <summary>When a part is over that some need covers.</summary>
    public Moment DoneWith(int part) => milestones[part];

    public Moment InOpenTime(Calendar calendar, Moment moment) =>
        calendar.IsAlwaysOpen ? moment : clocks.Value.Read(clocks.Value.Of(calendar), moment);

    /// <summary>It holds its machine through its pauses.</summary>
    public IntervalVar NewInterval()
    {
        if (!Chore.IsCrewed || !Chore.CanPause || !Chore.Needs!.HasHours)
        {
            return IsDone is null
                ? variables.Model.NewFixedSizeIntervalVar(Start.Variable, Chore.Duration, "")
                : variables.Model.NewOptionalFixedSizeIntervalVar(Start.Variable, Chore.Duration, IsDone.Literal, "");
        }

        var end = DoneWith(Chore.Duration);
        var held = variables.NewInteger(
            Chore.Duration, end.Variable.Proto.Domain[^1], "", plan => end.ValueIn(plan) - Start.ValueIn(plan));
        return variables.Model.NewOptionalIntervalVar(Start.Variable, held, end.Variable, Literal, "");
    }

    public Crew? ReadCrew(IList<long> values) => Chore.IsCrewed ? CrewChoices.Read(problem, Options, values) : null;

    private BoolVar AlwaysTrue()
    {
        var always = variables.NewBoolean("", _ => true);
        variables.Model.AddBoolOr([always]);
        return always;
    }

    /// <summary>
    /// Each part ends with a tick of work. A later end would let a task pass its earliest end for nothing.
    /// </summary>
    private void Run(long last)
    {
        int done = 0;
        foreach (int part in Chore.Needs!.Demands.Select(demand => Math.Min(demand.First, Chore.Duration))
            .Append(Chore.Duration).Where(part => part > 0).Distinct().Order())
        {
            var (from, until) = (milestones[done], milestones[part] = NewMilestone(part, last));
            var span = until.Variable - from.Variable;
            bool mayPause = Chore.CanPause && Chore.Needs.HasHours;
            variables.Model.Add(mayPause ? span >= part - done : span == part - done)
                .OnlyEnforceIf(mayPause ? Condition : []);
            if (Chore.Needs.HasHours)
            {
                int covering = done + 1;
                var clock = clocks.Value.OfWork(
                    problem.Hours[problem.Hours.Anywhere], Options.Where(each => each.Member.First >= covering));
                var worked = clocks.Value.Read(clock, until).Variable - clocks.Value.Read(clock, from).Variable;
                variables.Model.Add(worked == part - done).OnlyEnforceIf(Condition);
                clocks.Value.GoesUpTo(clock, until, Literal);
            }

            done = part;
        }
    }

    private Moment NewMilestone(int part, long last)
    {
        int ValueIn(Plan plan) => placeIn(plan) is (_, var start, var end, { } crew)
            ? new Attendance(problem.Hours, problem.Hours.Anywhere, crew.Members, setup: 0, Chore.Duration)
                .DoneAt(new(start, start, end), part)
            : Start.ValueIn(plan) + part;
        return new(
            variables.NewInteger(Start.Variable.Proto.Domain[0] + part, last, "", plan => ValueIn(plan)), ValueIn);
    }
}
