using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>Asks where a reading that the headers allow would give a shop that makes no sense.</summary>
internal static class Soundness
{
    /// <summary>No stage usually takes so many times as long as another.</summary>
    private const int WidestRatio = 200;

    private const decimal LongestTinyTime = 0.1m;
    private const int LeastDozens = 24;

    /// <summary>
    /// Without an operation column the rows are the steps, unless an unknown column would make other ones.
    /// </summary>
    public static void AskAboutSteps(Draft draft)
    {
        var (heading, job) = (draft.Heading, draft[Role.Job]);
        bool Rises(int column) => KeyColumns.ByJob(heading, column, job)
            .TrueForAll(labels => labels.SequenceEqual(LookAlikes.InNaturalOrder(labels.Distinct())));
        int doubtful = job < 0 || draft.Has(Role.Operation) ? -1 : draft.Free.FirstOrDefault(
            column => !heading[column].IsKnown && KeyColumns.CountsSteps(heading, column, job) && !Rises(column), -1);
        if (doubtful >= 0)
        {
            throw heading.Error(
                doubtful,
                $"{heading.Quoted(doubtful)} looks like the steps' numbers, which would give other routes than the order"
                + " of the rows.",
                new Answer("It numbers the steps", heading.FlagFor(Role.Operation, doubtful)),
                new Answer("The rows are the steps", heading.FlagFor(Role.Ignore, doubtful)));
        }
    }

    /// <summary>Times that go 0, 1, 2 beside an unused column of numbers are more likely a count.</summary>
    public static void AskAboutTimes(Draft draft)
    {
        var (heading, time, job) = (draft.Heading, draft[Role.Duration], draft[Role.Job]);
        if (time < 0 || heading.FlagOf(time) is not null || heading.Body.Count < 6
            || draft.Free.Where(column => heading.Values(column).AreLengths && heading[column] is var phrase
                && (!phrase.IsKnown || phrase.Has(Concept.Length))).ToList() is not [_, ..] others
            || !(heading.Values(time).CountRows
                || (job >= 0 && KeyColumns.CountsUp(heading, time, job, mayRepeat: false))))
        {
            return;
        }

        throw heading.Unsound(
            $"the numbers under {heading.Quoted(time)} only count up, so they may be no times.",
            [.. others.Append(time).Select(column =>
                new Answer($"The times are under {heading.Quoted(column)}", heading.FlagFor(Role.Duration, column)))]);
    }

    /// <summary>Times of a few hundredths, for orders of dozens, are more likely those of one piece.</summary>
    public static void AskAboutTinyTimes(Draft draft, IEnumerable<Draft> all)
    {
        static decimal? Usual(Draft table, Role role) => table[role] is >= 0 and var column
            && table.Heading.Values(column).Sample.Order().ToList() is [_, ..] numbers ? numbers[numbers.Count / 2] : null;
        var (heading, time) = (draft.Heading, draft[Role.Duration]);
        if (Usual(draft, Role.Duration) is > 0 and <= LongestTinyTime && heading.FlagOf(time) is null
            && draft.UnitOf(time) != ClockUnit.Day && !draft.Has(Role.PerPiece, Role.Rate)
            && all.Any(table => Usual(table, Role.Quantity) >= LeastDozens))
        {
            throw heading.Unsound(
                $"the times under {heading.Quoted(time)} are tiny beside the quantities.",
                new Answer("They are for each piece", heading.FlagFor(Role.PerPiece, time)),
                new Answer("They are for the whole order", heading.FlagFor(Role.Duration, time)));
        }
    }

    /// <summary>Where only one of a few columns says that it is a time, the others are more likely none.</summary>
    public static void AskAboutLoneTime(Signs table)
    {
        var (heading, stages) = (table.Heading, table.Stages);
        bool areCodes = stages.Length == 2 || Array.Exists(stages, column => heading.Row[column].Text.Contains('_'));
        if (table.HasTime || (areCodes && stages.Count(column => heading[column].Has(Concept.Length)) == 1))
        {
            throw heading.Unsound(
                $"the numbers under {Words.ListSome([.. stages.Select(column => heading.Row[column].Text)])} may be no"
                    + " machines' times, since another column, or only one of them, is called a time.",
                [.. new MissingRoles(table, table.Others).Answers,
                    new("Each of them has a machine's times", "--layout", "flow")]);
        }
    }

    /// <summary>Sizes and item numbers stand in columns just as a stage's times do.</summary>
    public static void AskAboutStages(Signs table)
    {
        var (heading, stages) = (table.Heading, table.Stages);
        if (table.Wanted is not null || MachineColumns.AreOneFamily(heading, stages))
        {
            return;
        }

        bool IsMeasure(int column) => heading.FlagOf(column) is null && heading[column].Label is null
            && (heading[column].Without(Term.Measure)?.Words.All(word => word != Concept.None) == true
                || heading[column].Words is [_, .., Concept.Id]
                || (heading.Values(column).CountRows && stages.Length > 2));
        var usual = stages.Select(column => heading.Values(column).Sample.Where(time => time > 0).Order().ToList())
            .Where(times => times.Count > 2).Select(times => times[times.Count / 2]).ToList();
        int[] measures = Array.FindAll(stages, IsMeasure);
        bool isUneven = table.Step is null && usual.Count > 1 && usual.Max() / WidestRatio > usual.Min()
            && !Array.Exists(stages, column => heading[column].Unit is not null);
        if (measures.Length == 0 && !isUneven)
        {
            return;
        }

        string names = Words.ListSome([.. (isUneven ? stages : measures).Select(column => heading.Row[column].Text)]);
        Answer[] without = stages.Length - measures.Length > 1 && measures.Length > 0
            ? [new("Only the other columns have machines' times",
                [.. measures.SelectMany(column => heading.FlagFor(Role.Ignore, column))])]
            : [];
        throw heading.Unsound(
            $"the numbers under {names} do not look like times on machines. {OperationsGuess.Usual}",
            [.. without, new("Each column has a machine's times", "--layout", table.Step is null ? "flow" : "wide")]);
    }
}
