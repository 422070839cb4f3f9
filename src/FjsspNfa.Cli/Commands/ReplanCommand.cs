using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using FjsspNfa.Replanning;
using static FjsspNfa.Cli.Arguments.CommonOptions;
using static FjsspNfa.Cli.Arguments.SearchOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class ReplanCommand : ICommand
{
    private static readonly Option<string> Down =
        Option.Text(
            "--down", "MACHINE=FROM..TO", "Close a machine or a resource. A blank FROM is now. Repeatable.") with
        { IsRepeatable = true };

    private static readonly Option<string> Freeze =
        Option.Text("--freeze", "LENGTH", "Keep what the plan starts within this time from now, such as 120 or 2h.");

    private static readonly Option<decimal?> Tolerance =
        new("--tolerance", "FRACTION", Values.Number, "How much objective to give up for fewer changes. Default: 0.01.");

    private static readonly Option<string> OutputInstance =
        Option.Text("--output-instance", "FILE", "Save the shop with its now and fixed work, as .json or .xlsx.");

    public Syntax Syntax { get; } = new(
        "replan", "Plan again from now, and change as little of an earlier plan as possible.")
    {
        Files = ["INSTANCE", "PLAN"],
        Options =
        [
            Now, Down, Freeze, Tolerance, ResultOutput.Output, OutputInstance, SearchMethod, Seed, Objective,
                Iterations, Gap,
            Target, Stall, TimeLimit, ThreadCount, .. Common,
        ],
        Example = "week.xlsx monday.xlsx --now 2027-01-05T07:00 --down Laser=..2027-01-05T12:00 --output tuesday.html",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        string[] paths = context.Outputs.Claim(line.All(ResultOutput.Output), PlanFiles.Kinds);
        string? shopPath = context.Outputs.Claim(line.All(OutputInstance), ".json", ".xlsx").FirstOrDefault();
        var (instance, search) = context.ReadSearch();
        if (shopPath is not null)
        {
            new InstanceFiles(instance, shopPath, null).RefuseLossOfRules();
        }

        var earlier = context.Inputs.ReadEarlierPlan(line.Files[1], instance);
        var options = OptionsOf(line, instance, context) with { Search = search };

        using var interrupts = new Interrupts();
        Replan replan;
        using (var monitor = context.Monitor(paths, instance, interrupts))
        {
            replan = Replanner.Replan(instance, earlier, options, monitor, interrupts.Token);
        }

        context.Save(paths, replan.Instance, replan.Result, interrupts.Token);
        if (shopPath is not null)
        {
            var shop = replan.Instance with { Weights = search.Weights ?? replan.Instance.Weights };
            context.Outputs.Attempt(
                shopPath, () => new InstanceFiles(shop, shopPath, null).Write(allowLoss: true, context.Journal));
        }

        return context.Print(replan.Instance, replan.Result);
    }

    private static ReplanOptions OptionsOf(Invocation line, Instance instance, Context context)
    {
        TypedTimes TimesOf(Option option) => new(Dates.Of(instance.Clock), context.Inputs.Options.DateOrder, option.Name);
        decimal? now = line.Get(Now) is { } text ? TimesOf(Now).Point(text, DayEdge.Start) : instance.Now;
        return new ReplanOptions
        {
            Now = now,
            Down = [.. line.All(Down).Select(each => BreakdownOf(each, TimesOf(Down), now ?? 0))],
            Freeze = line.Get(Freeze) is { } length ? TimesOf(Freeze).Length(length) : 0,
            Tolerance = line.Get(Tolerance) ?? new ReplanOptions().Tolerance,
        };
    }

    /// <summary>A machine's name may have an equals sign, and a time has none.</summary>
    private static Breakdown BreakdownOf(string text, TypedTimes times, decimal now)
    {
        int sign = text.LastIndexOf('=');
        if (sign < 1
            || text[(sign + 1)..].Split("..", StringSplitOptions.TrimEntries) is not [var from, { Length: > 0 } to])
        {
            throw new InputException(
                Down.Name, $"{Words.Quote(text)} is not MACHINE=FROM..TO, such as Saw=2027-01-05T07:00..2027-01-05T12:00.");
        }

        var span = new Period(from.Length == 0 ? now : times.Point(from, DayEdge.Start), times.Point(to, DayEdge.End));
        return span.End >= span.Start ? new Breakdown(text[..sign].Trim(), span)
            : throw new InputException(Down.Name, $"{Words.Quote(text)} ends before it starts.");
    }
}
