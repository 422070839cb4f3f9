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
        if ((kind == ".csv" && instance.Tasks.Any() && maintenancePath is null) || (kind != ".csv" && maintenancePath is not null))
        {
            throw new InputException(Words.Printable(path), "a CSV file holds one table, so CSV, and only CSV, takes --maintenance-output FILE for the maintenance.");
        }

        var main = Render(path, WriteMain);
        var maintenance = maintenancePath is null
            ? null
            : Render(maintenancePath, stream => CsvFile.Write(stream, tables.Maintenance().Rows, forExcel: true));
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

    /// <summary>One table holds the rules of jobs and operations. Maintenance goes into a second file.</summary>
    private Rules Honours => kind switch
    {
        ".json" => RuleSets.MaintainedPlant,
        ".xlsx" => RuleSets.Plant,
        ".csv" => RuleSets.Paper | Rules.Assemblies | Rules.Waits,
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
            string keepers = RuleSets.Plant.MissedIn(instance) is [] ? ".json or .xlsx, which keep" : ".json, which keeps";
            throw new InputException(Words.Printable(path), $"{cannot} {Words.List(features, "or")}. Write {keepers} all.");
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

    /// <summary>Reads the output back and compares. MiniZinc data is for a second opinion on the numbers, and has all of those.</summary>
    private List<string> Losses(InputFile main, InputFile? maintenance)
    {
        if (kind is ".json" or ".dzn")
        {
            return [];
        }

        var copy = InstanceFile.Parse(main, new ReadOptions { OpenWorkbook = WorkbookReader.Read, Format = kind == ".fjs" ? InstanceFormat.Fjs : null }, maintenance);
        bool Differs<T>(Func<Instance, IEnumerable<T>> part) => !part(instance).SequenceEqual(part(copy));
        if (Differs(each => each.Jobs.Select(job => (job.Release, job.Due, job.Weight, job.After.Distinct().Count())))
            || Differs(each =>
                each.Operations.Select(operation => (operation.Durations.Count, operation.Wait, operation.Fixed?.End)))
            || Differs(each => each.Machines.SelectMany(machine => machine.Setups))
            || Differs(each => each.Machines.SelectMany(machine => machine.Closed)))
        {
            throw new InputException(
                Words.Printable(path), "some names would be misread in this format, and rules with them. Write .json.");
        }

        (bool IsLost, string What)[] parts =
        [
            (instance.Weights != copy.Weights, "the weights"),
            (Differs(each => each.Jobs.Select(job => job.Id)), "the jobs' ids"),
            (Differs(each => each.Machines.Select(machine => machine.Id).Order(StringComparer.Ordinal)), copy.Machines.Count < instance.Machines.Count ? "machines that no operation uses" : "the machines' ids"),
            (Differs(each => each.Operations.Select(operation => operation.Name)), "the operations' names"),
            (Differs(each => each.Operations.Select(operation => operation.Family)), "the operations' families"),
            (Differs(each => each.Operations.Select(operation => operation.Pausable)), "which operations cannot pause"),
            (Differs(each => each.Machines.Select(machine => machine.Family).OfType<string>()), "the machines' families"),
            (Differs(each => each.Machines.SelectMany(machine => machine.Overtime)), "overtime"),
            (Differs(each => each.Tasks.Select(task => task.Name).Order(StringComparer.Ordinal)), "the maintenance tasks' names"),
        ];
        return [.. parts.Where(part => part.IsLost).Select(part => part.What)];
    }
}
