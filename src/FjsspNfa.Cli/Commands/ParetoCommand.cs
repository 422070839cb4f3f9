using System.Text.Json;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Json;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using FjsspNfa.Proofs;
using FjsspNfa.Reports.Pages;
using static FjsspNfa.Cli.Arguments.CommonOptions;
using static FjsspNfa.Cli.Arguments.SearchOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class ParetoCommand : ICommand
{
    private static readonly Option<string> Output =
        Option.Outputs("Save the front as .json or .html, or its points as .csv.");

    public Syntax Syntax { get; } = new("pareto", "Find the trade-offs between two or three criteria.")
    {
        Files = ["INSTANCE"],
        Options = [FrontCriteria, Output, Seed, Start, TimeLimit, ThreadCount, .. Common],
        Example = "rajkumar-8x8.json --output front.html",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        string[] paths = context.Outputs.Claim(line.All(Output), [".json", ".html", ".csv"]);
        var (instance, options) = context.ReadSearch();
        using var interrupts = new Interrupts();
        context.Announce("Tracing the front...");
        var front = Pareto.Find(instance, options, interrupts.Token);
        context.Journal.Warn(front.Warnings);
        context.Outputs.GiveWayTo(interrupts.Token);
        foreach (string path in paths.OrderBy(path => !IsJson(path)).Where(path => front.Points.Count > 0 || IsJson(path)))
        {
            context.Outputs.Attempt(path, () => Save(path, instance, front));
        }

        if (context.WantsJson)
        {
            context.Terminal.PrintJson(json => WriteFields(json, instance, front));
        }
        else if (front.Points.Count > 0)
        {
            context.Terminal.Print(ParetoPage.Verdict(front) + "\n");
            context.Terminal.Print(ParetoPage.Points(front));
        }
        else
        {
            context.Terminal.Print(ResultText.WithoutAnswer(front.Reason));
        }

        return front.Reason is not null ? ExitCode.ProvedNo : front.IsComplete ? ExitCode.Done : ExitCode.Undecided;
    }

    private static bool IsJson(string path) => OutputFiles.KindOf(path) == PlanFiles.Json;

    private static void Save(string path, Instance instance, ParetoFront front)
    {
        switch (OutputFiles.KindOf(path))
        {
            case ".html": AtomicFile.WriteText(path, ParetoPage.Render(instance, front)); break;
            case ".csv": AtomicFile.Write(path, stream => CsvFile.Write(stream, ParetoPage.Points(front).Rows, forExcel: false)); break;
            default:
                AtomicFile.Write(path, stream => JsonOutput.Write(stream, json => WriteFields(json, instance, front)));
                break;
        }
    }

    /// <summary>Each point is a schedule file in itself.</summary>
    private static void WriteFields(Utf8JsonWriter json, Instance instance, ParetoFront front)
    {
        var dates = Dates.Of(instance.Clock);
        json.WriteBoolean("complete", front.IsComplete);
        json.WriteTexts("criteria", front.Axes.Select(Criterions.FieldName));
        json.WriteIfPresent("reason", front.Reason);
        json.WriteTexts("warnings", front.Warnings);
        json.WriteObjects("points", front.Points, point =>
        {
            json.WriteCriteria(point.Criteria);
            ScheduleJsonWriter.WriteFields(json, point.Schedule, dates);
        });
    }
}
