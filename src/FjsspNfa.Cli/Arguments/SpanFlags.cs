using FjsspNfa.Formats;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using FjsspNfa.Reports;

namespace FjsspNfa.Cli.Arguments;

/// <summary>The span of a plan that its outputs show.</summary>
internal static class SpanFlags
{
    private static readonly Option<string> From = Option.Text(
        "--from", "TIME", "Show the plan from here on. Default: now.");
    private static readonly Option<string> To = Option.Text(
        "--to", "TIME", "Show it until here. A date alone includes that day.");

    public static Option[] All => [From, To];

    public static ReportOptions Read(Invocation line, Instance shop, DateOrder? order)
    {
        decimal? TimeOf(Option<string> option, DayEdge edge) => line.Get(option) is not { } text ? null
            : new TypedTimes(Dates.Of(shop.Clock), order, option.Name).Point(text, edge) is var time
                && InstanceRules.SignedTimeFault(time) is { } fault ? throw new InputException(option.Name, fault)
            : time;
        var span = new ReportOptions { From = TimeOf(From, DayEdge.Start), To = TimeOf(To, DayEdge.End) };
        return span.To <= (span.From ?? 0)
            ? throw new InputException(To.Name, $"the span ends at {Words.Quote(line.Get(To)!)}, before it starts.")
            : span;
    }
}
