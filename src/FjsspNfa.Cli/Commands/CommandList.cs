using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Model;

namespace FjsspNfa.Cli.Commands;

/// <summary>Finds the command that the arguments name, or gives one message that says what is wrong with them.</summary>
internal static class CommandList
{
    public static IReadOnlyList<ICommand> All { get; } =
    [
        new SolveCommand(), new ServeCommand(), new ReplanCommand(), new PromiseCommand(), new AdviseCommand(),
        new InspectCommand(), new TemplateCommand(), new CheckCommand(), new VerifyCommand(),
        new CheckCertificateCommand(), new BoundCommand(), new ParetoCommand(), new BenchCommand(),
        new GenerateCommand(), new ConvertCommand(), new ReportCommand(),
    ];

    private static IEnumerable<string> Names => All.Select(command => command.Syntax.Name);

    /// <summary>Null if the arguments asked only for help or the version, which has then been printed.</summary>
    public static ICommand? Find(string[] arguments, Terminal terminal)
    {
        switch (arguments)
        {
            case []:
                throw new InputException($"a command is needed: {Words.List(Names, "or")}. Try \"fjssp --help\".");
            case ["--help" or "-h" or "help"]:
                terminal.Print(Help.Overview(All.Select(each => each.Syntax), terminal.Width));
                return null;
            case ["help" or "--help", var name, ..]:
                return Find([name, "--help"], terminal);
            case ["--version" or "version"] or [_, "--version"]:
                terminal.Print($"fjssp {RunInfo.CurrentVersion}");
                return null;
        }

        var command = All.FirstOrDefault(each => each.Syntax.Name == arguments[0]) ?? throw new InputException(
            $"{Words.Quote(arguments[0])} is not a command.{Words.Suggestion(arguments[0], [.. Names, "--help", "--version"])}"
            + " Try \"fjssp --help\".");
        if (arguments.TakeWhile(argument => argument != "--").Any(argument => argument is "--help" or "-h"))
        {
            terminal.Print(Help.Of(command.Syntax, terminal.Width));
            return null;
        }

        return command;
    }
}
