using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>People with their skills, or a headcount for each skill. Some machine or some work must need them.</summary>
internal sealed class OperatorsKind : IKindRecogniser
{
    private const Concept OtherTables =
        Concept.Shift | Concept.Closed | Concept.Overtime | Concept.Maintenance | Concept.Progress;

    public TableKind Kind => TableKind.Operators;

    public Fit Judge(Heading heading, Known known)
    {
        bool isNamed = heading.IsNamedPeople();
        bool isOther = !isNamed && (heading.Title.Has(OtherTables) || heading.IsNamedMachines() || heading.HasTime());
        int? name = NameColumn(heading);
        if (heading.HasJob() || isOther || (name is null && !(heading.Names(Role.Skill) && heading.Names(Role.Count))))
        {
            return Fit.None;
        }

        bool isAskedFor = name is { } column && (heading.IsExact(column, Role.Operator)
            || heading.Columns.Any(each => (each == column || Leftovers.Describes(heading, each))
                && known.AskedFor(Role.Operator, Role.Needs).Overlaps(heading.Values(each).Texts)));
        bool HasOnlyMarks() =>
            heading.Names(Role.Operator) && heading.Columns.All(each => each == name || AreMarks(heading, each));
        return !known.HasSteps ? (isNamed || HasOnlyMarks() ? Fit.Named : Fit.None)
            : SkillColumn(heading, known, name) is not null || Marks(heading, known).Any() ? Fit.Certain
            : isAskedFor ? (isNamed ? Fit.Named : Fit.Loose)
            : Fit.None;
    }

    public Draft Propose(Heading heading, Known known)
    {
        var (draft, name) = (new Draft(heading, Kind), NameColumn(heading));
        if (name is { } column)
        {
            draft.Use(column, Role.Operator);
        }

        if ((SkillColumn(heading, known, name) ?? heading.Best(Role.Skill)) is { } skills)
        {
            draft.Use(skills, Role.Skill);
        }

        Marks(heading, known).Where(draft.IsFree).ToList().ForEach(mark => draft.Use(mark, Role.Tick));

        // A person's capacity in the tens is more likely hours, or a share of full time.
        return draft.AssignIf(Role.Count, values => values.AreNumbers)
            .AssignIf(Role.Capacity, values =>
                heading.IsExact(name ?? -1, Role.Operator) || values.All(text => text is [>= '1' and <= '4']))
            .AssignOwnHours();
    }

    private static int? NameColumn(Heading heading)
    {
        bool IsName(int column) =>
            heading[column].IsOnly(Concept.Id | Concept.Name) || (column == 0 && heading.Row[0].IsBlank);
        return heading.Candidates(Role.Operator).Select(each => each.Column)
            .Concat(
                heading.Columns.Where(column => IsName(column) && (heading.IsNamedPeople() || heading.Names(Role.Skill))))
            .Where(column =>
                heading.FlagOf(column) is not null || !heading.Names(Role.Skill) || !heading.Values(column).AreNumbers
                || heading[column].Has(Concept.Id))
            .Cast<int?>().FirstOrDefault();
    }

    private static HashSet<string> Wanted(Known known) =>
        [.. known.Machines, .. known.AskedFor(Role.Skill, Role.Operator)];

    /// <summary>
    /// The column that names machines, or skills that work asks for. Numbers need a header that says so too.
    /// </summary>
    private static int? SkillColumn(Heading heading, Known known, int? name)
    {
        var wanted = Wanted(known);
        bool SaysSo(int column) => Array.Exists([Role.Skill, .. ShopRoles.Places], role => heading.Best(role) == column);
        return heading.Columns.Where(column => column != name
                && (SaysSo(column) ? heading.Values(column).ShareIn(wanted) > 0 : heading.FlagOf(column) is null
                    && !Leftovers.Describes(heading, column) && heading.Values(column).AreAmong(wanted)))
            .OrderByDescending(SaysSo).Cast<int?>().FirstOrDefault();
    }

    private static IEnumerable<int> Marks(Heading heading, Known known) => Wanted(known) is var wanted
        ? heading.Columns.Where(column => heading.FlagOf(column) == Role.Tick
            || (wanted.Contains(heading.Row[column].Text) && AreMarks(heading, column)))
        : [];

    private static bool AreMarks(Heading heading, int column) =>
        heading.Values(column).Texts.All(text => Stages.IsTick(text) || Vocabulary.Means(text, Term.No));
}
