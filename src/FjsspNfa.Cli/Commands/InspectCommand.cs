using System.Text.Json;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;
using static FjsspNfa.Cli.Arguments.CommonOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class InspectCommand : ICommand
{
    public Syntax Syntax { get; } = new("inspect", "Show how a shop's tables are read, without solving it.")
    {
        Files = ["INSTANCE"],
        Options = Common,
        Example = "export.csv --column due=Promised",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        var reading = context.Inputs.Inspect(line.Files[0]);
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

    private static void Write(Utf8JsonWriter json, InstanceReading reading, List<string> warnings)
    {
        var instance = reading.Instance;
        json.WriteString("instance", instance.Name);
        json.WriteObjects("tables", reading.Tables, table =>
        {
            json.WriteString("source", table.Source);
            json.WriteString("kind", table.Kind.Keyword());
            json.WriteString("layout", table.Layout?.Keyword());
            json.WriteNumber("rows", table.Rows);
            json.WriteObjects("columns", table.Columns, column =>
            {
                json.WriteString("place", column.Place);
                json.WriteString("header", column.Header);
                json.WriteString("role", column.Role);
                json.WriteString("unit", column.Unit?.Keyword());
            });
        });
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
    }
}
