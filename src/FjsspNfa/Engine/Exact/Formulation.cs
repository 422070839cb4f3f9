using FjsspNfa.Engine.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>Puts together the CP-SAT model of one kind.</summary>
internal sealed class Formulation
{
    /// <summary>With an incumbent, the model keeps only plans that are no costlier, and has it as a complete hint.</summary>
    public Formulation(
        SearchSpace space, ExactModel kind, Plan? incumbent, long lowerBound, CancellationToken stop,
        bool ordersMachines = true)
    {
        var (goal, isWhole) = (space.Goal, kind is not (ExactModel.Relaxation or ExactModel.Sketch));
        if (kind == ExactModel.Textbook)
        {
            Variables = new ModelVariables(space, default, goal.Ceiling, hint: null, isWhole, stop);
        }
        else
        {
            long cost = incumbent is null ? long.MaxValue : goal.CostOf(incumbent.Score);
            var hint = kind != ExactModel.Sketch && cost <= goal.Ceiling ? incumbent : null;
            Variables =
                new ModelVariables(space, Least(space, lowerBound), Math.Min(cost, goal.Ceiling), hint, isWhole, stop);
            new RoutingCuts(Variables).Add();
        }

        Intervals = kind == ExactModel.Relaxation ? null : new IntervalModel(Variables, isWhole);
        if (Intervals is not null && kind != ExactModel.Textbook)
        {
            SetupGaps.AddTo(Variables, Intervals.Times);
            if (ordersMachines)
            {
                new MachineOrders(Variables, Intervals).Add();
            }
        }

        new OrderConstraints(Variables, Intervals).Add();
        GoalConstraints.AddTo(Variables);
    }

    /// <summary>The interval model of the plans that a restricted request allows, without cuts.</summary>
    public Formulation(SearchSpace space, ExactRequest request, long lowerBound, CancellationToken stop)
    {
        var hint = request.Part?.Plan;
        long mostCost = hint is null ? space.Goal.Ceiling : space.Goal.CostOf(hint.Score);
        Variables = new ModelVariables(space, Least(space, lowerBound), mostCost, hint, choosesPeople: true, stop);
        Intervals = new IntervalModel(Variables, isWhole: true);
        Restrictions.AddTo(Variables, Intervals, request);
        new OrderConstraints(Variables, Intervals).Add();
        GoalConstraints.AddTo(Variables);
        IsRestricted = true;
    }

    public ModelVariables Variables { get; }

    /// <summary>If so, its bounds say nothing about the shop.</summary>
    public bool IsRestricted { get; }

    /// <summary>Null for the relaxation.</summary>
    public IntervalModel? Intervals { get; }

    public CpModel Model => Variables.Model;

    /// <summary>Where the cost is the makespan, a bound on one is a bound on the other.</summary>
    private static Score Least(SearchSpace space, long lowerBound) => !space.Goal.IsMakespanOnly
        ? space.Bounds.Least
        : space.Bounds.Least with { Makespan = Math.Max(space.Bounds.Least.Makespan, Math.Min(lowerBound, space.Problem.Horizon)) };
}
