using CommandLine.Text;

namespace FjsspNfa.Cli.Arguments;

/// <summary>The help texts, made from the commands' syntax and wrapped to the terminal.</summary>
internal static class Help
{
    private const int WidestHelp = 100;
    private const int NarrowestColumn = 30;

    public static string Overview(IEnumerable<Syntax> commands, int width) => string.Join(
        '\n',
        [
            Wrap("fjssp schedules flexible job shops whose machines need maintenance within time windows, and proves how good the schedule is.", width),
            "",
            Columns(commands.Select(command => (command.Name, command.Summary)), width),
            "",
            "Example:",
            "  fjssp solve week12.xlsx --output plan.html",
            "",
            Wrap("\"fjssp COMMAND --help\" lists a command's options. Exit codes: 0 done or yes, 1 a proved no, 2 bad usage or input, 3 undecided, 4 internal error.", width),
        ]);

    public static string Of(Syntax command, int width) => string.Join(
        '\n',
        [
            Wrap(command.Usage, width),
            "",
            Wrap(command.Summary, width),
            "",
            Columns(command.Options.Select(option => ($"{option.Name} {option.ValueName}".TrimEnd(), option.Help)), width),
            "",
            "Example:",
            $"  fjssp {command.Name} {command.Example}",
        ]);

    private static string Wrap(string text, int width, int indent = 0) =>
        new TextWrapper(text).WordWrap(Math.Min(width, WidestHelp) - indent - 1).Indent(indent).ToText();

    /// <summary>Descriptions stand beside their terms, or below them on a narrow terminal.</summary>
    private static string Columns(IEnumerable<(string Term, string Description)> entries, int width)
    {
        var all = entries.ToList();
        int indent = all.Max(entry => entry.Term.Length) + 4;
        return string.Join('\n', all.Select(entry => width - indent >= NarrowestColumn
            ? $"  {entry.Term}".PadRight(indent) + Wrap(entry.Description, width, indent).TrimStart()
            : $"  {entry.Term}\n{Wrap(entry.Description, width, 6)}"));
    }
}
