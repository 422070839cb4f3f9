using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Cli.Commands;

/// <summary>What the commands whose product is a plan do with it.</summary>
internal static class ResultOutput
{
    public static readonly Option<string> Output = Option.Outputs("Save the result as .json, .csv, .xlsx, .html or .svg.");

    public static Option[] Options => [Output, .. SpanFlags.All];

    /// <summary>Shows the progress, and keeps the JSON outputs fresh.</summary>
    public static SolveMonitor Monitor(this Context context, string[] paths, Instance instance, Interrupts interrupts)
    {
        string[] jsonPaths = [.. paths.Where(path => OutputFiles.KindOf(path) == PlanFiles.Json)];
        var monitor = new SolveMonitor(
            context.Terminal, context.Journal, jsonPaths, context.Open)
        { Times = new(instance.Clock) };

        // A large shop can take over a second for its first plan, and Ctrl-C does not wait for that.
        bool isQuick = !instance.IsLarge;
        interrupts.IsWorthWaiting = () => isQuick || monitor.HasPlan;
        return monitor;
    }

    public static void Save(
        this Context context, string[] paths, Instance instance, Result result, CancellationToken signal)
    {
        context.Journal.Warn(result.Warnings);
        context.Outputs.GiveWayTo(signal);
        PlanFiles.WriteAll(paths, instance, result, context.Outputs, context.Journal, context.Span);
    }

    public static ExitCode Print(
        this Context context, Instance instance, Result result, CertificateOutput? certificate = null)
    {
        context.Open();
        if (context.WantsJson && result is { Status: SolveStatus.Infeasible, Reason: { } reason }
            && reason.Contains("--soft"))
        {
            context.Journal.Note(reason);
        }

        if (context.WantsJson)
        {
            context.Terminal.PrintJson(json =>
            {
                ResultJsonWriter.WriteFields(json, result);
                certificate?.WriteField(json);
            });
        }
        else
        {
            ResultText.Print(context.Terminal, instance, result, context.Span);
            certificate?.Print();
        }

        return result.Status switch
        {
            SolveStatus.Infeasible or SolveStatus.Breached => ExitCode.ProvedNo,
            SolveStatus.Unknown => ExitCode.Undecided,
            _ => ExitCode.Done,
        };
    }
}
