using System.Diagnostics;
using System.Text;
using System.Text.Json;
using FjsspNfa.Cli;
using FjsspNfa.Cli.Output;

namespace FjsspNfa.Tests.Support;

/// <summary>Runs the command line.</summary>
internal static class Fjssp
{
    public static Outcome Run(params string[] arguments) => Pipe("", arguments);

    public static Outcome Pipe(string input, params string[] arguments) => On(input, (stdin, output, error) => new Terminal(stdin, output, error), arguments);

    /// <summary>With somebody at a terminal, who types these lines.</summary>
    public static Outcome Typing(string lines, params string[] arguments) =>
        On(lines, (input, output, error) => new Terminal(input, output, error) { IsInteractive = true }, arguments);

    public static Outcome OnScreen(int width, bool hasColour, params string[] arguments) =>
        On("", (input, output, error) => new Terminal(input, output, error) { Width = width, IsScreen = true, HasColour = hasColour }, arguments);

    /// <summary>A process of its own, for what depends on signals and pipes.</summary>
    public static Process Start(params string[] arguments) => Process.Start(StartInfo(arguments))!;

    /// <summary>A process of its own that finds no other program.</summary>
    public static Outcome RunWithoutPath(params string[] arguments) => RunWith(("PATH", ""), arguments);

    /// <summary>A process of its own with another value of an environment variable.</summary>
    public static Outcome RunWith((string Name, string Value) variable, params string[] arguments)
    {
        var start = StartInfo(arguments);
        start.Environment[variable.Name] = variable.Value;
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output, error.Result);
    }

    private static ProcessStartInfo StartInfo(string[] arguments) =>
        new("dotnet", [typeof(Program).Assembly.Location, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };

    private static Outcome On(string input, Func<Stream, Stream, Stream, Terminal> terminal, string[] arguments)
    {
        using MemoryStream stdin = new(Encoding.UTF8.GetBytes(input)), output = new(), error = new();
        int exit = (int)Program.Run(arguments, terminal(stdin, output, error));
        return new Outcome(exit, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }
}

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Output);

    public decimal Number(string field) => Json.GetProperty(field).GetDecimal();

    public string? Text(string field) => Json.GetProperty(field).GetString();

    public Outcome Exits(int expected)
    {
        Assert.True(ExitCode == expected, $"Exit code {ExitCode}, not {expected}.\n{Error}\n{Output}");
        return this;
    }

    /// <summary>
    /// Exit code 2, nothing on standard output, and one message that has all the words, perhaps with choices.
    /// </summary>
    public void IsRefusedWith(params string[] words)
    {
        Assert.Empty(Exits(2).Output);
        string message = Assert.Single(
            Error.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            line => !line.StartsWith("  ", StringComparison.Ordinal)
                && !line.StartsWith("Run it again", StringComparison.Ordinal));
        Assert.All(words, word => Assert.Contains(word, message));
    }
}
