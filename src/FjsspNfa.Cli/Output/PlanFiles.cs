using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Model;
using FjsspNfa.Reports;

namespace FjsspNfa.Cli.Output;

/// <summary>Writes a plan in the format that the file's extension names.</summary>
internal static class PlanFiles
{
    public const string Json = ".json";

    public static string[] Kinds => [Json, .. ReportFile.Extensions];

    /// <summary>Only JSON can say that there is no schedule; the other formats are then left as they are.</summary>
    public static void WriteAll(
        IEnumerable<string> paths, Instance instance, Result? result, OutputFiles outputs, Journal journal,
        ReportOptions? span = null)
    {
        // JSON is the quickest and the one to resume from, so it goes first.
        foreach (string path in paths.OrderBy(path => OutputFiles.KindOf(path) != Json))
        {
            if (result is not null && OutputFiles.KindOf(path) == Json)
            {
                outputs.Attempt(path, () => WriteJson(path, result));
            }
            else if (result?.Schedule is not null)
            {
                outputs.Attempt(path, () => ReportFile.WriteView(path, PlanView.Of(instance, result, span)));
            }
            else
            {
                journal.Warn($"{path} is not written, because there is no schedule.");
            }
        }
    }

    public static void WriteJson(string path, Result result) => AtomicFile.Write(path, stream => ResultFile.WriteTo(stream, result));
}
