using FjsspNfa.Checking;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Sheets;
using FjsspNfa.Model;
using FjsspNfa.Replanning;
using FjsspNfa.Reports.Excel;

namespace FjsspNfa.Cli;

/// <summary>Reads a command's files as the common options say.</summary>
internal sealed class InputFiles(Invocation line, Terminal terminal, Journal journal, OutputFiles outputs)
{
    public ReadOptions Options { get; set; } = line.ToReadOptions() with
    {
        Recipe = line.Get(TableOptions.Recipe) is { } path ? RecipeFile.Parse(Open(path, terminal)) : null,
        Format = line.Get(CommonOptions.Format),
        MaintenancePath = line.Get(CommonOptions.Maintenance),
        Encoding = line.Get(CommonOptions.Encoding),
        DecimalMark = line.Get(CommonOptions.DecimalMark),
        TypedNow = line.Get(SearchOptions.Now),
        IsForReplanning = line.Takes(SearchOptions.Now),
        Warn = journal.Warn,
        OpenWorkbook = WorkbookReader.Read,
    };

    public InputFile Open(string path) => Open(path, terminal);

    public Instance ReadInstance(string path) => Inspect(path).Instance;

    public InstanceReading Inspect(string path)
    {
        Rehearsal.StartFor(path);
        var proposal = InstanceFile.Propose(path, Options, Open);
        bool canAsk = terminal.IsInteractive && !line.Has(CommonOptions.Json)
            && !line.Inputs.Contains(Invocation.StandardInput);
        var reading = proposal.Reading ?? (canAsk ? Interview(path, proposal) : throw new UnansweredException(proposal));
        return path == Invocation.StandardInput && reading.Instance.Name == path
            ? reading with { Instance = reading.Instance with { Name = "input" } }
            : reading;
    }

    public Schedule ReadSchedule(InputFile file, Instance instance) =>
        DispatchReader.WithIdsOf(instance, ScheduleFile.Parse(file, Options with { Clock = instance.Clock }));

    public Schedule ReadEarlierPlan(string path, Instance instance) =>
        DispatchReader.WithIdsOf(
            instance, ScheduleFile.Parse(Open(path), Options with { Clock = instance.Clock, PrefersDates = true }));

    /// <summary>A shop and a plan of it. For a replanned one that is the shop with all that the plan carries.</summary>
    public (Instance Shop, Schedule Plan) ReadAsReplanned(string shopPath, Lazy<InputFile> planFile)
    {
        Options = Options with { IsForReplanning = true };
        var shop = ReadInstance(shopPath);
        var plan = ReadSchedule(planFile.Value, shop);
        if (plan.Now is null || (plan.Now == shop.Now && shop.HasAssumedWork))
        {
            return shop.Missing is [var (_, error), ..] ? throw error : (shop, plan);
        }

        return (Replanner.ShopOf(shop, plan), plan);
    }

    public Schedule? ReadValidSchedule(string? path, Instance instance)
    {
        if (path is null)
        {
            return null;
        }

        var file = Open(path);
        var schedule = ReadSchedule(file, instance);
        Checker.Check(instance, schedule).RequireValid(file.Name);
        return schedule;
    }

    private static InputFile Open(string path, Terminal terminal) =>
        path == Invocation.StandardInput ? InputFile.Read(terminal.Input, "standard input") : InputFile.Read(path);

    private InstanceReading Interview(string path, Proposal proposal)
    {
        var dialogue = new Dialogue(terminal, outputs);
        while (proposal.Reading is null)
        {
            var flags = dialogue.Ask(proposal)
                ?? throw new InputException("the tables were not read, since a question is open.");
            journal.Record($"Answered with {Answer.Spell(flags)}");
            Options = Options.With(flags);
            proposal = InstanceFile.Propose(path, Options, Open);
        }

        if (!line.Has(TableOptions.OutputRecipe))
        {
            dialogue.OfferToSave(proposal.Reading.Recipe);
        }

        return proposal.Reading;
    }
}
