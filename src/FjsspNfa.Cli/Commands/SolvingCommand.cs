using CommandLine;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Grasp;
using FjsspNfa.Solving;

namespace FjsspNfa.Cli.Commands;

/// <summary>The options of the commands that run whole solves.</summary>
internal abstract class SolvingCommand : SearchCommand
{
    [Option("weights", MetaValue = "LIST", HelpText = WeightsHelp)]
    public string? Weights { get; set; }

    [Option("iterations", MetaValue = "N", HelpText = "GRASP iterations. Given alone it lifts the time limit, and grasp and paper-grasp repeat exactly.")]
    public string? Iterations { get; set; }

    [Option("gap", MetaValue = "FRACTION", HelpText = "Stop once the proved gap is this small.")]
    public string? Gap { get; set; }

    [Option("target", MetaValue = "VALUE", HelpText = "Stop once the objective is this good.")]
    public string? Target { get; set; }

    [Option("stall", MetaValue = "SECONDS", HelpText = "Stop after this long without a better schedule.")]
    public string? Stall { get; set; }

    [Option("bias", MetaValue = "NAME", HelpText = "For paper-grasp: linear (default), random, log, exponential or polynomial.")]
    public string? Bias { get; set; }

    [Option("alpha", MetaValue = "LIST", HelpText = "For paper-grasp: the greediness values to draw from. Default: 0.1,0.2,...,0.9.")]
    public string? Alpha { get; set; }

    protected override SolverOptions Searching(Context context)
    {
        var options = base.Searching(context);
        return options with
        {
            Weights = Values.ParseWeights(Weights),
            Iterations = Values.Whole(Iterations, "--iterations"),
            Gap = (double?)Values.Number(Gap, "--gap"),
            Target = Values.Number(Target, "--target"),
            Stall = Values.Seconds(Stall, "--stall"),
            Bias = Values.Keyword<Bias>(Bias, "--bias") ?? options.Bias,
            Alphas = Alpha?.Split(',').Select(alpha => (double)Values.Number(alpha, "--alpha")!).ToList() ?? options.Alphas,
        };
    }
}
