using FjsspNfa.Formats.Json;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Formats.Text;
using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>Reads and writes instances.</summary>
public static class InstanceFile
{
    /// <summary>Reads an instance in any format, recognised by its content. One without a name is named after the file.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not a well-formed instance within the limits.</exception>
    public static Instance Read(string path, ReadOptions? options = null)
    {
        var instance = Parse(InputFile.Read(path), options ?? new());
        return instance with { Name = instance.Name ?? Path.GetFileNameWithoutExtension(path) };
    }

    /// <summary>Reads an instance in any format from the rest of a stream, which stays open.</summary>
    /// <exception cref="InputException">The content is not a well-formed instance within the limits.</exception>
    public static Instance ReadFrom(Stream stream, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Parse(InputFile.Read(stream, "The input"), options ?? new());
    }

    /// <summary>Writes an instance as JSON to a stream, which stays open.</summary>
    public static void WriteTo(Stream stream, Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        JsonOutput.Write(stream, json => InstanceJsonWriter.Write(json, instance));
    }

    internal static Instance Parse(InputFile file, ReadOptions options, InputFile? maintenance = null)
    {
        maintenance ??= options.MaintenancePath is { } path ? InputFile.Read(path) : null;
        var sheets = new InstanceSheets(options);
        var instance = file.IsWorkbook && options.Format is null or InstanceFormat.Xlsx
            ? sheets.Read(Table.AllIn(file, options), file.Name)
            : ParseText(TextDecoder.ToUtf8(file, options), options, sheets);
        if (maintenance is not null)
        {
            int tasksBefore = instance.Tasks.Count();
            instance = sheets.AddMaintenance(instance, Table.AllIn(maintenance, options), maintenance.Name);
            if (instance.Tasks.Count() == tasksBefore)
            {
                options.Warn?.Invoke($"{maintenance.Name}: the table has no maintenance tasks.");
            }
        }

        InstanceRules.Enforce(instance, file.Name);
        return instance;
    }

    private static Instance ParseText(InputFile text, ReadOptions options, InstanceSheets sheets) => options.Format switch
    {
        InstanceFormat.Json => InstanceJsonReader.Read(text, options),
        InstanceFormat.Fjs => FjsReader.Read(new NumberLines(text)),
        InstanceFormat.Jobshop => JobShopReader.Read(new NumberLines(text)),
        InstanceFormat.Dag => DagReader.Read(new NumberLines(text)),
        InstanceFormat.Xlsx => throw new InputException(text.Name, "this is not an .xlsx workbook."),
        null when JsonCursor.Recognises(text) => InstanceJsonReader.Read(text, options),
        null when NumberLines.Recognises(text) => NumberFormats.ReadEither(text, options),
        _ => sheets.Read([CsvFile.Read(text)], text.Name),
    };
}
