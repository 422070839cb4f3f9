using CommandLine;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Cli.Commands;

/// <summary>The options of the commands that put a question about one instance.</summary>
internal abstract class QuestionCommand : SearchCommand
{
    [Option("seed", MetaValue = "N", HelpText = SeedHelp)]
    public string? Seed { get; set; }

    [Option("start", MetaValue = "SCHEDULE", HelpText = "A valid schedule to begin from.")]
    public string? Start { get; set; }

    protected override IEnumerable<string?> OtherInputs => [Start];

    protected static string WithoutAnswer(string? reason) =>
        reason is null ? "Undecided: it is not known whether the maintenance fits." : $"The instance is infeasible. {reason}";

    protected (Instance Instance, SolverOptions Options) Prepare(Context context, string? weights)
    {
        var options = Searching(context);
        options = (options with { Seed = Values.Whole(Seed, "--seed") ?? options.Seed, Weights = Values.ParseWeights(weights) }).Validated();
        var instance = ReadInstance(Files[0], context);
        return (instance, options with { Start = ReadStart(Start, instance, context) });
    }
}
