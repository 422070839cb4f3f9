using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Model;
using FjsspNfa.Replanning;
using FjsspNfa.Solving;

namespace FjsspNfa.Cli.Commands;

/// <summary>The files of a command that gives a new plan, and the shop that this is a plan of.</summary>
internal sealed class ReplanOutput(Invocation line, Context context)
{
    private static readonly Option<string> OutputInstance =
        Option.Text("--output-instance", "FILE", "Save the shop with its now and fixed work, as .json or .xlsx.");

    private readonly string[] paths = context.Outputs.Claim(line.All(ResultOutput.Output), PlanFiles.Kinds);
    private readonly string? shopPath = context.Outputs.Claim(line.All(OutputInstance), ".json", ".xlsx").FirstOrDefault();

    public static Option[] Options => [.. ResultOutput.Options, OutputInstance];

    /// <summary>Runs a search with its progress shown, and saves its plan.</summary>
    public Replan Save(Instance given, Func<IProgress<SolveProgress>, CancellationToken, Replan> search)
    {
        if (shopPath is not null)
        {
            new InstanceFiles(given, shopPath, null).RefuseLossOfRules();
        }

        using var interrupts = new Interrupts();
        Replan replan;
        using (var monitor = context.Monitor(paths, given, interrupts))
        {
            replan = search(monitor, interrupts.Token);
        }

        context.Save(paths, replan.Instance, replan.Result, interrupts.Token);
        if (shopPath is not null)
        {
            var shop = replan.Instance with { Weights = line.Get(SearchOptions.Objective) ?? replan.Instance.Weights };
            context.Outputs.Attempt(
                shopPath, () => new InstanceFiles(shop, shopPath, null).Write(allowLoss: true, context.Journal));
        }

        return replan;
    }
}
