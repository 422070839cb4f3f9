using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json.Nodes;
using FjsspNfa.Board;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Model;
using static FjsspNfa.Cli.Arguments.CommonOptions;
using static FjsspNfa.Cli.Arguments.SearchOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class ServeCommand : ICommand
{
    private static readonly Option<int?> Port =
        new("--port", "N", Values.Whole, "The port on loopback. Default: 0, which takes a free one.");

    private static readonly Option<bool> NoOpen = Option.Switch("--no-open", "Print the address, and open no browser.");

    private static readonly Option<string> State =
        Option.Text("--state", "DIR", "Where the board keeps its work. Default: in your application data.");

    public Syntax Syntax { get; } = new("serve", "Open the planning board in the browser.")
    {
        Files = ["[INSTANCE]", "[PLAN]"],
        Options =
        [
            Port, NoOpen, State, SearchMethod, Seed, Objective, Iterations, TimeLimit, ThreadCount,
            .. Common.Except([Maintenance]),
        ],
        Example = "week.xlsx",
    };

    private static string UsualState => Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "fjssp",
        "board");

    public ExitCode Run(Invocation line, Context context)
    {
        try
        {
            Serve(line, context).GetAwaiter().GetResult();
            return ExitCode.Done;
        }
        catch (RefusalException refusal)
        {
            throw new InputException(Words.Printable(refusal.Message), refusal);
        }
    }

    private static async Task Serve(Invocation line, Context context)
    {
        var options = OptionsOf(line, context);
        await using var server = await BoardServer.Start(options);
        using var interrupts = new Interrupts();
        if (context.WantsJson)
        {
            context.Terminal.Print(new JsonObject { ["url"] = server.Url }.ToJsonString());
        }
        else
        {
            context.Terminal.Print($"The board is at {server.Url}");
            context.Journal.Note($"Every step is saved in {Words.Printable(options.StateFolder)}. Ctrl-C ends it.");
        }

        if (!line.Has(NoOpen) && !TryToOpen(server.Url))
        {
            context.Journal.Warn("No browser could be started. Open the address yourself.");
        }

        await Task.Delay(Timeout.Infinite, interrupts.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static BoardOptions OptionsOf(Invocation line, Context context)
    {
        var (tables, recipe) = (line.All(TableOptions.Table), line.Get(TableOptions.Recipe));
        (Option Option, string? Text)[] others =
        [
            (Format, line.Get(Format)?.Keyword()), (Encoding, line.Get(Encoding)?.WebName),
            (DecimalMark, line.Get(DecimalMark)?.ToString()), (TableOptions.Pick, line.Get(TableOptions.Pick)),
        ];
        string[] flags =
        [
            .. line.TableFlags(),
            .. others.Where(each => each.Text is not null).SelectMany(each => new[] { each.Option.Name, each.Text! }),
        ];
        if (line.Files.Count == 0 && (tables.Length + flags.Length > 0 || recipe is not null))
        {
            throw new InputException("the options for tables need an INSTANCE to read.");
        }

        return new(line.Get(State) ?? UsualState)
        {
            Port = (line.Get(Port) ?? 0) is >= 0 and <= ushort.MaxValue and var port
                ? port
                : throw new InputException(Port.Name, $"a port is a number from 0 to {ushort.MaxValue}."),
            Search = line.ToSolverOptions(context.Journal.Detail),
            Files = line.Files is [var shop, ..]
                ? new(shop, tables, Plan: line.Files.ElementAtOrDefault(1), recipe, flags)
                : null,
            Log = failure =>
            {
                context.Journal.Warn(failure.Message);
                context.Journal.Detail(failure.ToString());
            },
        };
    }

    private static bool TryToOpen(string url)
    {
        // The browser's own messages must not get into standard output, which may be JSON.
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo(url) { UseShellExecute = true }
            : new("/bin/sh", ["-c", "\"$0\" \"$1\" >/dev/null 2>&1", OperatingSystem.IsMacOS() ? "open" : "xdg-open", url]);
        try
        {
            using var opener = Process.Start(start);
            return opener?.WaitForExit(TimeSpan.FromSeconds(2)) != true || opener.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
