namespace FjsspNfa.Cli.Arguments;

/// <summary>All that a command takes.</summary>
internal sealed record Syntax(string Name, string Summary)
{
    /// <summary>Names as in a usage line: optional in brackets, repeatable with dots.</summary>
    public required string[] Files { get; init; }

    public required Option[] Options { get; init; }

    /// <summary>What follows the command's name in the help's example.</summary>
    public required string Example { get; init; }

    public string Usage => $"Usage: fjssp {string.Join(' ', Files.Prepend(Name))} [options]";
}
