using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>Gives a table the kind for which most speaks.</summary>
internal static class KindChoice
{
    /// <summary>
    /// Each may go by the names in the tables of those before it. Which kind wins does not depend on the order.
    /// </summary>
    public static IReadOnlyList<IKindRecogniser> Recognisers { get; } =
    [
        new SettingsKind(), new WeightsKind(), new OrdersKind(), new DetailsKind(), new MachinesKind(),
        new MaintenanceKind(), new ToolsKind(), new OperatorsKind(), new SetupsKind(), new ShiftsKind(),
        new SpansKind(TableKind.Closed), new SpansKind(TableKind.Overtime), new ProgressKind(),
    ];

    /// <summary>Whether it is plainly of some kind, and so holds no operations.</summary>
    public static bool IsSideTable(Heading heading, Known known) =>
        Recognisers.Any(kind => kind.Judge(heading, known) > Fit.Loose);

    /// <summary>The kinds for which most speaks. There are several only in a tie.</summary>
    public static List<TableKind> Best(Heading heading, Known known) =>
        Recognisers.GroupBy(kind => kind.Judge(heading, known), kind => kind.Kind).Where(same => same.Key != Fit.None)
            .MaxBy(same => same.Key)?.ToList() ?? [];

    public static InputException Tie(Heading heading, List<TableKind> kinds) => heading.Error(
        $"the table could hold {Words.List(kinds.Select(kind => kind.Keyword()), "or")}.",
        [.. kinds.Select(kind => new Answer($"It holds {kind.Keyword()}", heading.Table.FlagFor(kind)))]);

    /// <summary>Why a table of no kind is not used.</summary>
    public static string ReasonToLeave(Heading heading, Known known) =>
        SetupsKind.IsTransport(heading, known) ? UnplannedRules.Transport
        : heading.Title.Says(Term.Stock) ? UnplannedRules.In(heading.Title)!
        : heading.Title.Has(Concept.Maintenance)
            ? $"As maintenance, it would need a duration and a time among {heading.Listed}."
        : heading.IsNamedPeople() ? "None of its skills is a machine or a work centre, and no work names its people."
        : $"Its kind is not known from {heading.Listed}.";
}
