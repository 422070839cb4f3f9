using System.Globalization;
using System.Reflection;
using CommandLine;
using FjsspNfa.Cli.Commands;
using FjsspNfa.Cli.Output;
using FjsspNfa.Model;

namespace FjsspNfa.Cli.Arguments;

/// <summary>Turns the arguments into a command, or into one message that says what is wrong with them.</summary>
internal static class CommandLineReader
{
    /// <summary>Joins the values of a repeated option. No argument can contain it.</summary>
    public const char RepeatSeparator = '\0';

    public static IReadOnlyList<Type> Commands { get; } =
    [
        typeof(SolveCommand), typeof(CheckCommand), typeof(VerifyCommand), typeof(BoundCommand), typeof(ParetoCommand),
        typeof(BenchCommand), typeof(GenerateCommand), typeof(ConvertCommand), typeof(ReportCommand),
    ];

    /// <summary>Null if the arguments asked only for help or the version, which has then been printed.</summary>
    public static Command? Read(string[] arguments, Terminal terminal)
    {
        switch (arguments)
        {
            case []:
                throw new InputException($"a command is needed: {Words.List(Commands.Select(NameOf), "or")}. Try \"fjssp --help\".");
            case ["--help" or "-h" or "help"]:
                terminal.Print(Help.Overview(terminal.Width));
                return null;
            case ["help" or "--help", var name, ..]:
                return Read([name, "--help"], terminal);
            case ["--version" or "version"] or [_, "--version"]:
                terminal.Print($"fjssp {RunInfo.CurrentVersion}");
                return null;
        }

        var type = Commands.FirstOrDefault(command => NameOf(command) == arguments[0]) ?? throw new InputException(
            $"{Words.Quote(arguments[0])} is not a command.{Words.Suggestion(arguments[0], Commands.Select(NameOf).Concat(["--help", "--version"]))} Try \"fjssp --help\".");
        if (arguments.TakeWhile(argument => argument != "--").Any(argument => argument is "--help" or "-h"))
        {
            terminal.Print(Help.Of(type, terminal.Width));
            return null;
        }

        return Bind(type, arguments);
    }

    public static string NameOf(Type command) => command.GetCustomAttribute<VerbAttribute>()!.Name;

    public static IEnumerable<(PropertyInfo Property, OptionAttribute Option)> OptionsOf(Type command) =>
        from property in command.GetProperties()
        let option = property.GetCustomAttribute<OptionAttribute>()
        where option is not null
        select (property, option);

    /// <summary>
    /// CommandLineParser lets a repeatable option swallow the files after it, and takes a value that starts with a dash
    /// for an option. So files are set aside here, and each option is handed over with its value attached.
    /// </summary>
    private static Command Bind(Type type, string[] arguments)
    {
        var known = OptionsOf(type).ToDictionary(each => "--" + each.Option.LongName, each => each.Property);
        Dictionary<string, string?> given = [];
        List<string> files = [];
        for (var rest = new Queue<string>(arguments[1..]); rest.TryDequeue(out string? argument);)
        {
            if (argument == "--")
            {
                files.AddRange(rest);
                break;
            }

            if (argument is not ['-', _, ..])
            {
                files.Add(argument);
                continue;
            }

            string[] parts = argument.Split('=', 2);
            var property = known.GetValueOrDefault(parts[0]) ?? throw new InputException(
                $"{arguments[0]} has no option {Words.Quote(parts[0])}.{Words.Suggestion(parts[0], known.Keys)} Try \"fjssp {arguments[0]} --help\".");
            string? value = ValueOf(parts, property.PropertyType == typeof(bool), rest);
            given[parts[0]] = !given.TryGetValue(parts[0], out string? earlier) || value is null ? value
                : property.IsDefined(typeof(RepeatableAttribute)) ? earlier + RepeatSeparator + value
                : throw new InputException(parts[0], "it is given twice.");
        }

        using var parser = new Parser(settings => settings.ParsingCulture = CultureInfo.InvariantCulture);
        var tokens = given.Select(pair => pair.Value is null ? pair.Key : $"{pair.Key}={pair.Value}").Prepend(arguments[0]);
        var command = parser.ParseArguments(tokens, type).Value as Command
            ?? throw new InputException($"the options cannot be understood. Try \"fjssp {arguments[0]} --help\".");
        command.Accept(files, arguments);
        return command;
    }

    private static string? ValueOf(string[] parts, bool isSwitch, Queue<string> rest)
    {
        if (isSwitch)
        {
            return parts.Length == 1 ? null : throw new InputException(parts[0], "it takes no value.");
        }

        string? value = parts.Length == 2 ? parts[1] : rest.TryPeek(out string? next) && !next.StartsWith("--", StringComparison.Ordinal) ? rest.Dequeue() : null;
        return string.IsNullOrWhiteSpace(value) ? throw new InputException(parts[0], "it needs a value.") : value;
    }
}

/// <summary>Marks an option that may be given more than once.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class RepeatableAttribute : Attribute;

/// <summary>A command's files and an example of it, for its help.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class SyntaxAttribute(string files, string example) : Attribute
{
    /// <summary>Names as in a usage line: optional in brackets, repeatable with dots.</summary>
    public string Files => files;

    public string Example => example;
}
