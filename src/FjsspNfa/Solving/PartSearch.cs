using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Solving;

/// <summary>Has CP-SAT solve parts of the best plan afresh: windows of time, sets of machines and sets of jobs.</summary>
/// <remarks>Each kind of part grows while CP-SAT settles it in time, and shrinks when it does not.</remarks>
internal sealed class PartSearch(Problem problem, ExactRunner exact, Incumbent incumbent, Rng random)
{
    private const double Growth = 1.15;
    private const double LeastShare = 0.02;

    private static readonly TimeSpan TimeForAPart = TimeSpan.FromSeconds(0.15);

    /// <summary>Of all nodes.</summary>
    private readonly Dictionary<Kind, double> shares =
        new() { [Kind.Window] = 0.35, [Kind.Machines] = 0.5, [Kind.Jobs] = 0.2 };

    private enum Kind
    {
        Window,
        Machines,
        Jobs,
    }

    public void Run(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested && !exact.HasFailed && incumbent.Best is { } plan)
        {
            var kind = (Kind)random.Next(shares.Count);
            int size = (int)Math.Ceiling(shares[kind] * problem.NodeCount);
            var isFree = new bool[problem.NodeCount];
            foreach (int node in Candidates(kind, plan, size).Take(size))
            {
                isFree[node] = true;
            }

            var request = new ExactRequest(ExactModel.IntervalsWithoutLp, Workers: 1, random.Next(int.MaxValue));
            var outcome = exact.Run(request with { Part = new(plan, isFree) }, TimeForAPart, stop);
            double factor = outcome == ExactOutcome.Solved ? Growth : 1 / Growth;
            shares[kind] = Math.Clamp(factor * shares[kind], LeastShare, 1);
        }
    }

    private IEnumerable<int> Candidates(Kind kind, Plan plan, int size)
    {
        int[] order = plan.NodesInOrder();
        double[] lots = [.. Enumerable.Range(0, problem.JobCount + problem.MachineCount).Select(_ => random.NextDouble())];
        return kind switch
        {
            // A window may stick out at either end, or the plan's ends would seldom be in one.
            Kind.Window => order.Skip(Math.Min(random.Next(order.Length) - (size / 2), order.Length - size)),
            Kind.Machines => order.OrderBy(node => lots[plan.MachineOf(node)]),
            _ => order.Where(node => !problem.IsTask(node)).OrderBy(operation => lots[problem.JobOf[operation]]),
        };
    }
}
