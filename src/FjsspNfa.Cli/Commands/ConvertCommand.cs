using CommandLine;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Model;

namespace FjsspNfa.Cli.Commands;

[Verb("convert", HelpText = "Write an instance in another format.")]
[Syntax("INSTANCE", "mk01.txt --output mk01.xlsx")]
internal sealed class ConvertCommand : InstanceWritingCommand
{
    [Option("weights", MetaValue = "LIST", HelpText = "Store these weights, such as makespan=2,total-workload=1.")]
    public string? Weights { get; set; }

    protected override Instance Produce(Context context)
    {
        var instance = ReadInstance(Files[0], context);
        return instance with { Weights = Values.ParseWeights(Weights) ?? instance.Weights };
    }

    protected override ExitCode WithoutOutput(Context context) => throw new InputException("convert needs --output FILE, whose extension chooses the format.");
}
