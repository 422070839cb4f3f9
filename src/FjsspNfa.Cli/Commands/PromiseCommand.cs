using FjsspNfa.Cli.Arguments;
using FjsspNfa.Formats;
using FjsspNfa.Model;
using FjsspNfa.Replanning;
using static FjsspNfa.Cli.Arguments.CommonOptions;
using static FjsspNfa.Cli.Arguments.SearchOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class PromiseCommand : ICommand
{
    private static readonly Option<string> Job =
        Option.Text("--job", "ID", "The order, which is in the shop. With --product, the name for the new one.");

    private static readonly Option<string> Product =
        Option.Text("--product", "PRODUCT", "Add an order with this product's routing.");

    private static readonly Option<decimal?> Quantity = new("--quantity", "N", Values.Number, "How many of that product.");

    public Syntax Syntax { get; } = new("promise", "Say when a new order can be finished without harm to the others.")
    {
        Files = ["INSTANCE", "PLAN"],
        Options =
        [
            Job, Product, Quantity, .. ReplanFlags.All, .. ReplanOutput.Options, SearchMethod, Seed, Objective, Iterations,
            Gap, Target, Stall, TimeLimit, ThreadCount, .. Common,
        ],
        Example = "week.xlsx monday.xlsx --product Frame --quantity 20 --now 2027-01-05T10:00",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        var order = (line.Get(Product), line.Get(Quantity)) switch
        {
            ({ } product, { } quantity) => new NewOrder(line.Get(Job) ?? $"New {product}", product, quantity),
            (null, null) when line.Has(Job) => null,
            _ => throw new InputException("promise needs --job ID, or --product PRODUCT with --quantity N."),
        };
        var output = new ReplanOutput(line, context);
        context.Inputs.Options = context.Inputs.Options with { NewOrder = order };
        var (instance, earlier, options) = context.ReadReplan(defaultsToPlansNow: true);
        string job = order?.Id ?? line.Get(Job)!;
        var replan = output.Save(
            instance, (progress, stop) => Promiser.Promise(instance, earlier, job, options, progress, stop));
        return context.Print(replan.Instance, replan.Result);
    }
}
