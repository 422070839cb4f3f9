using System.Text;
using FjsspNfa.Formats;

namespace FjsspNfa.Cli.Arguments;

/// <summary>The options of every command: how to read files, and what to show.</summary>
internal static class CommonOptions
{
    public static readonly Option<InstanceFormat?> Format = new(
        "--format", "NAME", Values.Keyword<InstanceFormat>,
        "The instance's format: json, fjs, fjsw, jobshop, dag, csv or xlsx. Default: by content.");

    public static readonly Option<string> Maintenance =
        Option.Input("--maintenance", "FILE", "A CSV or xlsx table of maintenance tasks to add.");

    public static readonly Option<Encoding> Encoding =
        new("--encoding", "NAME", TextDecoder.Named, "The encoding of text files, such as windows-1250.");

    public static readonly Option<char?> DecimalMark =
        new("--decimal-mark", "MARK", (text, flag) => TableFlags.DecimalMarkIn(text, flag),
            "point or comma, for numbers like 1,250 in tables.");

    public static readonly Option<bool> Json = Option.Switch("--json", "Print one JSON document and nothing else.");
    public static readonly Option<bool> Quiet = Option.Switch("--quiet", "Show no progress.");
    public static readonly Option<bool> Verbose =
        Option.Switch("--verbose", "Show details, with what runs and CP-SAT's own log.");
    public static readonly Option<string> LogFile =
        Option.Text("--log-file", "FILE", "Append progress and warnings to a file.");

    public static Option[] Common =>
        [Format, Maintenance, .. TableOptions.All, Encoding, DecimalMark, Json, Quiet, Verbose, LogFile];
}
