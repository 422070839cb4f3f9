using FjsspNfa.Cli.Arguments;

namespace FjsspNfa.Cli.Commands;

internal interface ICommand
{
    Syntax Syntax { get; }

    ExitCode Run(Invocation line, Context context);
}
