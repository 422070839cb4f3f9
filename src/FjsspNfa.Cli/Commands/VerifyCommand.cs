using System.Text.Json;
using CommandLine;
using FjsspNfa.Checking;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;
using FjsspNfa.Proofs;
using FjsspNfa.Solving;

namespace FjsspNfa.Cli.Commands;

[Verb("verify", HelpText = "Decide whether a schedule, or a claim, is optimal.")]
[Syntax("INSTANCE [SCHEDULE]", "rajkumar-10x10.json --claim makespan=9,max-workload=7,total-workload=60")]
internal sealed class VerifyCommand : QuestionCommand
{
    [Option("claim", MetaValue = "LIST", HelpText = "Instead of a schedule: values of the criteria, or objective=VALUE.")]
    public string? ClaimText { get; set; }

    [Option("weights", MetaValue = "LIST", HelpText = WeightsHelp)]
    public string? Weights { get; set; }

    [Option("method", MetaValue = "NAME", HelpText = MethodHelp)]
    public string? Method { get; set; }

    [Repeatable]
    [Option("output", MetaValue = "FILE", HelpText = "Save the witness as .json, .csv, .xlsx, .html or .svg. Repeatable.")]
    public string? Output { get; set; }

    [Option("export-model", MetaValue = "FILE", HelpText = ExportHelp + " For an impossible claim it has the claim's limits.")]
    public string? ExportModel { get; set; }

    protected override ExitCode Run(Context context)
    {
        if ((ClaimText is null) == (Files.Count < 2))
        {
            throw new InputException("verify takes either a schedule or --claim, such as --claim makespan=18.");
        }

        string[] paths = Claim(Output, PlanFiles.Kinds, context);
        Claim(ExportModel, [], context);
        var (instance, options) = Prepare(context, Weights);
        options = options with { Method = Values.Keyword<Method>(Method, "--method") ?? options.Method };
        var schedule = Files.Count < 2 ? null : ReadSchedule(Open(Files[1], context), instance, context);
        if (schedule is not null && Checker.Check(instance, schedule) is { IsValid: false } report)
        {
            return CheckCommand.Print(report, instance.WeightsOr(options.Weights), context.Terminal, Json);
        }

        using var interrupts = new Interrupts();
        var claim = ClaimText is null ? null : Values.ParseClaim(ClaimText);
        context.Terminal.Status(Quiet ? "" : "Looking for a better schedule and for a proof...");
        var verification = claim is null
            ? Verifier.VerifySchedule(instance, schedule!, options, interrupts.Token)
            : Verifier.VerifyClaim(instance, claim, options, interrupts.Token);
        context.Journal.Warn(verification.Warnings);
        PlanFiles.WriteAll(paths, instance, verification.Witness, context.Outputs, context.Journal);
        if (ExportModel is not null && verification.LowerBound is not null)
        {
            context.Outputs.Attempt(ExportModel, () => ModelExport.Write(instance, ExportModel, options, verification.Verdict == Verdict.Impossible ? claim : null));
        }

        Print(verification, instance, context.Terminal);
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

    private void Print(Verification verification, Instance instance, Terminal terminal)
    {
        if (Json)
        {
            terminal.PrintJson(json => WriteFields(json, verification));
            return;
        }

        terminal.Print(verification.Explanation.Replace(". ", ".\n", StringComparison.Ordinal));
        if (verification.Witness?.Schedule is { } schedule)
        {
            ResultText.PrintChart(terminal, instance, schedule);
        }
    }
}
