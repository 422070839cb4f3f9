using System.Text;
using System.Text.Json;
using FjsspNfa.Formats.Json;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using Spectre.Console;
using Table = Spectre.Console.Table;

namespace FjsspNfa.Cli.Output;

/// <summary>The three standard streams and what they can show. No control character in a name gets through.</summary>
internal sealed class Terminal(Stream input, Stream output, Stream error)
{
    private const int RedirectedWidth = 100;
    private const int NarrowestWidth = 20;

    private readonly Lock gate = new();
    private int statusLength;
    private TextReader? answers;

    public Stream Input => input;

    public Stream Output => output;

    public int Width { get; init; } = RedirectedWidth;

    /// <summary>Whether standard output is a screen, so that wide tables have to be folded.</summary>
    public bool IsScreen { get; init; }

    public bool HasColour { get; init; }

    /// <summary>Whether standard error is a screen on which a line can be redrawn.</summary>
    public bool IsLive { get; init; }

    /// <summary>Whether somebody can type an answer to what standard error shows.</summary>
    public bool IsInteractive { get; init; }

    public static Terminal OfProcess()
    {
        bool isDumb = Environment.GetEnvironmentVariable("TERM") == "dumb";
        bool isScreen = !Console.IsOutputRedirected, isLive = !Console.IsErrorRedirected && !isDumb;
        if (OperatingSystem.IsWindows() && (isScreen || isLive))
        {
            CodePage.UseUtf8();
        }

        return new Terminal(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError())
        {
            IsScreen = isScreen,
            IsLive = isLive,
            IsInteractive = !Console.IsInputRedirected && !Console.IsErrorRedirected,
            Width = (isScreen || isLive) && Console.WindowWidth > 0 ? Math.Max(NarrowestWidth, Console.WindowWidth) : RedirectedWidth,
            HasColour = isScreen && !isDumb && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
        };
    }

    /// <summary>Lines of the result, on standard output.</summary>
    public void Print(string text = "") => Write(output, Safe(text) + "\n");

    /// <summary>Styled pieces of lines, on standard output.</summary>
    public void Print(IEnumerable<(string Text, Color? Background)> pieces)
    {
        if (!HasColour)
        {
            Print(string.Concat(pieces.Select(piece => piece.Text)));
            return;
        }

        Render(pieces.Aggregate(
            new Paragraph(),
            (paragraph, piece) => paragraph.Append(Safe(piece.Text), piece.Background is { } colour ? new Style(Color.Grey0, colour) : Style.Plain)).Append("\n"));
    }

    public void Print(Sheet sheet)
    {
        var rows = sheet.Rows.ToList();
        var table = new Table().Border(TableBorder.None);
        foreach (var (header, sample) in rows[0].Zip(rows[^1]))
        {
            table.AddColumn(new TableColumn(new Text(header.Text, new Style(decoration: Decoration.Bold))) { Alignment = sample.Kind == CellKind.Number ? Justify.Right : Justify.Left }.PadRight(2));
        }

        rows[1..].ForEach(row => table.AddRow(row.Select(cell => new Text(Words.Printable(cell.Text)))));
        Render(table);
    }

    public void PrintJson(Action<Utf8JsonWriter> writeFields)
    {
        Status("");
        JsonOutput.Write(output, writeFields);
    }

    /// <summary>A message on standard error. If even that cannot be written, nobody is left to tell.</summary>
    public void Tell(string message)
    {
        try
        {
            Write(error, Words.Printable(message) + "\n");
        }
        catch (IOException)
        {
        }
    }

    /// <summary>Asks on standard error, and gives the line that is typed. Null at the end of the input.</summary>
    public string? Ask(string prompt)
    {
        Write(error, Words.Printable(prompt));
        answers ??= new StreamReader(input, Encoding.UTF8);
        return answers.ReadLine()?.Trim();
    }

    /// <summary>Replaces the live line on standard error. Anything else that is written wipes it.</summary>
    public void Status(string text)
    {
        lock (gate)
        {
            text = Words.Printable(text);
            text = text[..Math.Min(text.Length, Width - 1)];
            if (IsLive && text.Length + statusLength > 0)
            {
                error.Write(Encoding.UTF8.GetBytes($"\r{text.PadRight(statusLength)}\r"));
                statusLength = text.Length;
            }
        }
    }

    private static string Safe(string text) => string.Join('\n', text.ReplaceLineEndings("\n").Split('\n').Select(Words.Printable));

    private void Render(Spectre.Console.Rendering.IRenderable renderable)
    {
        using var text = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = !HasColour ? AnsiSupport.No : OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
            ColorSystem = HasColour ? ColorSystemSupport.EightBit : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = IsScreen ? Width : 10 * RedirectedWidth;
        console.Write(renderable);
        Write(output, text.ToString());
    }

    private void Write(Stream stream, string text)
    {
        lock (gate)
        {
            Status("");
            stream.Write(Encoding.UTF8.GetBytes(text));
        }
    }
}
