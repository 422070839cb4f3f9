using FjsspNfa.Engine.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>Which resources meet each need: (23) in models/formulation.md.</summary>
internal sealed class CrewChoices
{
    private readonly ModelVariables variables;
    private readonly Problem problem;

    /// <summary>By alternative that is staffed: every member that it could have.</summary>
    private readonly Dictionary<int, List<(Member Member, Fact IsChosen)>> options = [];

    public CrewChoices(ModelVariables variables)
    {
        (this.variables, problem) = (variables, variables.Problem);
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            foreach (int alternative in problem.AlternativesOf(operation).Where(problem.IsStaffed))
            {
                var needs = problem.NeedsOf(alternative)!;
                options[alternative] =
                    [.. needs.Demands.SelectMany((_, need) => Choose(operation, alternative, needs, need))];
            }
        }
    }

    public IReadOnlyList<(Member Member, Fact IsChosen)> this[int alternative] => options[alternative];

    /// <summary>Null for an alternative that is not staffed.</summary>
    public Crew? Read(int alternative, IList<long> values) => options.TryGetValue(alternative, out var all)
        ? problem.Staff.Crews.Of(
            [.. all.Where(each => values[each.IsChosen.Literal.GetIndex()] == 1).Select(each => each.Member)])
        : null;

    private List<(Member, Fact)> Choose(int operation, int alternative, Needs needs, int need)
    {
        var (demand, isUsed) = (needs.Demands[need], variables.Chosen[alternative]);
        ILiteral[]? known = demand.Durations is not null ? variables.PeopleOn(alternative)
            : demand.Candidates.Length == 1 ? [isUsed]
            : null;
        List<(Member Member, Fact IsChosen)> members = [];
        foreach (var (index, resource) in demand.Candidates.Index())
        {
            var member = needs.MemberFor(need, resource);
            bool HoldsIn(Plan plan) =>
                plan.Choice[operation] == alternative && plan.CrewOf(operation)!.Members.Contains(member);
            var literal = known?[index]
                ?? variables.NewBoolean($"alternative{alternative}_need{need}_by{resource}", HoldsIn);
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
