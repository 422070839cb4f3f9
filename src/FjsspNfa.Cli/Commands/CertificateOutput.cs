using System.Text.Json;
using FjsspNfa.Certificates;
using FjsspNfa.Certifying;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Cli.Commands;

/// <summary>What the commands that can write a certificate share.</summary>
internal sealed class CertificateOutput
{
    private const string NoSolver = "none";

    private static readonly Option<string> Folder =
        Option.Text("--certificate", "DIR", "Write evidence there that check-certificate can check.");

    private static readonly Option<string> Solver = Option.Input(
        "--sat-solver", "PATH",
        $"CaDiCaL, for a DRAT proof, or {NoSolver} for arithmetic alone. Default: cadical, if needed.");

    private readonly Context context;
    private Evidence? evidence;

    public CertificateOutput(Invocation line, Context context)
    {
        this.context = context;
        string? solver = line.Get(Solver);
        if (line.Get(Folder) is { } folder)
        {
            context.Outputs.Reserve(new CertificateFolder(folder).Paths());
            Request = new(folder) { SatSolver = solver == NoSolver ? null : solver, ArithmeticOnly = solver == NoSolver };
        }
        else if (solver is not null)
        {
            throw new InputException(Solver.Name, $"it is used only with {Folder.Name} DIR.");
        }
    }

    public static Option[] Options => [Folder, Solver];

    /// <summary>Null if no certificate is wanted.</summary>
    public CertificateOptions? Request { get; }

    public static void WriteFields(Utf8JsonWriter json, CertificateReport? report)
    {
        json.WriteString("claim", report?.Claim?.Keyword());
        json.WriteString("argument", report?.Argument?.Keyword());
        json.WriteDecimal("lowerBound", report?.LowerBound);
        json.WriteDecimal("witnessObjective", report?.WitnessObjective);
        json.WriteString("explanation", report?.Explanation);
    }

    /// <summary>Keeps the evidence for the output, and gives the answer.</summary>
    public T Take<T>(Certified<T> certified)
    {
        evidence = certified.Evidence;
        context.Outputs.HasFailed |= evidence.Report is null;
        if (evidence.Shortfall is { } shortfall)
        {
            string extent = evidence.Report?.LowerBound is { } bound ? $"Only the lower bound {bound.Text()}" : "Nothing";
            context.Journal.Warn($"{extent} is certified. {shortfall}");
        }

        return certified.Answer;
    }

    public void WriteField(Utf8JsonWriter json)
    {
        if (evidence is not null)
        {
            json.WriteObject("certificate", () =>
            {
                json.WriteString("folder", Request!.Folder);
                json.WriteBoolean("complete", evidence.Shortfall is null);
                json.WriteString("shortfall", evidence.Shortfall);
                WriteFields(json, evidence.Report);
                json.WriteSeconds(evidence.Seconds);
            });
        }
    }

    /// <summary>For people, after the answer.</summary>
    public void Print()
    {
        if (evidence?.Report is { } report && !context.WantsJson)
        {
            context.Terminal.Print($"\nThe certificate is in {Words.Printable(Request!.Folder)}.\n{InLines(report)}");
        }
    }

    public static string InLines(CertificateReport report) =>
        Words.Printable(report.Explanation).Replace(". ", ".\n", StringComparison.Ordinal);
}
