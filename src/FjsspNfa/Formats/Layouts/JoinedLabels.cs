using System.Text.RegularExpressions;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Labels such as J1_O2 or O1,2, which hold both the job and the step.</summary>
internal static partial class JoinedLabels
{
    public static (string Job, string Step)? Split(string label) =>
        Packed().Match(label) is { Success: true, Groups: var packed }
            ? ($"{packed["letter"]}{packed["job"]}", packed["step"].Value) :
        (Subscripts().Match(label) is { Success: true } match
            ? match
            : Shape().Match(label)) is { Success: true, Groups: var parts }
            ? (parts["number"].Success ? $"J{parts["number"]}" : parts["job"].Value, parts["step"].Value)
            : null;

    /// <summary>The letters before the step's number.</summary>
    public static string WordIn(string label) => Shape().Match(label).Groups["word"].Value;

    /// <summary>Two digits for the job and two for the step, as in j0102.</summary>
    [GeneratedRegex("^(?<letter>[jJ])(0(?<job>[0-9])|(?<job>[1-9][0-9]))(?<step>[0-9]{2})$")]
    private static partial Regex Packed();

    [GeneratedRegex(@"^O[_ (\[]?(?<number>[0-9]+)[-_,. ] ?(?<step>[0-9]+)[)\]]?$|^O_?(?<number>[0-9]{1,2})(?<step>[0-9])$")]
    private static partial Regex Subscripts();

    [GeneratedRegex(
        @"^(?<job>.{1,60}?)([-_ .,/:]{1,3}(?<word>\p{L}{0,12})|(?<=[0-9])(?<word>[Oo][Pp]?))[_ ]?(?<step>[0-9]+)$")]
    private static partial Regex Shape();
}
