using FjsspNfa.Checking;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Proofs;

/// <summary>Settles whether something is optimal. GRASP looks for a counter-example while CP-SAT looks for the proof.</summary>
public static class Verifier
{
    /// <summary>Decides a bare claim. Running out of time, or being cancelled, gives <see cref="Verdict.Undecided"/>.</summary>
    /// <exception cref="InputException">The instance, the claim or an option is malformed.</exception>
    public static Verification VerifyClaim(Instance instance, Claim claim, SolverOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(claim);
        return new ClaimTrial(new PreparedShop(instance, options, new CpSatEngine(), cancellation), claim, cancellation).Decide();
    }

    /// <summary>Decides the claim that a schedule makes: its values of the weighted criteria and of the front's.</summary>
    /// <exception cref="InputException">The schedule is not valid; <see cref="Checker"/> lists why.</exception>
    public static Verification VerifySchedule(Instance instance, Schedule schedule, SolverOptions? options = null, CancellationToken cancellation = default)
    {
        options = (options ?? new()) with { Start = schedule };
        return VerifyClaim(instance, ClaimOf(instance, schedule, options), options, cancellation);
    }

    internal static Claim ClaimOf(Instance instance, Schedule schedule, SolverOptions options)
    {
        var criteria = Checker.Check(instance, schedule).RequireValid("The schedule to verify");
        var named = options.FrontCriteria.Union(instance.WeightsOr(options.Weights).Weighted);
        return Claim.From(criterion => named.Contains(criterion) ? criteria[criterion] : null);
    }
}
