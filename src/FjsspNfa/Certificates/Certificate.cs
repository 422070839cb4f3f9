using FjsspNfa.Model;

namespace FjsspNfa.Certificates;

/// <summary>The content of <c>certificate.json</c>. Nothing in it is believed.</summary>
/// <param name="SchemaVersion">The format's version. It also fixes the encoding.</param>
/// <param name="Digest">Of the shop.</param>
/// <param name="Claim">What is said to hold.</param>
/// <param name="Argument">Why no better schedule exists; null if the claim does not say so.</param>
internal sealed record Certificate(int SchemaVersion, string Digest, Statement Claim, Argument? Argument = null)
{
    public const int Version = 1;
}

/// <summary>A claim about a shop.</summary>
/// <param name="Kind">How the other members are meant.</param>
/// <param name="Weights">The objective's.</param>
/// <param name="Objective">The claimed objective. An impossible claim may give values instead.</param>
/// <param name="Values">
/// Claimed criteria: an optimal claim's witness meets them, and nothing meets an impossible one's.
/// </param>
internal sealed record Statement(CertifiedClaim Kind, Triple Weights, decimal? Objective = null, Triple? Values = null);

/// <summary>A number for some of the paper's three criteria.</summary>
internal sealed record Triple(decimal? Makespan = null, decimal? MaxWorkload = null, decimal? TotalWorkload = null)
{
    public static Triple From(Func<Criterion, decimal?> value) =>
        new(value(Criterion.Makespan), value(Criterion.MaxWorkload), value(Criterion.TotalWorkload));

    public decimal? Of(Criterion criterion) => criterion switch
    {
        Criterion.Makespan => Makespan,
        Criterion.MaxWorkload => MaxWorkload,
        Criterion.TotalWorkload => TotalWorkload,
        _ => null,
    };

    public Weights AsWeights() => Weights.From(criterion => Of(criterion) ?? 0);
}

/// <summary>
/// Tariffs, the deadline of a derivation, and weighings narrow down where a better schedule could be. A refutation rules
/// out the rest.
/// </summary>
internal sealed record Argument(
    ProofKind Kind, IReadOnlyList<Weighing> Weighings, IReadOnlyList<Tariff>? Tariffs = null, decimal? Deadline = null);

/// <summary>What a machine charges. Any numbers that are not negative will do.</summary>
/// <param name="Machine">Its id.</param>
/// <param name="Prices">For each tick up to a deadline.</param>
/// <param name="Fees">For running each operation of the shop, job by job.</param>
/// <param name="Backward">Whether its knapsack of fees takes heads for tails, and tails for heads.</param>
internal sealed record Tariff(string Machine, int[] Prices, int[]? Fees = null, bool Backward = false);

/// <summary>Multipliers for what holds in every schedule. Any that are not negative give a true inequality.</summary>
/// <param name="Machines">Those with a multiplier above 0.</param>
/// <param name="TotalWorkload">For: the total workload is the sum of all work.</param>
internal sealed record Weighing(IReadOnlyList<MachineWeight> Machines, long TotalWorkload = 0);

/// <summary>A machine's part in a weighing.</summary>
/// <param name="Machine">Its id.</param>
/// <param name="Makespan">For: the makespan is at least the head, the tail and the machine's work between them.</param>
/// <param name="MaxWorkload">For: the max workload is at least this machine's.</param>
/// <param name="Head">A time at the schedule's start.</param>
/// <param name="Tail">A time before the makespan.</param>
internal sealed record MachineWeight(
    string Machine, long Makespan = 0, long MaxWorkload = 0, decimal Head = 0, decimal Tail = 0);
