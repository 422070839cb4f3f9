namespace FjsspNfa.Cli.Arguments;

/// <summary>An option as the help shows it. Options of one name are the same option, whatever their help.</summary>
/// <param name="Name">With its dashes.</param>
/// <param name="ValueName">What stands for its value in the help; null for a switch.</param>
/// <param name="Help">One or two sentences.</param>
internal abstract record Option(string Name, string? ValueName, string Help)
{
    public bool IsRepeatable { get; init; }

    /// <summary>Whether the value is a file that is read, and so must never be overwritten.</summary>
    public bool IsInput { get; init; }

    public static Option<bool> Switch(string name, string help) => new(name, null, (_, _) => true, help);

    public static Option<string> Text(string name, string valueName, string help) =>
        new(name, valueName, (text, _) => text, help);

    public static Option<string> Input(string name, string valueName, string help) =>
        Text(name, valueName, help) with { IsInput = true };

    public static Option<string> Outputs(string help) =>
        Text("--output", "FILE", $"{help} Repeatable.") with { IsRepeatable = true };

    public abstract object? ValueOf(string text);
}

/// <summary>
/// An option with the type of its value. <c>Parse</c> takes the text, and the option's name for its errors.
/// </summary>
internal sealed record Option<T>(string Name, string? ValueName, Func<string, string, T> Parse, string Help)
    : Option(Name, ValueName, Help)
{
    public override object? ValueOf(string text) => Parse(text, Name);
}
