namespace FjsspNfa.Model;

/// <summary>
/// What a shop may have beyond jobs on machines. Each engine, bound and format says which of these it honours.
/// </summary>
[Flags]
internal enum Rules
{
    Maintenance = 1,

    /// <summary>Release dates, due dates or weights.</summary>
    OrderTerms = 2,

    Assemblies = 4,
    Waits = 8,
    Setups = 16,
    Calendars = 32,
    Now = 64,
    FixedWork = 128,

    /// <summary>People and tools, and the needs for them.</summary>
    Resources = 256,
    UnlimitedMachines = 512,

    /// <summary>Maintenance that needs resources.</summary>
    Crews = 1024,
    RecurringTasks = 2048,
    Services = 4096,
    Deadlines = 8192,
    OperationReleases = 16384,
    Pins = 32768,
}

internal static class RuleSets
{
    /// <summary>The paper's problem, with orders.</summary>
    public const Rules Paper = Rules.Maintenance | Rules.OrderTerms;

    /// <summary>Not "all": a new rule is honoured only by what names it.</summary>
    public const Rules Plant =
        Paper | Rules.Assemblies | Rules.Waits | Rules.Setups | Rules.Calendars | Rules.Now | Rules.FixedWork;

    public const Rules StaffedPlant = Plant | Rules.Resources | Rules.UnlimitedMachines;

    public const Rules MaintainedPlant = StaffedPlant | Rules.Crews | Rules.RecurringTasks | Rules.Services
        | Rules.Deadlines | Rules.OperationReleases | Rules.Pins;

    private static readonly (Rules Rule, string Name, Func<Instance, bool> IsIn)[] Known =
    [
        (Rules.Maintenance, "maintenance", shop => shop.Tasks.Any()),
        (Rules.Assemblies, "assemblies", shop => shop.Jobs.Any(job => job.After.Count > 0)),
        (Rules.Waits, "waits", shop => shop.Jobs.Any(job => job.Operations.Any(operation => operation.Wait > 0))),
        (Rules.Setups, "setups", shop => shop.HasSetups),
        (Rules.Calendars, "calendars", shop => shop.HasCalendars),
        (Rules.Now, "a \"now\"", shop => shop.Now > 0),
        (Rules.FixedWork, "fixed work", shop => shop.HasFixedWork),
        (Rules.Resources, "people and tools", shop => shop.Resources.Count > 0),
        (Rules.UnlimitedMachines, "unlimited machines", shop => shop.Machines.Any(machine => machine.Unlimited)),
        (Rules.Crews, "a crew for maintenance", shop => shop.Upkeep.Any(upkeep => upkeep.Needs.Count > 0)),
        (Rules.RecurringTasks, "recurring tasks", shop => shop.HasRecurringTasks),
        (Rules.Services, "services by use", shop => shop.Services.Any()),
        (Rules.Deadlines, "deadlines", shop => shop.Jobs.Any(job => job.Deadline is not null)),
        (Rules.OperationReleases, "releases of operations", shop => shop.Operations.Any(each => each.Release > 0)),
        (Rules.Pins, "pins", shop => shop.Operations.Any(operation => operation.Pinned is not null)),
        (Rules.OrderTerms, "the jobs' release dates, due dates or weights", shop => shop.HasOrderTerms),
    ];

    public static Rules Of(Instance instance) =>
        Known.Where(each => each.IsIn(instance)).Aggregate(default(Rules), (rules, each) => rules | each.Rule);

    /// <summary>The shop's rules that are not among these, as messages name them.</summary>
    public static List<string> MissedIn(this Rules honoured, Instance instance) =>
        [.. Known.Where(each => !honoured.HasFlag(each.Rule) && each.IsIn(instance)).Select(each => each.Name)];
}
