using System.Diagnostics;
using FjsspNfa.Certificates;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Formats.Json;
using FjsspNfa.Reports;
using static FjsspNfa.Cli.Arguments.CommonOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class CheckCertificateCommand : ICommand
{
    public Syntax Syntax { get; } = new("check-certificate", "Say what a certificate proves about a shop.")
    {
        Files = ["INSTANCE", "DIR"],
        Options = [.. Common],
        Example = "mk01.txt proof",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        var instance = context.Inputs.ReadInstance(line.Files[0]);
        context.Announce("Checking the certificate...");
        var clock = Stopwatch.StartNew();
        var report = CertificateChecker.Check(instance, line.Files[1]);
        if (report.Weights is { } weights && instance.WeightsOr(null) is var own && weights != own)
        {
            context.Journal.Warn(
                $"The certificate's objective is not the instance's own, which is {PlanView.Formula(own)}.");
        }

        if (context.WantsJson)
        {
            context.Terminal.PrintJson(json =>
            {
                json.WriteBoolean("valid", report.IsValid);
                CertificateOutput.WriteFields(json, report);
                if (report.Weights is not null)
                {
                    json.WriteWeights(report.Weights);
                }

                json.WriteSeconds(clock.Elapsed.TotalSeconds);
            });
        }
        else
        {
            context.Terminal.Print(CertificateOutput.InLines(report));
        }

        return report.IsValid ? ExitCode.Done : ExitCode.ProvedNo;
    }
}
