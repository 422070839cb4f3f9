using FjsspNfa.Formats.Headers;

namespace FjsspNfa.Formats.Sheets;

/// <summary>What the writer and the reader of dispatch lists must spell alike.</summary>
internal static class DispatchWords
{
    // In the column Activity.
    public const string OperationActivity = "operation", MaintenanceActivity = "maintenance", ServiceActivity = "service";
    public const string DownActivity = "down", OvertimeActivity = "overtime", NowActivity = "now";
    public const string Past = "past ";

    // In the column Pin.
    public const string PinInPlace = "x", PinToMachine = "machine", PinOfShop = "in the shop", Unpinned = "unpinned";
    public const string AnyTime = "any time";

    /// <summary>In the column of reports: work that has begun by the plan alone.</summary>
    public const string Assumed = "assumed";

    public const string PinHeader = "Pin", NumberHeader = "Routing step";
    public const string DueHeader = "Order due", FromHeader = "Comes from", NextHeader = "Goes to";
    public const string ReportHeader = "Times reported", FamilyHeader = "Leaves family", UseHeader = "Counts as use";
    public const string RestHeader = "Only the rest", PersonHeader = "Pinned person";

    /// <summary>The headers that mean something only in a dispatch list.</summary>
    public static IReadOnlyDictionary<string, Role> OwnHeaders { get; } = new Dictionary<string, Role>
    {
        [PinHeader] = Role.Pin,
        [PersonHeader] = Role.PinnedPerson,
        [NumberHeader] = Role.Number,
        [DueHeader] = Role.Label,
        [FromHeader] = Role.Label,
        [NextHeader] = Role.Label,
        [ReportHeader] = Role.Reported,
        [FamilyHeader] = Role.Family,
        [UseHeader] = Role.Use,
        [RestHeader] = Role.Rest,
    };
}
