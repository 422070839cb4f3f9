using FjsspNfa.Cli.Arguments;
using FjsspNfa.Replanning;
using static FjsspNfa.Cli.Arguments.CommonOptions;
using static FjsspNfa.Cli.Arguments.SearchOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class ReplanCommand : ICommand
{
    public Syntax Syntax { get; } = new(
        "replan", "Plan again from now, and change as little of an earlier plan as possible.")
    {
        Files = ["INSTANCE", "PLAN"],
        Options =
        [
            .. ReplanFlags.All, .. ReplanOutput.Options, SearchMethod, Seed, Objective, Iterations, Gap, Target, Stall,
            TimeLimit, ThreadCount, .. Common,
        ],
        Example = "week.xlsx monday.xlsx --now 2027-01-05T07:00 --down Laser=..2027-01-05T12:00 --output tuesday.xlsx",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        var output = new ReplanOutput(line, context);
        var (instance, earlier, options) = context.ReadReplan(defaultsToPlansNow: false);
        var replan = output.Save(
            instance, (progress, stop) => Replanner.Replan(instance, earlier, options, progress, stop));
        return context.Print(replan.Instance, replan.Result);
    }
}
