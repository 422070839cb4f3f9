using FjsspNfa.Cli.Arguments;
using FjsspNfa.Formats;
using FjsspNfa.Model;
using FjsspNfa.Studies.Generation;
using static FjsspNfa.Cli.Arguments.CommonOptions;

namespace FjsspNfa.Cli.Commands;

internal sealed class GenerateCommand : ICommand
{
    private static readonly Option<string> From =
        Option.Input("--from", "INSTANCE", "Start from this instance instead of a random one.");

    private static readonly Option<MaintenancePattern?> Pattern = new(
        "--maintenance-pattern", "NAME", Values.Keyword<MaintenancePattern>,
        "staggered: add three tasks to each machine by a fixed rule.");

    private static readonly Option<decimal?> DueFactor = new(
        "--due-factor", "F", Values.Number, "Make each job due at F times its work, and weigh the jobs 4, 2 and 1.");

    private static readonly Option<bool> Plant = Option.Switch(
        "--plant", "A dated plant in minutes, with orders, shifts, changeovers, assemblies and weekly maintenance.");

    private static readonly Option<int?> Jobs = new("--jobs", "N", Values.Whole, "Default: 10.");

    private static readonly Option<int?> Machines = new(
        "--machines", "N", Values.Whole, "Default: 5; in a plant, one for 18 jobs.");

    private static readonly Option<IntRange?> Operations =
        new("--operations", "RANGE", Values.Range,
            "Operations a job, as a number or a range like 3-8. Default: 5; in a plant, 3-8.");

    private static readonly Option<decimal?> Flexibility =
        new("--flexibility", "MEAN", Values.Number, "The mean number of eligible machines. Default: 2.");

    private static readonly Option<IntRange?> Durations =
        new("--durations", "RANGE", Values.Range, "The operations' durations. Default: 1-20; in a plant, 15-240.");

    private static readonly Option<IntRange?> Tasks =
        new("--maintenance-tasks", "RANGE", Values.Range, "Random tasks a machine. Default: 1, or 0 with a pattern.");

    private static readonly Option<IntRange?> TaskDurations =
        new("--maintenance-durations", "RANGE", Values.Range, "The tasks' durations. Default: as for operations.");

    private static readonly Option<IntRange?> WindowSlack =
        new("--window-slack", "RANGE", Values.Range, "A window's latest end less its earliest end. Default: 10.");

    private static readonly Option<int?> People = new(
        "--people", "N", Values.Whole,
        "Durations by person; in a plant, about N operators and setters with shifts and skills, and fixtures.");

    private static readonly Option<int?> Seed =
        new("--seed", "N", Values.Whole, "The same seed gives the same instance. Default: 1.");

    private static readonly Option[] OfRandomShop =
        [Plant, Jobs, Machines, Operations, Flexibility, Durations, Tasks, TaskDurations, WindowSlack, People, Seed];

    public Syntax Syntax { get; } = new("generate", "Make a random instance, or add maintenance or due dates to one.")
    {
        Files = [],
        Options =
        [
            From, Pattern, DueFactor, .. OfRandomShop,
            InstanceOutput.Output, InstanceOutput.MaintenanceOutput, InstanceOutput.Lossy, .. Common,
        ],
        Example = "--jobs 20 --machines 8 --operations 5-10 --flexibility 3 --seed 7 --output shop.json",
    };

    public ExitCode Run(Invocation line, Context context)
    {
        if (line.Has(InstanceOutput.Output))
        {
            return InstanceOutput.WriteInstance(() => Produce(line, context), line, context);
        }

        InstanceFile.WriteTo(context.Terminal.Output, Produce(line, context));
        return ExitCode.Done;
    }

    private static Instance Produce(Invocation line, Context context)
    {
        if (line.Has(From) && (!(line.Has(Pattern) || line.Has(DueFactor)) || OfRandomShop.Any(line.Has)))
        {
            throw new InputException(
                From.Name, "it goes with --maintenance-pattern staggered or --due-factor, and with no option for a random shop.");
        }

        if (!line.Has(From) && line.Has(CommonOptions.Maintenance))
        {
            throw new InputException(
                "--maintenance", "it names a table to add to --from. For random tasks, use --maintenance-tasks.");
        }

        if (line.Has(Plant) && Array.Find<Option>([Tasks, TaskDurations, WindowSlack], line.Has) is { } unused)
        {
            throw new InputException(unused.Name, "it does not go with --plant, whose maintenance is weekly.");
        }

        if (line.Get(People) is { } wanted && (wanted < 1 || wanted > Limits.Resources.Most))
        {
            throw new InputException(People.Name, $"it takes a number from 1 to {Numbers.Grouped(Limits.Resources.Most)}.");
        }

        var instance = line.Get(From) is { } path ? context.Inputs.ReadInstance(path)
            : line.Has(Plant) ? RandomPlant.Generate(Recipe(line))
            : RandomShop.Generate(Recipe(line));
        if (line.Get(People) is { } people && new RandomStaff(instance, people, Recipe(line).Seed) is var staff)
        {
            instance = line.Has(Plant) ? staff.AsInAPlant() : staff.WithDurationsByPerson();
        }

        instance = line.Has(Pattern) ? StaggeredMaintenance.AddTo(instance) : instance;
        return line.Get(DueFactor) is { } factor ? DueDates.AddTo(instance, factor) : instance;
    }

    private static ShopRecipe Recipe(Invocation line)
    {
        var defaults = line.Has(Plant) ? ShopRecipe.OfPlant(line.Get(Jobs) ?? new ShopRecipe().Jobs) : new ShopRecipe();
        return new ShopRecipe
        {
            Jobs = line.Get(Jobs) ?? defaults.Jobs,
            Machines = line.Get(Machines) ?? defaults.Machines,
            Operations = line.Get(Operations) ?? defaults.Operations,
            Flexibility = (double?)line.Get(Flexibility),
            Durations = line.Get(Durations) ?? defaults.Durations,
            MaintenanceTasks = line.Get(Tasks) ?? (line.Has(Pattern) ? default : defaults.MaintenanceTasks),
            MaintenanceDurations = line.Get(TaskDurations),
            WindowSlack = line.Get(WindowSlack) ?? defaults.WindowSlack,
            Seed = line.Get(Seed) ?? defaults.Seed,
        };
    }
}
