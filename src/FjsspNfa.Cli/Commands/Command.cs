using System.Reflection;
using CommandLine;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using FjsspNfa.Reports.Excel;

namespace FjsspNfa.Cli.Commands;

/// <summary>What one run of a command works with.</summary>
internal sealed record Context(Terminal Terminal, Journal Journal, OutputFiles Outputs);

/// <summary>The options that every command has, and the reading of its files.</summary>
internal abstract class Command
{
    private const string StandardInput = "-";

    [Option("format", MetaValue = "NAME", HelpText = "The instance's format: json, fjs, jobshop, csv or xlsx. Default: by content.")]
    public string? Format { get; set; }

    [Option("maintenance", MetaValue = "FILE", HelpText = "A CSV or xlsx table of maintenance tasks to add.")]
    public string? Maintenance { get; set; }

    [Option("encoding", MetaValue = "NAME", HelpText = "The encoding of text files, such as windows-1250.")]
    public string? Encoding { get; set; }

    [Option("decimal-mark", MetaValue = "MARK", HelpText = "point or comma, for numbers like 1,250 in tables.")]
    public string? DecimalMark { get; set; }

    [Option("json", HelpText = "Print one JSON document and nothing else.")]
    public bool Json { get; set; }

    [Option("quiet", HelpText = "Show no progress.")]
    public bool Quiet { get; set; }

    [Option("verbose", HelpText = "Show details, with CP-SAT's own log.")]
    public bool Verbose { get; set; }

    [Option("log-file", MetaValue = "FILE", HelpText = "Append progress and warnings to a file.")]
    public string? LogFile { get; set; }

    protected IReadOnlyList<string> Files { get; private set; } = [];

    protected IReadOnlyList<string> Arguments { get; private set; } = [];

    /// <summary>The input files that options name.</summary>
    protected virtual IEnumerable<string?> OtherInputs => [];

    private IEnumerable<string> Inputs => Files.Append(Maintenance).Concat(OtherInputs).OfType<string>();

    public void Accept(IReadOnlyList<string> files, IReadOnlyList<string> arguments)
    {
        (Files, Arguments) = (files, arguments);
        string[] expected = GetType().GetCustomAttribute<SyntaxAttribute>()!.Files.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string usage = $"Usage: fjssp {string.Join(' ', expected.Prepend(arguments[0]))} [options]";
        if (files.Count < expected.Count(name => name[0] != '['))
        {
            throw new InputException($"{expected[files.Count]} is missing. {usage}");
        }

        if (files.Count > expected.Length && !expected.Any(name => name.Contains("...", StringComparison.Ordinal)))
        {
            throw new InputException($"{Words.Quote(files[expected.Length])} is one argument too many. {usage}");
        }

        if (Inputs.Count(input => input == StandardInput) > 1)
        {
            throw new InputException("only one file can come from standard input.");
        }
    }

    public ExitCode Execute(Terminal terminal)
    {
        var outputs = new OutputFiles(Inputs, terminal);
        if (LogFile is not null)
        {
            outputs.Claim(LogFile);
        }

        using var journal = new Journal(terminal, Quiet, Verbose, LogFile);
        journal.Record($"fjssp {string.Join(' ', Arguments)}");
        try
        {
            var exitCode = Run(new Context(terminal, journal, outputs));
            return outputs.HasFailed ? ExitCode.BadInput : exitCode;
        }
        catch (Exception failure)
        {
            Action<string> log = failure is InputException ? journal.Record : journal.Detail;
            log(failure is InputException ? failure.Message : failure.ToString());
            throw;
        }
    }

    protected abstract ExitCode Run(Context context);

    protected static InputFile Open(string path, Context context) =>
        path == StandardInput ? InputFile.Read(context.Terminal.Input, "standard input") : InputFile.Read(path);

    /// <summary>Vets the files of a repeatable option.</summary>
    protected static string[] Claim(string? repeated, string[] kinds, Context context)
    {
        string[] paths = repeated?.Split(CommandLineReader.RepeatSeparator) ?? [];
        Array.ForEach(paths, path => context.Outputs.Claim(path, kinds));
        return paths;
    }

    protected ReadOptions Reading(Context context) => new()
    {
        Format = Values.Keyword<InstanceFormat>(Format, "--format"),
        MaintenancePath = Maintenance,
        Encoding = Encoding is null ? null : TextDecoder.Named(Encoding, "--encoding"),
        DecimalMark = DecimalMark switch
        {
            null => null,
            "point" or "." => '.',
            "comma" or "," => ',',
            _ => throw new InputException("--decimal-mark", $"{Words.Quote(DecimalMark)} is not point or comma."),
        },
        Warn = context.Journal.Warn,
        OpenWorkbook = WorkbookReader.Read,
    };

    protected Instance ReadInstance(string path, Context context)
    {
        var instance = InstanceFile.Parse(Open(path, context), Reading(context), Maintenance is null ? null : Open(Maintenance, context));
        return instance with { Name = instance.Name ?? (path == StandardInput ? "input" : Path.GetFileNameWithoutExtension(path)) };
    }

    protected Schedule ReadSchedule(InputFile file, Instance instance, Context context) =>
        DispatchList.WithIdsOf(instance, ScheduleFile.Parse(file, Reading(context)));

    /// <summary>With --json, a command that only writes files names them.</summary>
    protected ExitCode Wrote(IEnumerable<string> paths, Context context)
    {
        if (Json)
        {
            context.Terminal.PrintJson(json => Formats.Json.JsonOutput.WriteTexts(json, "outputs", paths));
        }

        return ExitCode.Done;
    }
}
