using System.Text.Json;
using FjsspNfa.Certifying;
using FjsspNfa.Checking;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;
using FjsspNfa.Proofs;
using FjsspNfa.Reports;
using static FjsspNfa.Cli.Arguments.CommonOptions;
using static FjsspNfa.Cli.Arguments.SearchOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class VerifyCommand : ICommand
{
    private static readonly Option<Claim> Claimed =
        new("--claim", "LIST", Values.ParseClaim, "Instead of a schedule: values of the criteria, or objective=VALUE.");

    private static readonly Option<string> Output =
        Option.Outputs("Save the witness as .json, .csv, .xlsx, .html or .svg.");

    public Syntax Syntax { get; } = new("verify", "Decide whether a schedule, or a claim, is optimal.")
    {
        Files = ["INSTANCE", "[SCHEDULE]"],
        Options =
        [
            Claimed, Objective, FrontCriteria with { Help = $"For the word on Pareto optimality. {FrontCriteria.Help}" },
            SearchMethod, Output, .. CertificateOutput.Options,
            ExportModel with { Help = $"{ExportModel.Help} For an impossible claim it has the claim's limits." },
            Seed, Start, TimeLimit, ThreadCount, .. Common,
        ],
        Example = "rajkumar-10x10.json --claim makespan=9,max-workload=7,total-workload=60",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        var claim = line.Get(Claimed);
        if ((claim is null) == (line.Files.Count < 2))
        {
            throw new InputException("verify takes either a schedule or --claim, such as --claim makespan=18.");
        }

        string[] paths = context.Outputs.Claim(line.All(Output), PlanFiles.Kinds);
        string? modelPath = context.Outputs.Claim(line.All(ExportModel)).FirstOrDefault();
        var certificate = new CertificateOutput(line, context);
        var (instance, options) = context.ReadSearch();
        var schedule = line.Files.Count < 2
            ? null
            : context.Inputs.ReadSchedule(context.Inputs.Open(line.Files[1]), instance);
        if (schedule is not null && Checker.Check(instance, schedule) is { IsValid: false } report)
        {
            return CheckCommand.Print(
                instance, report, instance.WeightsOr(options.Weights), context.Terminal, context.WantsJson);
        }

        using var interrupts = new Interrupts();
        context.Announce("Looking for a better schedule and for a proof...");
        var stop = interrupts.Token;
        var verification = (certificate.Request, claim) switch
        {
            (null, null) => Verifier.VerifySchedule(instance, schedule!, options, stop),
            (null, _) => Verifier.VerifyClaim(instance, claim, options, stop),
            ({ } request, null) => certificate.Take(Certifier.VerifySchedule(instance, schedule!, request, options, stop)),
            ({ } request, _) => certificate.Take(Certifier.VerifyClaim(instance, claim, request, options, stop)),
        };
        context.Journal.Warn(verification.Warnings);
        context.Outputs.GiveWayTo(stop);
        PlanFiles.WriteAll(paths, instance, verification.Witness, context.Outputs, context.Journal);
        if (modelPath is not null && verification.LowerBound is not null)
        {
            var within = verification.Verdict == Verdict.Impossible ? claim : null;
            context.Outputs.Attempt(modelPath, () => ModelExport.Write(instance, modelPath, options, within));
        }

        Print(verification, instance, certificate, context);
        return verification.Verdict switch
        {
            Verdict.Optimal => ExitCode.Done,
            Verdict.Undecided => ExitCode.Undecided,
            _ => ExitCode.ProvedNo,
        };
    }

    private static void WriteFields(Utf8JsonWriter json, Verification verification)
    {
        json.WriteString("verdict", verification.Verdict.Keyword());
        json.WriteString("explanation", verification.Explanation);
        json.WriteDecimal("claimedObjective", verification.ClaimedObjective);
        json.WritePropertyName("paretoOptimal");
        json.WriteRawValue(verification.ParetoOptimal switch { true => "true", false => "false", null => "null" });
        json.WriteDecimal("lowerBound", verification.LowerBound);
        json.WriteString("boundSource", verification.BoundSource);
        json.WriteObjects("conflict", verification.Conflict, value =>
        {
            json.WriteString("criterion", value.Criterion.FieldName());
            json.WriteDecimal("claimed", value.Claimed);
            json.WriteDecimal("lowerBound", value.LowerBound);
            json.WriteDecimal("best", value.Best);
        });
        json.WriteTexts("warnings", verification.Warnings);
        if (verification.Witness is { } witness)
        {
            json.WriteObject("witness", () => ResultJsonWriter.WriteFields(json, witness));
        }
        else
        {
            json.WriteNull("witness");
        }
    }

    private static void Print(Verification verification, Instance instance, CertificateOutput certificate, Context context)
    {
        var terminal = context.Terminal;
        if (context.WantsJson)
        {
            terminal.PrintJson(json =>
            {
                WriteFields(json, verification);
                certificate.WriteField(json);
            });
            return;
        }

        terminal.Print(verification.Explanation.Replace(". ", ".\n", StringComparison.Ordinal));
        if (verification.Witness is { Schedule: not null } witness)
        {
            ResultText.PrintChart(terminal, PlanView.Of(instance, witness));
        }

        certificate.Print();
    }
}
