using System.Text.Json;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;
using static FjsspNfa.Cli.Arguments.CommonOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class InspectCommand : ICommand
{
    public Syntax Syntax { get; } = new("inspect", "Show how a shop's tables are read, without solving it.")
    {
        Files = ["INSTANCE"],
        Options = [TableOptions.OutputRecipe, .. Common],
        Example = "export.csv --column due=Promised",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        string[] recipePaths = context.Outputs.Claim(line.All(TableOptions.OutputRecipe));
        var reading = Read(line.Files[0], context);
        foreach (string path in recipePaths)
        {
            AtomicFile.Write(path, stream => RecipeFile.WriteTo(stream, reading.Recipe));
            context.Journal.Note($"Wrote {Words.Printable(path)}. To read by it, give {Answer.Spell("--recipe", path)}");
        }

        List<string> warnings = [.. reading.Instance.WarningsAbout([])];
        context.Journal.Warn(warnings);
        if (context.WantsJson)
        {
            context.Terminal.PrintJson(json => Write(json, reading, warnings));
        }
        else
        {
            string ending = warnings.Count == 0
                ? "No warnings."
                : $"{Words.Count(warnings.Count, "warning")}, printed above.";
            context.Terminal.Print(string.Join('\n', ReadingText.Lines(reading).Append($"\n{ending}")));
        }

        return ExitCode.Done;
    }

    /// <summary>With --json, open questions are printed too.</summary>
    private static InstanceReading Read(string path, Context context)
    {
        try
        {
            return context.Inputs.Inspect(path);
        }
        catch (UnansweredException open) when (context.WantsJson)
        {
            context.Terminal.PrintJson(json =>
            {
                WriteTables(json, open.Proposal.Tables);
                json.WriteTexts("unusedTables", open.Proposal.UnusedTables);
                QuestionText.Write(json, open.Proposal.Questions);
            });
            throw;
        }
    }

    private static void WriteTables(Utf8JsonWriter json, IReadOnlyList<TableReading> tables) =>
        json.WriteObjects("tables", tables, table =>
        {
            json.WriteString("source", table.Source);
            json.WriteString("name", table.Name);
            json.WriteString("kind", table.Kind.Keyword());
            json.WriteString("layout", table.Layout?.Keyword());
            json.WriteNumber("rows", table.Rows);
            json.WriteObjects("columns", table.Columns, column =>
            {
                json.WriteString("place", column.Place);
                json.WriteString("header", column.Header);
                json.WriteString("role", column.Role);
                json.WriteString("unit", column.Unit?.Keyword());
                json.WriteNamedTexts("words", column.Words);
            });
        });

    private static void Write(Utf8JsonWriter json, InstanceReading reading, List<string> warnings)
    {
        var instance = reading.Instance;
        json.WriteString("instance", instance.Name);
        WriteTables(json, reading.Tables);
        json.WriteObject("counts", () =>
        {
            json.WriteNumber("jobs", instance.Jobs.Count);
            json.WriteNumber("operations", instance.Operations.Count());
            json.WriteNumber("machines", instance.Machines.Count);
            json.WriteNumber("maintenance", instance.Tasks.Count());
            json.WriteIfPresent("resources", instance.Resources.Count > 0 ? instance.Resources.Count : null);
        });
        json.WriteString("unit", reading.Unit?.Keyword());
        ClockJson.Write(json, instance.Clock);
        json.WriteObject(
            "firstJob", () => new InstanceJsonWriter(json, Dates.Of(instance.Clock)).WriteJob(instance.Jobs[0]));
        json.WriteTexts("warnings", warnings);
        QuestionText.Write(json, []);
    }
}
