using CommandLine;
using FjsspNfa.Bounds;
using FjsspNfa.Checking;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Compiled;
using FjsspNfa.Formats;
using FjsspNfa.Model;
using FjsspNfa.Reports;

namespace FjsspNfa.Cli.Commands;

[Verb("report", HelpText = "Draw a saved schedule.")]
[Syntax("INSTANCE SCHEDULE", "week12.xlsx plan.xlsx --output plan.html")]
internal sealed class ReportCommand : Command
{
    [Repeatable]
    [Option("output", MetaValue = "FILE", HelpText = "The file to write: .html, .svg, .csv or .xlsx. Repeatable.")]
    public string? Output { get; set; }

    [Option("weights", MetaValue = "LIST", HelpText = "The objective. Default: the saved result's, else the instance's, else the makespan.")]
    public string? Weights { get; set; }

    protected override ExitCode Run(Context context)
    {
        string[] paths = Claim(Output ?? throw new InputException("report needs --output FILE, such as plan.html."), PlanFiles.Views, context);
        var instance = ReadInstance(Files[0], context);
        var file = Open(Files[1], context);
        var schedule = ReadSchedule(file, instance, context);
        var report = Checker.Check(instance, schedule);
        var saved = SavedResult(file);
        var weights = instance.WeightsOr(Values.ParseWeights(Weights) ?? saved?.Weights);
        if (report.Criteria is not { } criteria)
        {
            return CheckCommand.Print(report, weights, context.Terminal, Json);
        }

        // A saved bound cannot be checked here, so the report says where it comes from. Otherwise a quick one is proved.
        var plan = new PlanView(instance, schedule, criteria, weights);
        plan = saved is not null && saved.Weights == weights && saved.Criteria == criteria && saved.LowerBound is >= 0 and var bound && bound <= plan.Objective
            ? plan with { LowerBound = bound, IsBoundSaved = true, Trace = saved.Trace, Run = saved.Run }
            : plan with { LowerBound = QuickBound(instance, weights) };
        Array.ForEach(paths, path => context.Outputs.Attempt(path, () => PlanFiles.WriteView(path, plan)));
        return Wrote(paths, context);
    }

    /// <summary>Null for a bare schedule.</summary>
    private static Result? SavedResult(InputFile file)
    {
        try
        {
            return ResultFile.Parse(file);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static decimal QuickBound(Instance instance, Weights weights)
    {
        var problem = new Problem(instance);
        var goal = new Goal(problem, weights);
        return goal.ToObjective(new QuickBounds(problem, goal, CancellationToken.None).MachineLoad);
    }
}
