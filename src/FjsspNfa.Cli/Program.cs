using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Commands;
using FjsspNfa.Cli.Output;
using FjsspNfa.Model;

namespace FjsspNfa.Cli;

internal enum ExitCode
{
    Done = 0,
    ProvedNo = 1,
    BadInput = 2,
    Undecided = 3,
    InternalError = 4,
}

internal static class Program
{
    public static ExitCode Run(string[] arguments, Terminal terminal)
    {
        try
        {
            return CommandList.Find(arguments, terminal) is { } command
                ? Context.Execute(command, new Invocation(command.Syntax, arguments), terminal)
                : ExitCode.Done;
        }
        catch (UnansweredException open)
        {
            QuestionText.Lines(open.Proposal).ToList().ForEach(terminal.Tell);
            return ExitCode.BadInput;
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Tell($"fjssp: {failure.Message}");
            return ExitCode.BadInput;
        }
        catch (Exception failure)
        {
            terminal.Tell($"fjssp: internal error: {failure.GetBaseException().Message} With --verbose the details are shown.");
            return ExitCode.InternalError;
        }
    }

    private static int Main(string[] arguments) => (int)Interrupts.Guard(() => Run(arguments, Terminal.OfProcess()));
}
