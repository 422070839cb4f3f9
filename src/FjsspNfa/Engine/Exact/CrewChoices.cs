using FjsspNfa.Engine.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>Which resources meet each need: (23) in models/formulation.md.</summary>
internal sealed class CrewChoices
{
    private readonly Problem problem;

    /// <summary>By alternative that is staffed: every member that it could have.</summary>
    private readonly Dictionary<int, List<(Member Member, Fact IsChosen)>> options = [];

    public CrewChoices(ModelVariables variables)
    {
        problem = variables.Problem;
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            foreach (int alternative in problem.AlternativesOf(operation).Where(problem.IsStaffed))
            {
                int node = operation;
                options[alternative] = For(
                    variables, problem.NeedsOf(alternative)!, variables.Chosen[alternative],
                    plan => plan.Choice[node] == alternative ? plan.CrewOf(node) : null,
                    variables.PeopleOn(alternative));
            }
        }
    }

    public IReadOnlyList<(Member Member, Fact IsChosen)> this[int alternative] => options[alternative];

    /// <summary>Null for an alternative that is not staffed.</summary>
    public Crew? Read(int alternative, IList<long> values) =>
        options.TryGetValue(alternative, out var all) ? Read(problem, all, values) : null;

    /// <summary>Every member that some work could have.</summary>
    /// <param name="variables">The model.</param>
    /// <param name="needs">Of the work.</param>
    /// <param name="isUsed">Whether it is done in this way.</param>
    /// <param name="crewIn">Its crew in a plan that does it so, and otherwise null.</param>
    /// <param name="people">The choice of the person on whom its duration depends, if any.</param>
    public static List<(Member Member, Fact IsChosen)> For(
        ModelVariables variables, Needs needs, ILiteral isUsed, Func<Plan, Crew?> crewIn, ILiteral[]? people = null) =>
        [.. needs.Demands.SelectMany((demand, need) => Choose(
            variables, needs, need, isUsed, crewIn,
            demand.Durations is not null ? people : demand.Candidates.Length == 1 ? [isUsed] : null))];

    public static Crew Read(Problem problem, IEnumerable<(Member Member, Fact IsChosen)> options, IList<long> values) =>
        problem.Staff.Crews.Of([.. options.Where(each => each.IsChosen.IsTrueIn(values)).Select(each => each.Member)]);

    private static List<(Member Member, Fact IsChosen)> Choose(
        ModelVariables variables, Needs needs, int need, ILiteral isUsed, Func<Plan, Crew?> crewIn, ILiteral[]? known)
    {
        var (demand, problem) = (needs.Demands[need], variables.Problem);
        List<(Member Member, Fact IsChosen)> members = [];
        foreach (var (index, resource) in demand.Candidates.Index())
        {
            var member = needs.MemberFor(need, resource);
            bool HoldsIn(Plan plan) => crewIn(plan)?.Members.Contains(member) == true;
            var literal = known?[index]
                ?? variables.NewBoolean($"need{need}_by{resource}", HoldsIn);
            members.Add((member, new Fact(literal, HoldsIn)));
        }

        if (known is null)
        {
            // A second member with the same hours would add nothing.
            variables.Model.AddBoolOr([isUsed.Not(), .. members.Select(each => each.IsChosen.Literal)]);
            foreach (var alike in members.GroupBy(each => problem.Hours.OfResources[each.Member.Resource]))
            {
                variables.Model.AddAtMostOne([isUsed.Not(), .. alike.Select(each => each.IsChosen.Literal)]);
            }
        }

        return members;
    }
}
