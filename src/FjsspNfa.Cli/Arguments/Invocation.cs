using FjsspNfa.Model;

namespace FjsspNfa.Cli.Arguments;

/// <summary>The arguments of one command, with each option parsed into its type.</summary>
/// <remarks>
/// CommandLineParser cannot do this part: it lets a repeatable option swallow the files after it, takes a value that
/// starts with a dash for an option, and reads 1,5 as 15.
/// </remarks>
internal sealed class Invocation
{
    public const string StandardInput = "-";

    private readonly Syntax syntax;
    private readonly List<(Option Option, object? Value)> given = [];
    private readonly List<string> files = [];

    /// <param name="syntax">What the command takes.</param>
    /// <param name="arguments">The command's name, and all that follows it.</param>
    public Invocation(Syntax syntax, IReadOnlyList<string> arguments)
    {
        (this.syntax, Arguments) = (syntax, arguments);
        for (var rest = new Queue<string>(arguments.Skip(1)); rest.TryDequeue(out string? argument);)
        {
            if (argument == "--")
            {
                files.AddRange(rest);
                break;
            }

            if (argument is ['-', _, ..])
            {
                ReadOption(argument.Split('=', 2), rest);
            }
            else
            {
                files.Add(argument);
            }
        }

        CountFiles();
    }

    public IReadOnlyList<string> Arguments { get; }

    public IReadOnlyList<string> Files => files;

    /// <summary>The files, and those that options name for reading.</summary>
    public IEnumerable<string> Inputs =>
        files.Concat(given.Where(each => each.Option.IsInput).Select(each => (string)each.Value!));

    public bool Takes(Option option) => syntax.Options.Contains(option);

    public bool Has(Option option) => given.Exists(each => each.Option.Name == option.Name);

    /// <summary>Null, or false, for an option that was not given.</summary>
    public T? Get<T>(Option<T> option) => All(option).FirstOrDefault();

    public T[] All<T>(Option<T> option) =>
        [.. given.Where(each => each.Option.Name == option.Name).Select(each => (T)each.Value!)];

    private static string TextOf(Option option, string? attached, Queue<string> rest)
    {
        if (option.ValueName is null)
        {
            return attached is null ? "" : throw new InputException(option.Name, "it takes no value.");
        }

        bool isNext =
            attached is null && rest.TryPeek(out string? next) && !next.StartsWith("--", StringComparison.Ordinal);
        string? text = isNext ? rest.Dequeue() : attached;
        return string.IsNullOrWhiteSpace(text) ? throw new InputException(option.Name, "it needs a value.") : text;
    }

    private void ReadOption(string[] nameAndValue, Queue<string> rest)
    {
        string name = nameAndValue[0];
        var option = Array.Find(syntax.Options, each => each.Name == name) ?? throw new InputException(
            $"{syntax.Name} has no option {Words.Quote(name)}.{Words.Suggestion(name, syntax.Options.Select(each => each.Name))}"
            + $" Try \"fjssp {syntax.Name} --help\".");
        string text = TextOf(option, nameAndValue.ElementAtOrDefault(1), rest);
        if (Has(option) && option is { IsRepeatable: false, ValueName: not null })
        {
            throw new InputException(name, "it is given twice.");
        }

        given.Add((option, option.ValueOf(text)));
    }

    private void CountFiles()
    {
        string[] expected = syntax.Files;
        if (files.Count < expected.Count(name => name[0] != '['))
        {
            throw new InputException($"{expected[files.Count]} is missing. {syntax.Usage}");
        }

        if (files.Count > expected.Length && !expected.Any(name => name.Contains("...", StringComparison.Ordinal)))
        {
            throw new InputException($"{Words.Quote(files[expected.Length])} is one argument too many. {syntax.Usage}");
        }

        if (Inputs.Count(input => input == StandardInput) > 1)
        {
            throw new InputException("only one file can come from standard input.");
        }
    }
}
