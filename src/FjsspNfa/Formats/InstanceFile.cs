using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Guessing;
using FjsspNfa.Formats.Json;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Formats.Text;
using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>Reads and writes instances.</summary>
public static class InstanceFile
{
    private const int MostWarnings = 200;

    /// <summary>A larger file is refused, by every reader.</summary>
    public static long MostBytes => Limits.FileBytes.Most;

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
    public static InstanceReading Inspect(string path, ReadOptions? options = null) => Propose(path, options).Settled;

    /// <summary>
    /// Reads an instance as <see cref="Inspect"/> does, but where its tables leave something open, gives all the
    /// questions with their choices instead of an error.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, or has a fault that no choice would settle.</exception>
    public static Proposal Propose(string path, ReadOptions? options = null) =>
        Propose(path, options ?? new(), InputFile.Read);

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
    internal static Proposal Propose(string path, ReadOptions options, Func<string, InputFile> open)
    {
        bool isFolder = Directory.Exists(path);
        var proposal = Gather(options, open, inner => isFolder
            ? new ShopSource(Words.Printable(path), ShopFolder.TablesIn(path, inner))
            : SourceOf(open(path), inner));
        string name = isFolder ? new DirectoryInfo(path).Name : Path.GetFileNameWithoutExtension(path);
        return With(proposal, instance => instance with { Name = instance.Name ?? name });
    }

    internal static Instance Parse(InputFile file, ReadOptions options, InputFile? maintenance = null) => Gather(
        maintenance is null ? options : options with { MaintenancePath = maintenance.Name },
        path => path == maintenance?.Name ? maintenance : InputFile.Read(path),
        inner => SourceOf(file, inner)).Settled.Instance;

    private static Proposal With(Proposal proposal, Func<Instance, Instance> change) => proposal.Reading is { } reading
        ? proposal with { Reading = reading with { Instance = change(reading.Instance) } }
        : proposal;

    /// <summary>Adds the tables that the options name, and keeps the warnings with the instance.</summary>
    private static Proposal Gather(ReadOptions given, Func<string, InputFile> open, Func<ReadOptions, ShopSource> begin)
    {
        List<string> warnings = [];
        var options = given with
        {
            Warn = warnings.Add + given.Warn,
            Encoding = given.Encoding
                ?? (given.Recipe?.Encoding is { } page ? TextDecoder.Named(page, "The recipe") : null),
        };
        var source = begin(options) with
        {
            Added = [.. options.TablePaths.SelectMany(path => TableFiles.Read(open(path), options))],
        };
        if (options.MaintenancePath is { } table && open(table) is var file)
        {
            source = source with { Maintenance = (file.Name, TableFiles.Read(file, options)) };
        }

        var proposal = Interview.Hold(source, options);
        warnings = [.. warnings.Distinct()];
        string[] more = warnings.Count > MostWarnings ? [$"There are {warnings.Count - MostWarnings} more warnings."] : [];
        return warnings.Count == 0 ? proposal
            : With(proposal, instance => instance with { Warnings = [.. warnings.Take(MostWarnings), .. more] });
    }

    private static ShopSource SourceOf(InputFile file, ReadOptions options)
    {
        if (file.IsWorkbook && options.Format is null or InstanceFormat.Xlsx)
        {
            return new ShopSource(file.Name, TableFiles.Read(file, options)) { IsOneFile = true };
        }

        var text = TextDecoder.ToUtf8(file, options);
        bool isTable = options is { Format: null, Recipe.HasOperations: true } && !JsonCursor.Recognises(text);
        var basis = isTable ? null : ParseText(text, options);
        return new ShopSource(file.Name, basis is null ? [CsvFile.Read(text)] : []) { Basis = basis, IsOneFile = true };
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
        null => SeparatedJobShop.Read(text),
        _ => null,
    };
}
