using FjsspNfa.Cli.Arguments;
using FjsspNfa.Model;
using static FjsspNfa.Cli.Arguments.CommonOptions;
using static FjsspNfa.Cli.Arguments.SearchOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class ConvertCommand : ICommand
{
    public Syntax Syntax { get; } = new("convert", "Write an instance in another format.")
    {
        Files = ["INSTANCE"],
        Options =
        [
            Objective with { Help = "Store these weights, such as makespan=2,total-workload=1." },
            InstanceOutput.Output, InstanceOutput.MaintenanceOutput, InstanceOutput.Lossy, .. Common,
        ],
        Example = "mk01.txt --output mk01.xlsx",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        Instance Produce()
        {
            var instance = context.Inputs.ReadInstance(line.Files[0]);
            return instance with { Weights = line.Get(Objective) ?? instance.Weights };
        }

        return line.Has(InstanceOutput.Output)
            ? InstanceOutput.WriteInstance(Produce, line, context)
            : throw new InputException("convert needs --output FILE, whose extension chooses the format.");
    }
}
