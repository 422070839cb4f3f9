using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Guessing.Evidence;

/// <summary>What several recognisers ask of a table's headers.</summary>
internal static class HeadingFacts
{
    public static bool HasMachine(this Heading heading) => heading.Names(ShopRoles.Places);

    public static bool HasTime(this Heading heading) => heading.Names(ShopRoles.Times);

    public static bool HasSpan(this Heading heading) => heading.Names(Role.Start) && heading.Names(Role.End);

    /// <summary>"Task" may as well be a maintenance task's name.</summary>
    public static bool HasJob(this Heading heading) =>
        heading.Candidates(Role.Job).Exists(job => !heading[job.Column].Has(Concept.Task));

    public static bool HasStep(this Heading heading) =>
        heading.Candidates(Role.Operation).Exists(step => heading.HasJob() || !heading[step.Column].Has(Concept.Task));

    public static bool HasRoutes(this Heading heading) =>
        heading.HasJob() && (heading.HasStep() || (heading.HasMachine() && heading.HasTime()));

    /// <summary>Whether it has times of day on days of the week, and no dates.</summary>
    public static bool IsWeekly(this Heading heading) => heading.HasSpan()
        && (heading.Title.Has(Concept.Shift) || heading.First(Role.Days, cell => CellWeeks.DaysIn(cell.Text) is not null))
        && !heading.First(Role.Start, CellDates.LooksLikeDate) && !heading.First(Role.Date, CellDates.LooksLikeDate);

    /// <summary>Whether its name says that it lists machines, and says nothing that outweighs that.</summary>
    public static bool IsNamedMachines(this Heading heading) => heading.Title.Has(Concept.Machine | Concept.Centre)
        && !heading.Title.Has(Concept.Shift | Concept.Closed | Concept.Overtime | Concept.Maintenance | Concept.Setup);

    public static bool IsNamedPeople(this Heading heading) =>
        (heading.Title.Says(Term.Operator) || heading.Title.Says(Term.Skill))
        && !heading.Title.Has(Concept.Shift | Concept.Closed | Concept.Overtime);

    /// <summary>Whether the first value of the role's surest column fits.</summary>
    public static bool First(this Heading heading, Role role, Func<Cell, bool> fits) =>
        heading.Best(role) is { } column && heading.ValuesIn(column).Take(1).Any(fits);

    /// <summary>
    /// Whether a column's texts are among another table's. Small numbers are by chance, so they need the same header too.
    /// </summary>
    public static bool LinksTo(this Heading heading, int column, Heading other, int key) =>
        heading.Values(column).ShareIn(other.Values(key).Texts) > 0.5
        && (!heading.Values(column).AreNumbers || Cell.AreAlike(heading.Row[column].Text, other.Row[key].Text));

    /// <summary>A first column of row numbers, if each of those is among the names.</summary>
    public static int? IdOf(this Heading heading, IReadOnlySet<string> names) =>
        heading.FlagOf(0) is null && heading[0].Has(Concept.Id)
        && heading.Values(0) is { IsUnique: true, AreNumbers: true } ids
        && ids.Texts.IsSubsetOf(names) ? 0 : null;

    /// <summary>Whether a column has names, and most are among these.</summary>
    public static bool AreAmong(this ColumnValues values, IReadOnlySet<string> names) =>
        names.Count > 0 && values.AreNames && values.ShareIn(names) > 0.5;
}
