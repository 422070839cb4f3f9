using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Proofs;

/// <summary>Narrows an impossible claim down to the values that cannot hold together.</summary>
internal sealed class ConflictFinder(PreparedShop shop, Inquiry inquiry, Claim claim, double share)
{
    public IReadOnlyList<ConflictingValue> Find()
    {
        // A value is dropped when the others are impossible without it. Each drop changes the question for the rest.
        List<Criterion> conflict = [.. claim.Named];
        List<ConflictingValue> values = [];
        while (values.Count < conflict.Count)
        {
            var criterion = conflict[^(values.Count + 1)];
            if (BestWhileOthersHold(criterion, conflict) is { } value)
            {
                values.Insert(0, value);
            }
            else
            {
                conflict.Remove(criterion);
                values.Clear();
            }
        }

        return values;
    }

    /// <summary>Null if the others cannot hold at all.</summary>
    private ConflictingValue? BestWhileOthersHold(Criterion criterion, List<Criterion> conflict)
    {
        var problem = shop.Problem;
        var others = ClaimTrial.CapsOf(problem, claim, [.. conflict.Except([criterion])]);
        var goal = inquiry.SumOf([criterion]) with { Caps = others };
        var state = inquiry.Run(goal, share).Incumbent.State;
        decimal claimed = claim[criterion]!.Value;
        return state.IsProvedEmpty ? null : new ConflictingValue
        {
            Criterion = criterion,
            Claimed = claimed,

            // That the claimed value is out of reach is proved already, however far this search got.
            LowerBound = goal.ToObjective(Math.Max(state.LowerBound, Goal.StepsIn(claimed, goal.Unit) + 1)),
            Best = state.Best is { } plan ? shop.Converter.ToSchedule(plan).Criteria[criterion] : null,
        };
    }
}
