using System.Text.RegularExpressions;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Labels such as J1_O2 or O1,2, which hold both the job and the step.</summary>
internal static partial class JoinedLabels
{
    private const int LabelsToSample = 20;
    private const Concept OfStep = Concept.Operation | Concept.Task | Concept.Step;

    /// <summary>Whether all of a column's cells are such, and every job's steps begin with the same number.</summary>
    public static bool AreIn(Heading heading, int column)
    {
        var parts = heading.ValuesIn(column).Select(cell => Split(cell.Text)).TakeWhile(part => part is not null).ToList();
        if (parts.Count == 0 || parts.Count < heading.ValuesIn(column).Count())
        {
            return false;
        }

        // Under "Job", A-1 and A-2 are two jobs.
        bool namesSteps = heading.Row[column].IsBlank || heading[column].Has(OfStep);
        var jobs = parts.ToLookup(part => part!.Value.Job, part => part!.Value.Step);
        return (namesSteps || heading.ValuesIn(column).Take(LabelsToSample).All(HasWordForStep))
            && jobs.Count > 1 && jobs.Select(steps => LookAlikes.InNaturalOrder(steps).First()).Distinct().Count() == 1;
    }

    public static (string Job, string Step)? Split(string label) =>
        (Subscripts().Match(label) is { Success: true } match
            ? match
            : Shape().Match(label)) is { Success: true, Groups: var parts }
            ? (parts["number"].Success ? $"J{parts["number"]}" : parts["job"].Value, parts["step"].Value)
            : null;

    private static bool HasWordForStep(Cell cell) => new Phrase($"{Shape().Match(cell.Text).Groups["word"]}1").Has(OfStep);

    [GeneratedRegex(@"^O[_ (\[]?(?<number>[0-9]+)[-_,. ] ?(?<step>[0-9]+)[)\]]?$|^O_?(?<number>[0-9]{1,2})(?<step>[0-9])$")]
    private static partial Regex Subscripts();

    [GeneratedRegex(
        @"^(?<job>.{1,60}?)([-_ .,/:]{1,3}(?<word>\p{L}{0,12})|(?<=[0-9])(?<word>[Oo][Pp]?))[_ ]?(?<step>[0-9]+)$")]
    private static partial Regex Shape();
}
