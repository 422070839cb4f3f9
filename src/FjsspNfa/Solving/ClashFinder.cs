using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Construction;
using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>Finds a few deadlines, pins and tasks that cannot hold together, by solving lesser shops exactly.</summary>
/// <remarks>Only a proof counts. A lesser shop that is not settled in time is taken to have a plan.</remarks>
internal sealed class ClashFinder(PreparedShop shop, CancellationToken cancellation)
{
    private const int MostNamed = 10;

    /// <summary>
    /// A shop of so many operations is tried whole. Of a larger one, no more commitments than this together.
    /// </summary>
    private const int FewOperations = 64, MostSuspects = 32;

    /// <summary>Of the usual time limit, or a shorter one.</summary>
    private const double TrialShare = 0.1;

    private readonly LesserShops lesser = new(shop.Instance, shop.Problem.Tick);

    /// <summary>Known to leave no plan, even without the other jobs.</summary>
    private List<Commitment>? found;

    private bool IsSmall => shop.Problem.OperationCount <= FewOperations;

    /// <summary>For a shop that is too large to be solved whole. True if it has no plan.</summary>
    /// <param name="nearest">The plan with the least breach so far, which shows where to look.</param>
    /// <param name="stop">Gives the attempt up.</param>
    public bool TryProve(Plan? nearest, CancellationToken stop) =>
        shop.Problem.MayLackPlan && !IsSmall && (found ??= Search(nearest, stop)) is not null;

    /// <summary>For a shop that is proved to have no plan.</summary>
    public string Explain()
    {
        if (!shop.Problem.MayLackPlan)
        {
            return shop.Infeasibility.OfScarceStretches(isProved: true);
        }

        var clash = TryProve(nearest: null, cancellation)
            ? Shrunk(found!, lesser.Only)
            : Shrunk(Commitment.AllOf(shop.Instance), lesser.Keeping);
        var times = new TimeText(shop.Instance.Clock);
        var named = clash.OrderBy(each => (each.Kind, each.Owner, each.Index))
            .Take(MostNamed).Select(each => each.InWords(shop.Instance, times))
            .Concat(clash.Count > MostNamed ? [$"{clash.Count - MostNamed} more"] : []);
        return clash.Count == 0 ? shop.Infeasibility.OfScarceStretches(isProved: true)
            : (clash.Count == 1 ? "No plan can keep" : "These cannot hold together:") + $" {Words.List(named)}."
                + (clash.TrueForAll(each => each.Kind == CommitmentKind.Service) ? "" : Infeasibility.WayOut);
    }

    /// <summary>Tries more and more of the tightest promises, without the maintenance and with it.</summary>
    private List<Commitment>? Search(Plan? nearest, CancellationToken stop)
    {
        var upkeep = Commitment.AllOf(shop.Instance).FindAll(each => !each.IsOfJob);
        var suspects = Suspects(nearest);
        List<List<Commitment>> bare = [];
        for (int count = 1; count <= MostSuspects && count < 2 * suspects.Count; count *= 2)
        {
            bare.Add([.. suspects.Take(count)]);
        }

        var tries =
            bare.Concat(bare.Prepend([]).Where(_ => upkeep.Count > 0).Select(each => each.Concat(upkeep).ToList()));
        return tries.FirstOrDefault(tried => HasNoPlan(lesser.Only(tried), stop));
    }

    /// <summary>Those first that have least time to spare, alone and in the nearest plan.</summary>
    private List<Commitment> Suspects(Plan? nearest)
    {
        var (problem, slacks) = (shop.Problem, shop.Infeasibility.LoneSlacks());
        var nodes = Enumerable.Range(0, problem.OperationCount).ToDictionary(shop.Converter.IndicesOf);
        (int, long) RankOf(Commitment each)
        {
            int node = nodes[(each.Owner, each.Index)];
            long spare = nearest is null ? 0
                : each.Kind == CommitmentKind.Pin ? -problem.Promises.PinMissedBy(node, nearest.Start[node])
                : (long)problem.Promises.Deadline[node] - nearest.EndOf(node);
            return (slacks[node] < 0 ? 0 : spare < 0 ? 1 : 2, slacks[node] + spare);
        }

        return [.. Commitment.AllOf(shop.Instance).Where(each => each.IsOfJob).OrderBy(RankOf)];
    }

    /// <summary>
    /// Drops halves, then quarters and so on, wherever the rest still have no plan. The last go first.
    /// </summary>
    private List<Commitment> Shrunk(List<Commitment> clash, Func<List<Commitment>, Instance> shopOf)
    {
        for (int size = clash.Count; size > 0; size = size == 1 ? 0 : (Math.Min(size, clash.Count) + 1) / 2)
        {
            for (int end = clash.Count; end > 0 && !shop.IsOutOfTime; end -= size)
            {
                List<Commitment> rest = [.. clash[..Math.Max(0, end - size)], .. clash[end..]];
                clash = HasNoPlan(shopOf(rest), cancellation) ? rest : clash;
            }
        }

        return clash;
    }

    private bool HasNoPlan(Instance instance, CancellationToken stop)
    {
        var time =
            new[] { Strategy.UsualTime * TrialShare, shop.Options.AllowedTime * TrialShare, shop.TimeLeft }.Min();
        if (time <= TimeSpan.Zero || stop.IsCancellationRequested)
        {
            return false;
        }

        var options = new SolverOptions
        {
            Method = Method.Cpsat,
            Weights = Weights.MakespanOnly,
            TimeLimit = time,
            Threads = 1,
            Target = decimal.MaxValue,
        };
        try
        {
            var tried = new PreparedShop(instance, options, shop.Engine, stop);
            return tried.IsInfeasible || (tried.IsFeasible && IsRefuted(tried, stop));
        }
        catch (InputException)
        {
            // The marker has taken it over a limit.
            return false;
        }
    }

    private static bool IsRefuted(PreparedShop tried, CancellationToken stop)
    {
        var space = tried.SpaceFor(tried.Goal);
        bool hasPlan = space.Problem.OperationCount > 0
            && new PlantConstruction(space).Usual(routing: null, stop).Breach == 0;
        return !hasPlan && new Search(space, tried.Options, tried.Engine, tried.Clock)
            .Run(start: null, watch: null, stop).IsProvedEmpty;
    }
}
