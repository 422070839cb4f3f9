using CommandLine;
using FjsspNfa.Cli.Output;
using FjsspNfa.Model;

namespace FjsspNfa.Cli.Commands;

/// <summary>The options of the commands whose product is an instance.</summary>
internal abstract class InstanceWritingCommand : Command
{
    [Option("output", MetaValue = "FILE", HelpText = "The file to write: .json, .fjs, .dzn, .csv or .xlsx.")]
    public string? Output { get; set; }

    [Option("maintenance-output", MetaValue = "FILE", HelpText = "With CSV: a second .csv file, for the maintenance.")]
    public string? MaintenanceOutput { get; set; }

    [Option("lossy", HelpText = "Write the file even if its format cannot keep the names or the weights.")]
    public bool Lossy { get; set; }

    protected abstract Instance Produce(Context context);

    protected abstract ExitCode WithoutOutput(Context context);

    protected sealed override ExitCode Run(Context context)
    {
        if (Output is null)
        {
            return WithoutOutput(context);
        }

        string[] paths = [.. Claim(Output, InstanceFiles.Kinds, context), .. Claim(MaintenanceOutput, [".csv"], context)];
        new InstanceFiles(Produce(context), Output, MaintenanceOutput).Write(Lossy, context.Journal);
        return Wrote(paths, context);
    }
}
