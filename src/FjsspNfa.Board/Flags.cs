using System.Text.RegularExpressions;

namespace FjsspNfa.Board;

/// <summary>The library's messages name the flags of the command line, where the board has controls.</summary>
internal static partial class Flags
{
    private static readonly (string Advice, string OnTheBoard)[] Sentences =
    [
        (" With --soft, solve gives a plan that breaks as little as it can.", ""),
        ("Give --plan-start DATE, or a Settings table with a row Plan start.", "When does it start?"),
        ("--move-running", "\"Move running work\""),
    ];

    public static string AsControls(string message)
    {
        message = Sentences.Aggregate(
            message, (text, each) => text.Replace(each.Advice, each.OnTheBoard, StringComparison.Ordinal));
        return AnyFlag().Replace(Role().Replace(message, "ive it the role \"$1\""), " the option \"$1\"");
    }

    public static bool AreIn(string message) => AnyFlag().IsMatch(message);

    [GeneratedRegex("""ive --column "?([a-z-]+)=([^"]*"|\S*[^\s.])""")]
    private static partial Regex Role();

    [GeneratedRegex(" --([a-z][a-z-]*[a-z])")]
    private static partial Regex AnyFlag();
}
