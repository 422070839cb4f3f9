using System.Diagnostics;
using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>The best plan and the bounds of one search, with their history.</summary>
internal sealed class Incumbent(Goal goal, Stopwatch clock) : IIncumbent
{
    private readonly Lock gate = new();
    private IncumbentState state = new();

    /// <summary>Raised on the engine's thread for every plan, whether or not it is the best.</summary>
    public event Action<Plan, Source>? PlanOffered;

    public event Action<int[]>? RoutingSuggested;

    /// <summary>Raised on the engine's thread after the best plan or the bound has changed.</summary>
    public event Action? Changed;

    /// <summary>Told of each step.</summary>
    public Action<string>? Log { get; init; }

    /// <summary>A consistent view that later changes do not touch.</summary>
    public IncumbentState State => Volatile.Read(ref state);

    public Plan? Best => State.Best;

    public long LowerBound => State.LowerBound;

    public void Offer(Plan plan, Source source)
    {
        if (plan.Breach > 0)
        {
            Update(before => plan.CanBeShown && goal.Better(before.Nearest ?? plan, plan) == plan
                ? before with { Nearest = plan }
                : before);
            return;
        }

        PlanOffered?.Invoke(plan, source);
        if (!goal.Admits(plan.Score))
        {
            return;
        }

        long cost = goal.CostOf(plan.Score);
        Update(before =>
        {
            var after = source == Source.Grasp && !(before.GraspCost <= cost) ? before with { GraspCost = cost } : before;
            return before.Cost <= cost ? after : Record(after with { Best = plan, Cost = cost, ImprovedAt = clock.Elapsed }, source);
        });
    }

    public void RaiseBound(long cost, Source source) => Update(before =>
        (cost > before.LowerBound || before.BoundSource is null) && !(before.IsContradicted && IsCpSat(source))
            ? Record(before with { LowerBound = cost, BoundSource = source }, source)
            : before);

    public void SuggestRouting(int[] choice) => RoutingSuggested?.Invoke(choice);

    /// <summary>Records that a step has begun.</summary>
    public void Note(Step step) => Update(before =>
    {
        if (before.Steps.Contains(step))
        {
            return before;
        }

        Log?.Invoke($"strategy: {step.Name}");
        return before with { Steps = before.Steps.Add(step) };
    });

    public void Warn(string warning) => Update(before => before with { Warnings = before.Warnings.Add(warning) });

    /// <summary>Once CP-SAT has put a bound above a real plan, here or in a related search, only the other bounds count.</summary>
    public void DistrustCpSat() => Update(WithoutCpSatBounds);

    private static bool IsCpSat(Source? source) => source is Source.RoutingRelaxation or Source.Cpsat;

    private void Update(Func<IncumbentState, IncumbentState> change)
    {
        lock (gate)
        {
            var after = change(state);
            if (ReferenceEquals(after, state))
            {
                return;
            }

            Volatile.Write(ref state, after);
        }

        Changed?.Invoke();
    }

    private IncumbentState Record(IncumbentState next, Source source)
    {
        bool isRefuted = next.LowerBound > next.Cost || (next.IsProvedEmpty && goal.IsSureOfAPlan);
        next = isRefuted ? WithoutCpSatBounds(next) with { Warnings = next.Warnings.Add(Contradiction(next)) } : next;
        return next.LowerBound > next.Cost
            ? throw new InvalidOperationException("A bound that does not come from CP-SAT is above the objective of a schedule.")
            : next with { History = next.History.Add(new Change(clock.Elapsed, next.Cost, next.LowerBound, source, next.BoundSource)) };
    }

    private string Contradiction(IncumbentState wrong)
    {
        string claim = wrong.IsProvedEmpty ? "that no schedule exists" : $"a lower bound of {goal.ToObjective(wrong.LowerBound).Text()}";
        string fact = wrong.Cost is { } cost ? $"a checked schedule reaches {goal.ToObjective(cost).Text()}" : "one does";
        return $"CP-SAT contradicts a schedule: it reported {claim}, but {fact}. Its bounds are withdrawn and prove nothing here.";
    }

    private static IncumbentState WithoutCpSatBounds(IncumbentState state)
    {
        var safe = state.History.Add(new Change(default, state.Cost, state.LowerBound, default, state.BoundSource)).FindLast(change => !IsCpSat(change.BoundSource));
        return state with
        {
            IsContradicted = true,
            LowerBound = safe.LowerBound,
            BoundSource = safe.BoundSource,
            History = state.History.ConvertAll(change =>
                IsCpSat(change.BoundSource) ? change with { LowerBound = safe.LowerBound, BoundSource = safe.BoundSource } : change),
        };
    }
}
