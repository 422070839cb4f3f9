using FjsspNfa.Checking;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;
using FjsspNfa.Reports;
using static FjsspNfa.Cli.Arguments.CommonOptions;
using static FjsspNfa.Cli.Arguments.SearchOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class ReportCommand : ICommand
{
    private static readonly Option<string> Output = Option.Outputs("The file to write: .html, .svg, .csv or .xlsx.");

    public Syntax Syntax { get; } = new("report", "Draw a saved schedule.")
    {
        Files = ["INSTANCE", "SCHEDULE"],
        Options =
        [
            Output, .. SpanFlags.All,
            Objective with { Help = "The objective. Default: the saved result's, else as for solve." },
            .. Common,
        ],
        Example = "week12.xlsx plan.xlsx --output plan.html",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        string[] paths = line.Has(Output)
            ? context.Outputs.Claim(line.All(Output), ReportFile.Extensions)
            : throw new InputException("report needs --output FILE, such as plan.html.");
        var file = new Lazy<InputFile>(() => context.Inputs.Open(line.Files[1]));
        var (instance, schedule) = context.Inputs.ReadAsReplanned(line.Files[0], file);
        context.ReadSpan(instance);
        var report = Checker.Check(instance, schedule);
        var saved = SavedResult(file.Value);
        var weights = instance.WeightsOr(line.Get(Objective) ?? saved?.Weights);
        if ((saved?.Status == SolveStatus.Breached || schedule.Now is not null ? report.Measured
            : report.Criteria) is not { } criteria)
        {
            return CheckCommand.Print(instance, report, weights, context.Terminal, context.WantsJson);
        }

        // A saved bound cannot be checked here, so the report says where it comes from. Otherwise a quick one is proved.
        var plan = new PlanView(instance, schedule, criteria, weights) { Options = context.Span };
        plan = !report.IsValid ? plan with { Breaches = report.Breaches, Replanned = saved }
            : saved is not null && saved.Weights == weights && saved.Criteria == criteria
                && saved.LowerBound is >= 0 and var bound && bound <= plan.Objective
            ? plan with
            {
                LowerBound = bound,
                Outcomes = saved.Jobs,
                IsBoundSaved = true,
                Trace = saved.Trace,
                Run = saved.Run,
                Replanned = saved,
            }
            : plan with { LowerBound = QuickBound(instance, weights) };
        Array.ForEach(paths, path => context.Outputs.Attempt(path, () => ReportFile.WriteView(path, plan)));
        return context.Wrote(paths);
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
