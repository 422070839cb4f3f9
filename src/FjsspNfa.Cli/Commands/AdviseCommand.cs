using System.Text.Json;
using FjsspNfa.Advising;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;
using FjsspNfa.Reports;
using static FjsspNfa.Cli.Arguments.CommonOptions;
using static FjsspNfa.Cli.Arguments.SearchOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class AdviseCommand : ICommand
{
    private static readonly Option<string> Output =
        Option.Text("--output", "DIR", "Save each advice's changed shop and its plan in this folder.");

    public Syntax Syntax { get; } = new("advise", "Try which overtime, person, window or material would help most.")
    {
        Files = ["INSTANCE", "PLAN"],
        Options =
        [
            Output, .. ReplanFlags.OfToday, SearchMethod, Seed, Objective, Iterations,
            TimeLimit with { Help = "Wall time for all trials together. Default: 25." }, ThreadCount, .. Common,
        ],
        Example = "week.xlsx monday.xlsx --output advice",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        string? folder = line.Get(Output);
        var files = folder is null ? [] : Enumerable.Range(1, Adviser.MostAdvice).Select(rank => new Files(
            Path.Combine(folder, $"advice-{rank.Text()}-shop.json"),
            Path.Combine(folder, $"advice-{rank.Text()}-plan.json"))).ToList();
        var (instance, earlier, options) = context.ReadReplan(defaultsToPlansNow: true);
        if (folder is not null)
        {
            context.Outputs.ClaimIn(folder, [.. files.SelectMany(each => new[] { each.Instance, each.Plan })]);
        }

        using var interrupts = new Interrupts();
        var report = Adviser.Advise(instance, earlier, options, new Progress<string>(context.Announce), interrupts.Token);
        context.Announce("");
        if (report.Baseline.Schedule is null)
        {
            return context.Print(report.Instance, report.Baseline);
        }

        context.Journal.Warn(report.Baseline.Warnings);
        foreach (var (advice, (shopPath, planPath)) in report.Advice.Zip(files))
        {
            var shop = advice.Instance with { Weights = line.Get(Objective) ?? advice.Instance.Weights };
            context.Outputs.Attempt(shopPath, () =>
                new InstanceFiles(shop, shopPath, null).Write(allowLoss: true, context.Journal));
            context.Outputs.Attempt(planPath, () => PlanFiles.WriteJson(planPath, advice.Result));
        }

        context.Open();
        if (context.WantsJson)
        {
            context.Terminal.PrintJson(json => Write(json, report, files));
        }
        else
        {
            context.Terminal.Print(string.Join('\n', AdviceText.Lines(report, folder)));
        }

        return ExitCode.Done;
    }

    private static void Write(Utf8JsonWriter json, AdviceReport report, List<Files> files)
    {
        json.WriteDecimal("baseline", report.Baseline.Objective);
        json.WriteNumber("tried", report.Tried);
        json.WriteObjects("advice", report.Advice.Index(), each =>
        {
            json.WriteString("kind", each.Item.Kind.Keyword());
            json.WriteString("subject", each.Item.Subject);
            json.WriteString("text", each.Item.Text);
            json.WriteDecimal("objective", each.Item.Result.Objective);
            json.WriteIfPresent("instance", files.ElementAtOrDefault(each.Index)?.Instance);
            json.WriteIfPresent("plan", files.ElementAtOrDefault(each.Index)?.Plan);
        });
        json.WriteTexts("warnings", report.Baseline.Warnings);
    }

    private sealed record Files(string Instance, string Plan);
}
