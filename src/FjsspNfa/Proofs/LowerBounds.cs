using System.Diagnostics;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Proofs;

/// <summary>Runs each source of lower bounds in turn.</summary>
public static class LowerBounds
{
    /// <summary>The bounds of the longest job, the machine loads, the routing relaxation and the interval model.</summary>
    /// <remarks>Where the makespan or a sum over the jobs is weighted, also those that follow time.</remarks>
    /// <exception cref="InputException">The instance or an option is malformed.</exception>
    public static BoundReport Compute(Instance instance, SolverOptions? options = null, CancellationToken cancellation = default)
    {
        var shop = new PreparedShop(instance, options, new CpSatEngine(), cancellation);
        var goal = shop.Goal;
        if (!shop.IsFeasible)
        {
            return new BoundReport { Weights = goal.Source, Reason = shop.InfeasibleReason };
        }

        var inquiry = new Inquiry(shop, goal.Source.Weighted, cancellation);
        List<(Source Source, Incumbent Incumbent, double Seconds)> runs = [];
        void Measure(Source source, Action<Incumbent> prove)
        {
            var clock = Stopwatch.StartNew();
            var incumbent = new Incumbent(goal, clock);
            incumbent.PlanOffered += (plan, _) => inquiry.Archive.Add(plan);
            inquiry.Include(goal, incumbent);
            prove(incumbent);
            runs.Add((source, incumbent, clock.Elapsed.TotalSeconds));
        }

        void RunModel(Incumbent incumbent, Func<ExactRunner, ExactModel> model, double share)
        {
            using var stop = new Countdown(shop.TimeLeft * share, cancellation);
            var exact = new ExactRunner(shop.SpaceFor(goal), shop.StrategyFor(goal), shop.Options, shop.Engine, incumbent);
            if (shop.Problem.OperationCount == 0)
            {
                incumbent.RaiseBound(goal.CostOf(inquiry.Archive.BestFor(goal)!.Score), Source.LongestJob);
            }
            else if (exact.CanPayOff(model(exact)))
            {
                exact.Run(model(exact), shop.Options.Threads, TimeSpan.MaxValue, stop.Token);
            }
        }

        Measure(Source.LongestJob, incumbent => incumbent.RaiseBound(goal.CostOf(QuickBounds.Simple(shop.Problem, cancellation)), Source.LongestJob));
        Measure(Source.MachineLoad, incumbent => incumbent.RaiseBound(shop.SpaceFor(goal).Bounds.MachineLoad, Source.MachineLoad));

        // A good plan narrows the models, and exposes a wrong bound.
        var searched =
            inquiry.Run(goal, shop.ForShare(0.1) with { Method = Method.Grasp, Iterations = shop.Problem.OperationCount });
        var known = shop.Problem.OperationCount > 0 ? searched.Incumbent.Best : null;
        var (space, bounds) = (shop.SpaceFor(goal), new BoundStrategy(shop.SpaceFor(goal)));
        if (known is not null && bounds.PricesJobs)
        {
            LatenessBounds For(Incumbent incumbent) =>
                new(space, known, incumbent, shop.StrategyFor(goal).Time * 0.8, cancellation);
            if (bounds.Queues)
            {
                Measure(Source.Bottleneck, incumbent => For(incumbent).Queue());
            }

            Measure(Source.TimePrices, incumbent => For(incumbent).Price(!shop.StrategyFor(goal).Sequences));
        }
        else if (known is not null && shop.TimeLeft * 0.25 is var time
            && bounds.PricesDeadline(DeadlinePricing.MostWorthProving(goal, known), time))
        {
            Measure(Source.TimePrices, incumbent => new DeadlinePricing(space, known, incumbent).Run(time, cancellation));
        }

        if (known is not null && bounds.Learns(known.Score.Makespan))
        {
            // On a rigid shop the models after it seldom add anything.
            var share = shop.StrategyFor(goal).Time * (shop.StrategyFor(goal).IsRigid ? 0.8 : 0.3);
            Measure(Source.Learning, incumbent =>
            {
                using var slice = new Countdown(share, cancellation);
                long began = Stopwatch.GetTimestamp();
                incumbent.RaiseBound(runs.Max(run => run.Incumbent.LowerBound), Source.Learning);
                new Learner(space, incumbent, () => share - Stopwatch.GetElapsedTime(began)).Run(share, slice.Token);
            });
        }

        Measure(Source.RoutingRelaxation, incumbent => RunModel(incumbent, _ => ExactModel.Relaxation, share: 0.4));
        Measure(Source.Cpsat, incumbent => RunModel(
            incumbent, exact =>
                exact.CanPayOff(exact.IntervalModel) ? exact.IntervalModel : ExactModel.Sketch, share: 1));
        inquiry.CrossCheck();
        if (runs.Exists(run => run.Incumbent.State.IsProvedEmpty))
        {
            return new BoundReport { Weights = goal.Source, Reason = shop.Clashes.Explain() };
        }

        return new BoundReport
        {
            Weights = goal.Source,
            Bounds = [.. runs.Select(run => new SourceBound(run.Source.Keyword(), goal.ToObjective(run.Incumbent.LowerBound), run.Seconds))],
            Warnings = inquiry.Warnings,
        };
    }
}
