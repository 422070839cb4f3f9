using FjsspNfa.Formats;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Formats.Text;
using FjsspNfa.Model;
using FjsspNfa.Reports.Excel;

namespace FjsspNfa.Cli.Output;

/// <summary>Writes an instance in the format that the file's extension names, and finds out what that format would lose.</summary>
internal sealed class InstanceFiles(Instance instance, string path, string? maintenancePath)
{
    private readonly string kind = OutputFiles.KindOf(path);

    public static string[] Kinds => [".json", ".fjs", ".dzn", ".csv", ".xlsx"];

    /// <summary>Refuses to lose anything unless that is allowed, and never loses a constraint.</summary>
    public void Write(bool allowLoss, Journal journal)
    {
        List<string> features = [.. instance.PlantFeatures(), .. instance.Clock is null || kind == ".dzn" ? [] : (string[])["a clock"]];
        if (kind != ".json" && features.Count > 0)
        {
            string cannot = kind == ".dzn" ? "the MiniZinc model does not support" : "this format cannot hold";
            throw new InputException(Words.Printable(path), $"{cannot} {Words.List(features, "or")}. Write .json, which keeps all.");
        }

        if (kind is not (".json" or ".dzn") && instance.HasOrderTerms)
        {
            throw new InputException(
                Words.Printable(path),
                "this format cannot hold the jobs' release dates, due dates or weights. Write .json, which keeps them.");
        }

        if ((kind == ".csv" && instance.Tasks.Any() && maintenancePath is null) || (kind != ".csv" && maintenancePath is not null))
        {
            throw new InputException(Words.Printable(path), "a CSV file holds one table, so CSV, and only CSV, takes --maintenance-output FILE for the maintenance.");
        }

        var main = Render(path, WriteMain);
        var maintenance = maintenancePath is null ? null : Render(maintenancePath, stream => CsvFile.Write(stream, InstanceTables.Maintenance(instance).Rows, forExcel: true));
        if (Losses(main, maintenance) is [_, ..] losses)
        {
            string message = $"{Words.Printable(path)}: this format does not keep {Words.List(losses)}.";
            journal.Warn(allowLoss ? message : throw new InputException($"{message} Add --lossy to write it all the same."));
        }

        AtomicFile.Write(path, stream => stream.Write(main.Bytes));
        if (maintenance is not null)
        {
            AtomicFile.Write(maintenancePath!, stream => stream.Write(maintenance.Bytes));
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
            case ".csv": CsvFile.Write(stream, InstanceTables.Operations(instance).Rows, forExcel: true); break;
            case ".xlsx": WorkbookWriter.Write(stream, InstanceTables.Workbook(instance)); break;
            default: InstanceFile.WriteTo(stream, instance); break;
        }
    }

    /// <summary>Reads the output back and compares. MiniZinc data is for a second opinion on the numbers, and has all of those.</summary>
    private List<string> Losses(InputFile main, InputFile? maintenance)
    {
        if (kind is ".json" or ".dzn")
        {
            return [];
        }

        var copy = InstanceFile.Parse(main, new ReadOptions { OpenWorkbook = WorkbookReader.Read, Format = kind == ".fjs" ? InstanceFormat.Fjs : null }, maintenance);
        bool Differs<T>(Func<Instance, IEnumerable<T>> part) => !part(instance).SequenceEqual(part(copy));
        (bool IsLost, string What)[] parts =
        [
            (instance.Weights != copy.Weights, "the weights"),
            (Differs(each => each.Jobs.Select(job => job.Id)), "the jobs' ids"),
            (Differs(each => each.Machines.Select(machine => machine.Id).Order(StringComparer.Ordinal)), copy.Machines.Count < instance.Machines.Count ? "machines that no operation uses" : "the machines' ids"),
            (Differs(each => each.Operations.Select(operation => operation.Name)), "the operations' names"),
            (Differs(each => each.Operations.Select(operation => operation.Family)), "the operations' families"),
            (Differs(each => each.Operations.Select(operation => operation.Pausable)), "which operations cannot pause"),
            (instance.Machines.Any(machine => machine.Family is not null), "the machines' families"),
            (instance.Machines.Any(machine => machine.Overtime.Count > 0), "overtime"),
            (Differs(each => each.Tasks.Select(task => task.Name).Order(StringComparer.Ordinal)), "the maintenance tasks' names"),
        ];
        return [.. parts.Where(part => part.IsLost).Select(part => part.What)];
    }
}
