using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Model;

namespace FjsspNfa.Cli.Commands;

/// <summary>Where the commands whose product is an instance write it.</summary>
internal static class InstanceOutput
{
    public static readonly Option<string> Output =
        Option.Text("--output", "FILE", "The file to write: .json, .fjs, .dzn, .csv or .xlsx.");

    public static readonly Option<string> MaintenanceOutput =
        Option.Text("--maintenance-output", "FILE", "With CSV: a second .csv file, for the maintenance.");

    public static readonly Option<bool> Lossy =
        Option.Switch("--lossy", "Write the file even if its format cannot keep the names or the weights.");

    /// <summary>Vets the paths before the instance is produced.</summary>
    public static ExitCode WriteInstance(Func<Instance> produce, Invocation line, Context context)
    {
        string[] paths =
        [
            .. context.Outputs.Claim(line.All(Output), InstanceFiles.Kinds),
            .. context.Outputs.Claim(line.All(MaintenanceOutput), ".csv"),
        ];
        new InstanceFiles(produce(), paths[0], line.Get(MaintenanceOutput)).Write(line.Has(Lossy), context.Journal);
        return context.Wrote(paths);
    }
}
