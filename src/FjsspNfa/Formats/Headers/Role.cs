using FjsspNfa.Model;

namespace FjsspNfa.Formats.Headers;

/// <summary>What a column holds. Recipes, <c>--column</c> and <c>inspect</c> spell these as keywords.</summary>
internal enum Role
{
    Ignore,

    /// <summary>Text that holds no rule, in a table whose rows carry no labels.</summary>
    Note,

    /// <summary>Text that describes the row's step, order, machine or resource.</summary>
    Label,

    /// <summary>Among the rows of steps: text that describes their job.</summary>
    JobLabel,

    /// <summary>It only links the table to another.</summary>
    LinkKey,
    Job,
    Product,
    Operation,
    OperationName,
    OperationId,

    /// <summary>One label, such as J1_O2, for the job and the step.</summary>
    JobAndOperation,

    /// <summary>A step's own number, where the column of operations has positions.</summary>
    Number,
    Machine,

    /// <summary>As a flag: machines, of which a cell may list several.</summary>
    Eligible,

    /// <summary>The times of the one machine that the header names.</summary>
    Stage,

    /// <summary>Marks for the one machine, or the one skill, that the header names.</summary>
    Tick,
    WorkCentre,
    Count,
    Duration,
    PerPiece,
    Rate,
    Unit,
    Quantity,
    Release,
    Due,
    Deadline,
    Weight,
    After,
    Predecessor,
    Route,
    Family,
    Setup,
    Wait,
    MaterialDate,
    PinnedMachine,
    PinnedStart,
    Pausable,

    /// <summary>In a matrix: the setups to the family that the header names.</summary>
    SetupTo,

    /// <summary>The same, from that family.</summary>
    SetupFrom,
    Operator,

    /// <summary>Whose duration the row gives.</summary>
    Person,
    Skill,
    Tool,
    Needs,
    Pattern,
    Attended,
    Status,
    Speed,
    Capacity,
    Outside,

    /// <summary>With the next: a dated span outside which a machine does not work.</summary>
    AvailableFrom,
    AvailableUntil,

    /// <summary>With the next: the family that work which has left the shop left on a machine, and when.</summary>
    LeftFamily,
    LeftAt,
    EarliestStart,
    EarliestEnd,
    LatestStart,
    LatestEnd,
    TaskName,
    Every,
    Done,
    RunningHours,
    HoursSince,
    From,
    To,
    Days,
    Date,
    Start,
    End,
    Kind,
    ActualStart,
    ActualEnd,
    AssumedStart,
    AssumedEnd,
    Resources,
    QuantityDone,
    PlanStart,
    TimeZone,
    Now,
    Criterion,
    ListedMachine,

    // Those from here on belong to no shop.
    SetupStart,
    SetupFor,
    Pin,
    PinnedPerson,
    Reported,
    Use,
    Rest,
    Instance,
    LowerBound,
    UpperBound,
}

/// <summary>The roles that a shop's columns may have.</summary>
internal static class ShopRoles
{
    public static readonly Role[] Times = [Role.Duration, Role.PerPiece, Role.Rate];

    public static readonly Role[] Places = [Role.Machine, Role.WorkCentre];

    public static readonly Role[] Window = [Role.EarliestStart, Role.EarliestEnd, Role.LatestStart, Role.LatestEnd];

    public static readonly Role[] OfJob =
        [Role.Product, Role.Quantity, Role.Release, Role.Due, Role.Deadline, Role.Weight];

    public static readonly Role[] OfStep =
    [
        Role.Family, Role.Wait, Role.Pausable, Role.MaterialDate, Role.PinnedMachine, Role.PinnedStart, Role.Operator,
        Role.Skill, Role.Tool, Role.Needs, Role.Number,
    ];

    public static readonly Role[] OfLinks = [Role.After, Role.Predecessor];

    /// <summary>What a row that stands for a whole job may say.</summary>
    public static readonly Role[] OfOrder = [.. OfJob, .. OfLinks, Role.Family, Role.MaterialDate];

    public static Role Parse(string keyword, string place) => Words.ParseKeyword(
        keyword.Replace("center", "centre", StringComparison.OrdinalIgnoreCase), place,
        Enum.GetValues<Role>().Where(role => role < Role.SetupStart));

    /// <summary>Whether any number of columns may have it.</summary>
    public static bool IsShared(this Role role) =>
        role is Role.Ignore or Role.Note or Role.Label or Role.JobLabel or Role.LinkKey
        or Role.Stage or Role.Tick or Role.SetupTo or Role.SetupFrom;

    public static bool IsLength(this Role role) => role is Role.Duration or Role.PerPiece or Role.Rate or Role.Stage
        or Role.Setup or Role.Wait or Role.SetupTo or Role.SetupFrom or Role.Every or Role.RunningHours
        or Role.HoursSince;

    public static bool IsPoint(this Role role) => role is Role.Release or Role.Due or Role.Deadline or Role.MaterialDate
        or Role.AvailableFrom or Role.AvailableUntil or Role.PinnedStart
            or (>= Role.EarliestStart and <= Role.LatestEnd) or Role.Start or Role.End
        or (>= Role.ActualStart and <= Role.AssumedEnd) or Role.Now or Role.SetupStart or Role.LeftAt;

    public static bool IsNumber(this Role role) => role.IsLength() || role.IsPoint()
        || role is Role.Quantity or Role.QuantityDone or Role.Use or Role.Rest
        or Role.Weight or Role.Speed or Role.LowerBound or Role.UpperBound;
}
