using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Proofs;

/// <summary>Several searches on one shop. They share their plans, and every bound is held against all of them.</summary>
internal sealed class Inquiry
{
    private readonly PreparedShop shop;
    private readonly Criterion[] criteria;
    private readonly CancellationToken cancellation;
    private readonly List<(Goal Goal, Incumbent Incumbent)> findings = [];

    /// <param name="shop">The shop.</param>
    /// <param name="criteria">All that any of the searches weighs or limits.</param>
    /// <param name="cancellation">Ends each search early.</param>
    public Inquiry(PreparedShop shop, IEnumerable<Criterion> criteria, CancellationToken cancellation)
    {
        (this.shop, this.criteria, this.cancellation) = (shop, [.. criteria], cancellation);
        Archive = new PlanArchive(this.criteria);
        if (shop.Start is { } start)
        {
            Archive.Add(start);
        }
    }

    public PlanArchive Archive { get; }

    /// <summary>Once CP-SAT has contradicted a plan, none of its answers counts as proof.</summary>
    public bool IsContradicted => findings.Exists(finding => finding.Incumbent.State.IsContradicted);

    public IReadOnlyList<string> Warnings =>
    [
        .. shop.Instance.WarningsAbout(criteria),
        .. findings.SelectMany(finding => finding.Incumbent.State.Warnings).Distinct(),
    ];

    public Goal GoalFor(Func<Criterion, decimal> weight) => new(shop.Problem, Weights.From(weight));

    public Goal SumOf(IReadOnlyList<Criterion> summed) => GoalFor(criterion => summed.Contains(criterion) ? 1 : 0);

    /// <summary>Searches for a share of the time that is left, or until the objective is at most the target.</summary>
    public Search Run(Goal goal, double share, decimal? target = null) => Run(goal, shop.ForShare(share) with { Target = target });

    public Search Run(Goal goal, SolverOptions options)
    {
        var search = shop.NewSearch(goal, IsContradicted ? options with { Method = Method.Grasp } : options);
        search.Incumbent.PlanOffered += (plan, _) => Archive.Add(plan);
        if (!shop.SpaceFor(goal).Bounds.Least.IsAtMost(goal.Caps))
        {
            search.Incumbent.RaiseBound(long.MaxValue, Source.MachineLoad);
        }

        search.Run(Archive.BestFor(goal), watch: null, cancellation);
        Include(goal, search.Incumbent);
        return search;
    }

    public void Include(Goal goal, Incumbent incumbent)
    {
        findings.Add((goal, incumbent));
        CrossCheck();
    }

    public void CrossCheck()
    {
        foreach (var finding in findings)
        {
            if (Archive.BestFor(finding.Goal) is { } plan)
            {
                finding.Incumbent.Offer(plan, Source.Start);
            }
        }

        if (IsContradicted)
        {
            findings.ForEach(finding => finding.Incumbent.DistrustCpSat());
        }
    }
}
