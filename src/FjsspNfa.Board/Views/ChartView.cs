using FjsspNfa.Board.Keeping;
using FjsspNfa.Model;
using FjsspNfa.Reports;

namespace FjsspNfa.Board.Views;

/// <summary>All that the chart draws. Spans are flat lists of starts and ends, which keeps a large plan small.</summary>
internal sealed record ChartView(decimal[] Span, decimal[] Opening, decimal[] Folds, List<BarView> Bars)
{
    /// <summary>There is room for this share of the plan's length after it, to drag work into.</summary>
    private const decimal Margin = 0.2m;

    private const int MostClosedSpans = 2000;

    public ClockView? Clock { get; init; }

    public decimal? Now { get; init; }

    /// <summary>The ids of the machines, which bars refer to by index.</summary>
    public required List<string> Machines { get; init; }

    public required List<LaneView> MachineLanes { get; init; }

    public required List<LaneView> PersonLanes { get; init; }

    public static ChartView Of(CheckedPlan plan, Origin origin) => plan.Ask(report =>
    {
        var (shop, chart) = (plan.Shop, report.Chart);
        var machines = shop.Machines.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        var bars = chart.Bars.Select(bar => BarView.Of(bar, shop, machines, origin)).ToList();
        decimal last = Math.Max(plan.Now, bars.Max(bar => Math.Max(bar.End, bar.Window?[1] ?? 0)));
        var ahead = new Period(0, last + Math.Max(1, decimal.Round(Margin * last)));
        LaneView LaneOf(ChartLane lane) => new(
            lane.IsOfResource ? shop.Resources[lane.Owner].Id : shop.Machines[lane.Owner].Id,
            Machine: lane.IsOfResource ? null : lane.Owner,
            Bars: [.. lane.Items.Select(item => item.Bar)],
            Held: lane.IsOfResource ? Flat(lane.Items.Select(item => item.Held!)) : null,
            Closed: Flat(chart.Closed(lane, ahead).Take(MostClosedSpans)));
        decimal first = Math.Clamp(bars.Min(bar => bar.Start), -last, 0);
        return new ChartView([first, ahead.End], Flat([chart.Opening]), Flat(chart.Folds(ahead)), bars)
        {
            Clock = shop.Clock is { } clock ? ClockView.Of(clock, new(first, ahead.End)) : null,
            Now = shop.Now,
            Machines = [.. shop.Machines.Select(machine => machine.Id)],
            MachineLanes = [.. chart.ByMachine().Select(LaneOf)],
            PersonLanes = [.. chart.ByResource().Select(LaneOf)],
        };
    });

    public static decimal[] Flat(IEnumerable<Period> spans) =>
        [.. spans.SelectMany(span => new[] { span.Start, span.End })];
}

/// <param name="Name">Of its machine or its resource.</param>
/// <param name="Machine">Null for a resource.</param>
/// <param name="Bars">Their indices, in order of time.</param>
/// <param name="Held">For a resource: a span for each of those.</param>
/// <param name="Closed">When it is closed or away.</param>
internal sealed record LaneView(string Name, int? Machine, int[] Bars, decimal[]? Held, decimal[] Closed);
