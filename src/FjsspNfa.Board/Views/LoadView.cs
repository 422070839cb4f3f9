using FjsspNfa.Analysis;
using FjsspNfa.Board.Keeping;
using FjsspNfa.Model;

namespace FjsspNfa.Board.Views;

/// <summary>The load of each machine and person by day. Days on which nobody works are left out.</summary>
/// <param name="Starts">Of the days.</param>
/// <param name="Rows">The machines, and then the resources.</param>
/// <param name="IsCut">Whether the plan goes on after these days.</param>
internal sealed record LoadView(List<decimal> Starts, List<LoadRow> Rows, bool IsCut)
{
    private const int MostDays = 120;

    public static LoadView Of(CheckedPlan plan)
    {
        decimal finish = Math.Max(plan.Now, plan.Result.Criteria!.Makespan);
        decimal day = plan.Shop.Clock is { } clock ? 86_400_000m / ClockView.UnitOf(clock) : finish;
        var span = new Period(plan.Now, Math.Min(finish, plan.Now + (MostDays * day)));
        var loads = new PlanAnalysis(plan.Shop, plan.Schedule).LoadsBy(LoadPeriod.Day, span);
        var days = loads.Where(load => load.Busy > 0).Select(load => load.Span.Start).ToHashSet();
        var rows = loads.Where(load => days.Contains(load.Span.Start)).GroupBy(load => (load.Id, load.IsResource))
            .Select(row => new LoadRow(row.Key.Id, [.. row.Select(load => (int?)(load.Share * 100 + 0.5m))]));
        return new([.. days.Order()], [.. rows], IsCut: span.End < finish);
    }
}

/// <summary>In percent of its open time, and null for a day on which it is closed.</summary>
internal sealed record LoadRow(string Name, List<int?> Shares);
