using System.Numerics;
using FjsspNfa.Model;

namespace FjsspNfa.Certificates;

/// <summary>
/// The criteria, in ticks, that a schedule would need in order to contradict a claim: each within a range, and their
/// weighted sum within a budget. The claim is proved if no schedule lies in it.
/// </summary>
internal sealed class Region
{
    public const int Makespan = 0, MaxWorkload = 1, TotalWorkload = 2;

    private const decimal Fine = 1e28m;

    public Region(TickShop shop, Statement claim)
    {
        bool limitsObjective = claim is { Objective: not null, Kind: not CertifiedClaim.Infeasible };
        var values = claim.Kind == CertifiedClaim.Impossible ? claim.Values : null;
        Weights = [.. Criterions.Classic.Select(criterion =>
            limitsObjective ? Exact(claim.Weights.Of(criterion) ?? 0) * Exact(shop.Tick) : 0)];

        // All but an impossible claim are contradicted only by a smaller objective, not by an equal one.
        Budget = limitsObjective
            ? (Exact(claim.Objective!.Value) * Exact(1)) - (claim.Kind == CertifiedClaim.Impossible ? 0 : 1)
            : 0;

        // Every objective is a multiple of the weights' common step.
        Budget -= Budget > 0 ? Budget % Weights.Aggregate(BigInteger.GreatestCommonDivisor) : 0;
        IsLimited = [.. Criterions.Classic.Select((each, index) => Weights[index] > 0 || values?.Of(each) is not null)];
        (Least, Most) = ([0, 0, 0], [shop.Horizon, shop.MostWork, shop.MostWork]);
        foreach (var (index, criterion) in Criterions.Classic.Index())
        {
            if (values?.Of(criterion) is { } value)
            {
                Most[index] = (long)BigInteger.Min(Most[index], Exact(value) / Exact(shop.Tick));
            }
        }
    }

    /// <summary>By criterion: whether the claim says anything about it.</summary>
    public bool[] IsLimited { get; }

    public long[] Least { get; }

    public long[] Most { get; }

    public BigInteger[] Weights { get; }

    public BigInteger Budget { get; }

    public bool IsEmpty { get; private set; }

    /// <summary>Keeps the part where the criteria, each times its factor, add up to at least the sum.</summary>
    /// <param name="factors">None is negative.</param>
    /// <param name="sum">Reached by every schedule in the region.</param>
    public void Narrow(BigInteger[] factors, BigInteger sum)
    {
        int[] counted = [.. Enumerable.Range(0, 3).Where(index => factors[index] > 0)];
        var surplus = Surplus(factors, sum);
        IsEmpty |= surplus < 0;
        if (IsEmpty)
        {
            return;
        }

        // A criterion can fall short of its most only by what the surplus pays for.
        foreach (int index in counted)
        {
            Least[index] = (long)BigInteger.Max(Least[index], Most[index] - (surplus / factors[index]));
        }

        // Even the best use of the spare budget, all of it on one criterion, may fail to make up what is missing.
        BigInteger spare = Budget - Dot(Weights, Least), missing = sum - Dot(factors, Least);
        bool fallsShort = missing > 0 && counted.All(index => factors[index] * spare < missing * Weights[index]);
        IsEmpty = spare < 0 || fallsShort;
        if (IsEmpty)
        {
            return;
        }

        foreach (int index in Enumerable.Range(0, 3).Where(index => Weights[index] > 0))
        {
            Most[index] = (long)BigInteger.Min(Most[index], Least[index] + (spare / Weights[index]));
        }
    }

    /// <summary>By how much the criteria, each times its factor, can exceed the sum in this region at most.</summary>
    public BigInteger Surplus(BigInteger[] factors, BigInteger sum) => Dot(factors, Most) - sum;

    private static BigInteger Dot(BigInteger[] factors, long[] values) =>
        (factors[0] * values[0]) + (factors[1] * values[1]) + (factors[2] * values[2]);

    /// <summary>The value times 10^28, which is whole for every decimal.</summary>
    private static BigInteger Exact(decimal value) =>
        (new BigInteger(decimal.Truncate(value)) * new BigInteger(Fine)) + new BigInteger(value % 1 * Fine);
}
