using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;
using FjsspNfa.Replanning;
using FjsspNfa.Reports;
using FjsspNfa.Solving;
using static FjsspNfa.Cli.Arguments.CommonOptions;

namespace FjsspNfa.Cli.Commands;

/// <summary>What one run of a command works with, set up as the common options say.</summary>
internal sealed class Context
{
    private readonly Invocation line;
    private string? opening;

    private Context(Invocation line, Terminal terminal, Journal journal, OutputFiles outputs)
    {
        (this.line, Terminal, Journal, Outputs) = (line, terminal, journal, outputs);
        Inputs = new InputFiles(line, terminal, journal, outputs);
    }

    public Terminal Terminal { get; }

    public Journal Journal { get; }

    public InputFiles Inputs { get; }

    public OutputFiles Outputs { get; }

    /// <summary>Of the plan's outputs. It is known once the shop is read.</summary>
    public ReportOptions Span { get; private set; } = new();

    public bool WantsJson => line.Has(Json);

    public static ExitCode Execute(ICommand command, Invocation line, Terminal terminal)
    {
        var outputs = new OutputFiles(line.Inputs, terminal);
        outputs.Claim(line.All(LogFile));
        using var journal = new Journal(terminal, line.Has(Quiet), line.Has(Verbose), line.Get(LogFile));
        journal.Record($"fjssp {string.Join(' ', line.Arguments)}");
        try
        {
            var exitCode = command.Run(line, new Context(line, terminal, journal, outputs));
            return outputs.HasFailed ? ExitCode.BadInput : exitCode;
        }
        catch (Exception failure)
        {
            bool isOfInput = failure is InputException or UnansweredException;
            Action<string> log = isOfInput ? journal.Record : journal.Detail;
            log(isOfInput ? failure.Message : failure.ToString());
            throw;
        }
    }

    /// <summary>The first file's instance, and the options for a search of it.</summary>
    public (Instance Instance, SolverOptions Options) ReadSearch()
    {
        var options = line.ToSolverOptions(Journal.Detail);
        var reading = Inputs.Inspect(line.Files[0]);
        var instance = reading.Instance;
        ReadSpan(instance);
        opening = reading.Tables.Count > 0 ? ReadingText.Line(reading) : null;
        return (instance, options with { Start = Inputs.ReadValidSchedule(line.Get(SearchOptions.Start), instance) });
    }

    public void ReadSpan(Instance instance) => Span = SpanFlags.Read(line, instance, Inputs.Options.DateOrder);

    /// <summary>The same with the second file's plan, and what the flags say of today.</summary>
    /// <param name="defaultsToPlansNow">Whether it will do that no time has passed since the plan was made.</param>
    public (Instance Instance, Schedule Earlier, ReplanOptions Options) ReadReplan(bool defaultsToPlansNow)
    {
        Rehearsal.StartRepair(line.Files[1], line.Has(ReplanFlags.Pin));
        var (instance, search) = ReadSearch();
        var earlier = Inputs.ReadEarlierPlan(line.Files[1], instance);
        decimal? now = defaultsToPlansNow ? Math.Max(instance.Now ?? 0, earlier.Now ?? 0) : instance.Now;
        var options = new ReplanFlags(line, instance, Inputs.Options.DateOrder).ToOptions(now);
        return (instance, earlier, options with { Search = search });
    }

    /// <summary>Says once how the tables were read. That waits for the search, so that a refusal prints nothing.</summary>
    public void Open()
    {
        if (opening is { } text)
        {
            Action<string> say = WantsJson ? Journal.Note : each => Terminal.Print(each);
            opening = null;
            say(text);
        }
    }

    /// <summary>Says on the live line what is being waited for.</summary>
    public void Announce(string work) => Terminal.Status(Journal.IsQuiet ? "" : work);

    /// <summary>With --json, a command that only writes files names them.</summary>
    public ExitCode Wrote(IEnumerable<string> paths)
    {
        if (WantsJson)
        {
            Terminal.PrintJson(json => json.WriteTexts("outputs", paths));
        }

        return ExitCode.Done;
    }
}
