using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Proofs;

/// <summary>Decides one claim by asking two questions: can it be attained, and can it be beaten?</summary>
internal sealed class ClaimTrial
{
    /// <summary>The share of the time left for a question that only adds detail to the verdict.</summary>
    private const double DetailShare = 0.15;

    private readonly PreparedShop shop;
    private readonly Claim claim;
    private readonly Inquiry inquiry;
    private readonly decimal claimed;

    /// <summary>The user's objective, over the plans that are at or below every claimed criterion.</summary>
    private readonly Goal attaining;

    private Search? attainSearch;
    private Search? beatSearch;

    public ClaimTrial(PreparedShop shop, Claim claim, CancellationToken cancellation)
    {
        (this.shop, this.claim) = (shop, claim);
        inquiry = new Inquiry(shop, claim.Named.Union(shop.Goal.Source.Weighted), cancellation);
        claimed = claim.ObjectiveUnder(shop.Goal.Source);
        attaining = GoalWithin(shop, claim);
    }

    /// <summary>Whether the time that the verdict leaves is needed for more than the word on the front.</summary>
    public bool SparesTime { get; init; }

    private IReadOnlyList<Criterion> Front => shop.Options.FrontCriteria;

    private Plan? Attained => inquiry.Archive.BestFor(attaining) is { } plan && attaining.CostOf(plan.Score) <= attaining.Ceiling ? plan : null;

    private bool IsBeaten => inquiry.Archive.BestFor(shop.Goal) is { } plan && ObjectiveOf(plan, shop.Goal) < claimed;

    private bool IsImpossible => attainSearch?.Incumbent.State.IsProvedEmpty == true || beatSearch?.Incumbent.LowerBound > attaining.Ceiling;

    /// <summary>With a single claimed value, beating it and attaining it are one search.</summary>
    private bool IsAttainmentOpen => claim.Named.Count > 1 && Attained is null && !IsImpossible;

    public static Goal GoalWithin(PreparedShop shop, Claim claim) => shop.Goal with
    {
        Ceiling = Goal.StepsIn(claim.ObjectiveUnder(shop.Goal.Source), shop.Goal.Unit),
        Caps = CapsOf(shop.Problem, claim, claim.Named),
    };

    public static Score CapsOf(Problem problem, Claim claim, IReadOnlyList<Criterion> criteria) => Score.From(criterion =>
        criteria.Contains(criterion)
            ? Goal.StepsIn(claim[criterion]!.Value, problem.Scales.StepOf(criterion))
            : long.MaxValue);

    public Verification Decide()
    {
        if (!shop.IsFeasible)
        {
            return shop.InfeasibleReason is { } reason
                ? WithoutSchedule(reason)
                : new Verification { ClaimedObjective = claimed, LowerBound = 0, Explanation = "Undecided: it is not known whether the maintenance fits." };
        }

        // GRASP cannot aim at limits, so the two tries at attaining them steer it with different weights.
        TryToAttain(claim.Named.Count == 0 ? shop.Goal : inquiry.SumOf(claim.Named), share: 0.3);
        var main = beatSearch = IsImpossible
            ? inquiry.Run(shop.Goal, DetailShare)
            : inquiry.Run(shop.Goal with { Ceiling = attaining.Ceiling }, IsAttainmentOpen ? 0.6 : 1, JustBelow(claimed, shop.Goal));
        TryToAttain(shop.Goal, share: 1);

        if (main.Incumbent.State.IsProvedEmpty)
        {
            return WithoutSchedule(shop.Clashes.Explain());
        }

        var conflict = IsImpossible ? new ConflictFinder(shop, inquiry, claim, DetailShare).Find() : [];
        bool? isOnFront = Front.All(claim.Named.Contains) && Attained is not null ? IsOnFront() : null;

        // Decided last, because any later search may still have exposed a wrong bound.
        var state = main.Incumbent.State;
        var verdict = IsImpossible ? Verdict.Impossible
            : IsBeaten ? Verdict.Suboptimal
            : state.IsOptimal && Attained is not null ? Verdict.Optimal
            : Verdict.Undecided;
        var witness = Results.From(shop, verdict == Verdict.Optimal ? state with { Best = Attained } : state, main.StoppedBy, main.Iterations);
        var verification = new Verification
        {
            Verdict = verdict,
            ClaimedObjective = claimed,
            ParetoOptimal = isOnFront,
            LowerBound = witness.LowerBound,
            BoundSource = witness.Run.BoundSource,
            Witness = verdict == Verdict.Impossible || witness.Schedule is null ? null : witness,
            Conflict = verdict == Verdict.Impossible ? conflict : [],
            Warnings = inquiry.Warnings,
        };
        return verification with { Explanation = VerdictText.Explain(verification, IsAttainmentOpen) };
    }

    private static decimal ObjectiveOf(Plan plan, Goal goal) => goal.ToObjective(goal.CostOf(plan.Score));

    /// <summary>The largest objective that a plan could have below the given one.</summary>
    private static decimal JustBelow(decimal objective, Goal goal) =>
        goal.ToObjective(Goal.StepsIn(objective, goal.Unit)) is var atMost && atMost < objective ? atMost : atMost - goal.Unit;

    private Verification WithoutSchedule(string reason) => new()
    {
        Verdict = Verdict.Impossible,
        ClaimedObjective = claimed,
        Explanation = $"Impossible: the instance has no schedule at all. {reason}",
    };

    private void TryToAttain(Goal steering, double share)
    {
        if (IsAttainmentOpen)
        {
            attainSearch = inquiry.Run(steering with { Caps = attaining.Caps }, share, target: decimal.MaxValue);
        }
    }

    /// <summary>
    /// Among the plans that attain the claim in the front's criteria, one with a smaller sum of criteria dominates it.
    /// </summary>
    private bool? IsOnFront()
    {
        var sum = inquiry.SumOf(Front) with { Caps = CapsOf(shop.Problem, claim, Front) };
        decimal claimedSum = claim.ObjectiveUnder(sum.Source);
        bool IsDominated() => ObjectiveOf(inquiry.Archive.BestFor(sum)!, sum) < claimedSum;
        bool followsFromVerdict = !IsBeaten && beatSearch!.Incumbent.State.IsOptimal
            && shop.Goal.Source.Weighted.SequenceEqual(Front.Order());
        double share = IsBeaten || SparesTime ? DetailShare : 1;
        bool isProved = followsFromVerdict
            || (!IsDominated() && inquiry.Run(sum, share, JustBelow(claimedSum, sum)).Incumbent.State.IsOptimal);
        return IsDominated() ? false : isProved ? true : null;
    }
}
