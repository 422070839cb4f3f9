using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Json;
using FjsspNfa.Formats.Shops;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Formats.Text;
using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>Reads and writes instances.</summary>
public static class InstanceFile
{
    private const int MostWarnings = 200;

    /// <summary>
    /// Reads an instance in any format, recognised by its content, or a folder of tables. One without a name is named
    /// after the file.
    /// </summary>
    /// <exception cref="InputException">
    /// The file cannot be read, or is not a well-formed instance within the limits.
    /// </exception>
    public static Instance Read(string path, ReadOptions? options = null) => Inspect(path, options).Instance;

    /// <summary>Reads an instance as <see cref="Read"/> does, and tells how each table and column was understood.</summary>
    /// <exception cref="InputException">
    /// The file cannot be read, or is not a well-formed instance within the limits.
    /// </exception>
    public static InstanceReading Inspect(string path, ReadOptions? options = null) =>
        Inspect(path, options ?? new(), InputFile.Read);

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

    /// <summary>With a way of its own to open a path, so that one may stand for a stream.</summary>
    internal static InstanceReading Inspect(string path, ReadOptions options, Func<string, InputFile> open)
    {
        bool isFolder = Directory.Exists(path);
        var reading = Gather(options, open, inner => isFolder
            ? new ShopReader(Words.Printable(path), ShopFolder.TablesIn(path, inner))
            : ReaderOf(open(path), inner));
        string name = isFolder ? new DirectoryInfo(path).Name : Path.GetFileNameWithoutExtension(path);
        return reading with { Instance = reading.Instance with { Name = reading.Instance.Name ?? name } };
    }

    internal static Instance Parse(InputFile file, ReadOptions options, InputFile? maintenance = null) => Gather(
        maintenance is null ? options : options with { MaintenancePath = maintenance.Name },
        path => path == maintenance?.Name ? maintenance : InputFile.Read(path),
        inner => ReaderOf(file, inner)).Instance;

    /// <summary>Adds the tables that the options name, and keeps the warnings with the instance.</summary>
    private static InstanceReading Gather(
        ReadOptions given, Func<string, InputFile> open, Func<ReadOptions, ShopReader> begin)
    {
        List<string> warnings = [];
        var options = given with { Warn = warnings.Add + given.Warn };
        var reader = begin(options);
        reader.Tables.AddRange(options.TablePaths.SelectMany(path => Table.AllIn(open(path), options)));
        var maintenance = options.MaintenancePath is { } table ? open(table) : null;
        var reading = (reader with
        {
            IsOneFile = reader.IsOneFile && options.TablePaths.Count == 0,
            Maintenance = maintenance is null ? null : (maintenance.Name, Table.AllIn(maintenance, options)),
        }).Read(options);

        warnings = [.. warnings.Distinct()];
        string[] more = warnings.Count > MostWarnings ? [$"There are {warnings.Count - MostWarnings} more warnings."] : [];
        return warnings.Count == 0 ? reading
            : reading with { Instance = reading.Instance with { Warnings = [.. warnings.Take(MostWarnings), .. more] } };
    }

    private static ShopReader ReaderOf(InputFile file, ReadOptions options)
    {
        if (file.IsWorkbook && options.Format is null or InstanceFormat.Xlsx)
        {
            return new ShopReader(file.Name, [.. Table.AllIn(file, options)]) { IsOneFile = true };
        }

        var text = TextDecoder.ToUtf8(file, options);
        var basis = ParseText(text, options);
        return new ShopReader(file.Name, basis is null ? [CsvFile.Read(text)] : []) { Basis = basis, IsOneFile = true };
    }

    /// <summary>Null for a table.</summary>
    private static Instance? ParseText(InputFile text, ReadOptions options) => options.Format switch
    {
        null or InstanceFormat.Json when JobShopLibReader.Recognises(text) => JobShopLibReader.Read(text),
        InstanceFormat.Json => InstanceJsonReader.Read(text, options),
        InstanceFormat.Fjs => FjsReader.Read(new NumberLines(text)),
        null or InstanceFormat.Jobshop when ShopCollection.Recognises(text) => ShopCollection.Read(text, options),
        InstanceFormat.Jobshop => JobShopReader.Read(new NumberLines(text)),
        InstanceFormat.Fjsw => FjswReader.Read(new NumberLines(text)),
        InstanceFormat.Dag => DagReader.Read(new NumberLines(text)),
        InstanceFormat.Xlsx => throw new InputException(text.Name, "this is not an .xlsx workbook."),
        null when JsonCursor.Recognises(text) => InstanceJsonReader.Read(text, options),
        null when NumberLines.Recognises(text) => NumberFormats.ReadEither(text, options),
        _ => null,
    };
}
