using CommandLine;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Formats;
using FjsspNfa.Model;
using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Cli.Commands;

[Verb("generate", HelpText = "Make a random instance, or add maintenance to one.")]
[Syntax("", "--jobs 20 --machines 8 --operations 5-10 --flexibility 3 --seed 7 --output shop.json")]
internal sealed class GenerateCommand : InstanceWritingCommand
{
    [Option("from", MetaValue = "INSTANCE", HelpText = "Start from this instance instead of a random one.")]
    public string? From { get; set; }

    [Option("maintenance-pattern", MetaValue = "NAME", HelpText = "staggered: add three tasks to each machine by a fixed rule.")]
    public string? Pattern { get; set; }

    [Option("jobs", MetaValue = "N", HelpText = "Default: 10.")]
    public string? Jobs { get; set; }

    [Option("machines", MetaValue = "N", HelpText = "Default: 5.")]
    public string? Machines { get; set; }

    [Option("operations", MetaValue = "RANGE", HelpText = "Operations a job, as a number or a range like 3-8. Default: 5.")]
    public string? Operations { get; set; }

    [Option("flexibility", MetaValue = "MEAN", HelpText = "The mean number of eligible machines. Default: 2.")]
    public string? Flexibility { get; set; }

    [Option("durations", MetaValue = "RANGE", HelpText = "The operations' durations. Default: 1-20.")]
    public string? Durations { get; set; }

    [Option("maintenance-tasks", MetaValue = "RANGE", HelpText = "Random tasks a machine. Default: 1, or 0 with a pattern.")]
    public string? MaintenanceTasks { get; set; }

    [Option("maintenance-durations", MetaValue = "RANGE", HelpText = "The tasks' durations. Default: as for operations.")]
    public string? MaintenanceDurations { get; set; }

    [Option("window-slack", MetaValue = "RANGE", HelpText = "A window's latest end less its earliest end. Default: 10.")]
    public string? WindowSlack { get; set; }

    [Option("seed", MetaValue = "N", HelpText = "The same seed gives the same instance. Default: 1.")]
    public string? Seed { get; set; }

    protected override IEnumerable<string?> OtherInputs => [From];

    protected override Instance Produce(Context context)
    {
        bool hasPattern = Values.Keyword<MaintenancePattern>(Pattern, "--maintenance-pattern") is not null;
        string?[] recipe = [Jobs, Machines, Operations, Flexibility, Durations, MaintenanceTasks, MaintenanceDurations, WindowSlack, Seed];
        if (From is not null && (!hasPattern || recipe.Any(option => option is not null)))
        {
            throw new InputException("--from", "it goes with --maintenance-pattern staggered, and with no option for a random shop.");
        }

        if (From is null && Maintenance is not null)
        {
            throw new InputException("--maintenance", "it names a table to add to --from. For random tasks, use --maintenance-tasks.");
        }

        var instance = From is null ? RandomShop.Generate(Recipe(hasPattern)) : ReadInstance(From, context);
        return hasPattern ? StaggeredMaintenance.AddTo(instance) : instance;
    }

    protected override ExitCode WithoutOutput(Context context)
    {
        InstanceFile.WriteTo(context.Terminal.Output, Produce(context));
        return ExitCode.Done;
    }

    private ShopRecipe Recipe(bool hasPattern)
    {
        var defaults = new ShopRecipe();
        return new ShopRecipe
        {
            Jobs = Values.Whole(Jobs, "--jobs") ?? defaults.Jobs,
            Machines = Values.Whole(Machines, "--machines") ?? defaults.Machines,
            Operations = Values.Range(Operations, "--operations") ?? defaults.Operations,
            Flexibility = (double?)Values.Number(Flexibility, "--flexibility"),
            Durations = Values.Range(Durations, "--durations") ?? defaults.Durations,
            MaintenanceTasks = Values.Range(MaintenanceTasks, "--maintenance-tasks") ?? (hasPattern ? default : defaults.MaintenanceTasks),
            MaintenanceDurations = Values.Range(MaintenanceDurations, "--maintenance-durations"),
            WindowSlack = Values.Range(WindowSlack, "--window-slack") ?? defaults.WindowSlack,
            Seed = Values.Whole(Seed, "--seed") ?? defaults.Seed,
        };
    }
}
