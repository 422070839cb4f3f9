using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Sheets;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Formats.Text;
using FjsspNfa.Model;
using FjsspNfa.Reports.Excel;

namespace FjsspNfa.Cli.Output;

/// <summary>Writes an instance in the format that the file's extension names, and finds out what that format would lose.</summary>
internal sealed class InstanceFiles(Instance instance, string path, string? maintenancePath)
{
    private readonly string kind = OutputFiles.KindOf(path);
    private readonly InstanceTables tables = new(instance);

    public static string[] Kinds => [".json", ".fjs", ".dzn", ".csv", ".xlsx"];

    /// <summary>Refuses to lose anything unless that is allowed, and never loses a constraint.</summary>
    public void Write(bool allowLoss, Journal journal)
    {
        RefuseLossOfRules();
        if ((kind == ".csv" && instance.Upkeep.Any() && maintenancePath is null)
            || (kind != ".csv" && maintenancePath is not null))
        {
            throw new InputException(Words.Printable(path), "a CSV file holds one table, so CSV, and only CSV, takes --maintenance-output FILE for the maintenance.");
        }

        var main = Render(path, WriteMain);
        var maintenance = maintenancePath is null
            ? null
            : Render(maintenancePath, stream => CsvFile.Write(stream, tables.Maintenance().Rows, forExcel: true));
        var copy = kind is ".json" or ".dzn" ? instance : ReadBack(main, maintenance);
        var format = new FormatLosses(instance, copy);
        if (format.In(Words.Printable(path)) is [_, ..] losses)
        {
            string message = $"{Words.Printable(path)}: this format does not keep {Words.List(losses)}.";
            journal.Warn(allowLoss ? message : throw new InputException($"{message} Add --lossy to write it all the same."));
        }

        // Labels need no --lossy, since earlier releases converted the same tables without them.
        if (format.HasLostLabels)
        {
            journal.Warn($"{Words.Printable(path)}: this format does not keep all labels and step numbers.");
        }

        AtomicFile.Write(path, stream => stream.Write(main.Bytes));
        if (maintenance is not null)
        {
            AtomicFile.Write(maintenancePath!, stream => stream.Write(maintenance.Bytes));
        }
    }

    /// <summary>One table holds the rules of jobs and operations. Maintenance goes into a second file.</summary>
    private Rules Honours => kind switch
    {
        ".json" or ".xlsx" => RuleSets.MaintainedPlant,
        ".csv" => RuleSets.Paper | Rules.Assemblies | Rules.Waits | Rules.Deadlines | Rules.OperationReleases | Rules.Pins
            | Rules.RecurringTasks | Rules.Services,
        ".fjs" => Rules.Maintenance,
        _ => RuleSets.Paper,
    };

    public void RefuseLossOfRules()
    {
        bool losesClock = instance.Clock is not null && kind is ".csv" or ".fjs";
        List<string> features = [.. Honours.MissedIn(instance), .. losesClock ? ["a clock"] : (string[])[]];
        if (features.Count > 0)
        {
            string cannot = kind == ".dzn" ? "the MiniZinc model does not support" : "this format cannot hold";
            throw new InputException(
                Words.Printable(path), $"{cannot} {Words.List(features, "or")}. Write .json or .xlsx, which keep all.");
        }
    }

    private static InputFile Render(string name, Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return new InputFile(Words.Printable(name), stream.ToArray());
    }

    private void WriteMain(Stream stream)
    {
        switch (kind)
        {
            case ".fjs": FjsWriter.Write(stream, instance); break;
            case ".dzn": DznWriter.Write(stream, instance); break;
            case ".csv": CsvFile.Write(stream, tables.Operations(withOrders: true).Rows, forExcel: true); break;
            case ".xlsx": WorkbookWriter.Write(stream, tables.Workbook()); break;
            default: InstanceFile.WriteTo(stream, instance); break;
        }
    }

    /// <summary>JSON keeps all, and MiniZinc data has all the numbers, so only the others are read back.</summary>
    private Instance ReadBack(InputFile main, InputFile? maintenance) => InstanceFile.Parse(
        main,
        new ReadOptions { OpenWorkbook = WorkbookReader.Read, Format = kind == ".fjs" ? InstanceFormat.Fjs : null },
        maintenance);
}
