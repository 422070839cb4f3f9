using FjsspNfa.Model;

namespace FjsspNfa.Formats.Headers;

/// <summary>What a column holds. <c>--column</c> and <c>inspect</c> spell these as keywords.</summary>
internal enum Role
{
    Ignore,
    Job,
    Product,
    Operation,
    OperationName,
    OperationId,
    Machine,

    /// <summary>Machines, of which a cell may list several.</summary>
    Eligible,

    /// <summary>The times of the one machine that the header names.</summary>
    Stage,
    WorkCentre,
    Count,
    Duration,
    PerPiece,
    Rate,
    Unit,
    Quantity,
    Release,
    Due,
    Weight,
    After,
    Predecessor,
    Route,
    Family,
    Setup,
    Wait,
    Pausable,
    EarliestStart,
    EarliestEnd,
    LatestStart,
    LatestEnd,
    TaskName,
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

    // Those from here on are known only by their exact headers.
    Criterion,
    ListedMachine,
    SetupStart,
    SetupFor,
    Resources,
    Instance,
    LowerBound,
    UpperBound,
}

/// <summary>The roles that a user may give to a column.</summary>
internal static class ShopRoles
{
    public static Role Parse(string keyword, string place) => Words.ParseKeyword(
        keyword.Replace("center", "centre", StringComparison.OrdinalIgnoreCase), place,
        Enum.GetValues<Role>().Where(role => role < Role.Criterion));
}
