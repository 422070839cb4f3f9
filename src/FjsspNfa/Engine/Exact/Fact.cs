using FjsspNfa.Engine.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>A literal, and whether it holds in a plan, from which the hints of all that is built on it follow.</summary>
internal sealed record Fact(ILiteral Literal, Func<Plan, bool> HoldsIn)
{
    public static Fact Any(ModelVariables variables, IReadOnlyList<Fact> facts)
    {
        if (facts is [var only])
        {
            return only;
        }

        bool HoldsIn(Plan plan) => facts.Any(fact => fact.HoldsIn(plan));
        var any = variables.NewBoolean("", HoldsIn);
        variables.Model.AddBoolOr([any.Not(), .. facts.Select(fact => fact.Literal)]);
        variables.Model.AddBoolAnd(facts.Select(fact => fact.Literal.Not())).OnlyEnforceIf(any.Not());
        return new(any, HoldsIn);
    }

    public static Fact All(ModelVariables variables, IReadOnlyList<Fact> facts) =>
        Any(variables, [.. facts.Select(fact => fact.Not())]).Not();

    /// <summary>For one that is not negated.</summary>
    public bool IsTrueIn(IList<long> values) => values[Literal.GetIndex()] == 1;

    public Fact Not() => new(Literal.Not(), plan => !HoldsIn(plan));
}

/// <summary>A point in time, and where a plan has it.</summary>
internal sealed record Moment(IntVar Variable, Func<Plan, int> ValueIn);
