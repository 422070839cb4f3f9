using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>Finds the columns of the job and of the step. Where a word may be either, the cells decide.</summary>
internal static class KeyColumns
{
    private const int LabelsToSample = 20;
    private const Concept OfStep = Concept.Operation | Concept.Task | Concept.Step;

    private const Concept NamesRows =
        Concept.Job | Concept.Order | Concept.Product | Concept.Lot | Concept.Id | Concept.Name | Concept.Task;

    /// <summary>By their headers.</summary>
    /// <param name="heading">The table.</param>
    /// <param name="asks">Whether a tie is a doubt. It is none in a table that may not be used at all.</param>
    public static (int? Job, int? Step) Named(Heading heading, bool asks)
    {
        int? Surest(Role role, int? taken) => asks
            ? heading.Choose(role, column => column != taken)
            : heading.Candidates(role).Select(each => (int?)each.Column).FirstOrDefault(column => column != taken);
        bool isOneJob = heading.Options.Edits.ConstantsOf(heading.Table.Title, holdsSteps: true).ContainsKey(Role.Job);
        int? found = isOneJob ? null : Surest(Role.Job, taken: null);
        int? Step() => Surest(Role.Operation, found);
        if (heading.PrefersExact || found is not { } job)
        {
            return (found, Step());
        }

        List<int> steps =
            [.. heading.Candidates(Role.Operation).Select(each => each.Column).Where(column => column != job)];
        int? step = steps.Count > 1 && heading.FlagOf(steps[0]) is null && !heading[steps[0]].Has(Concept.Operation)
            && RanksOtherThings(heading, steps[0], steps[1], job)
            ? steps[1]
            : Step();

        // "Operations" may hold a job's whole route.
        return step is { } column && (heading.Names(Role.Machine) || !RouteColumns.HoldsPairs(heading, column))
            ? (job, column)
            : WithOrderAsStep(heading, job);
    }

    /// <summary>The job's column, or else a first column that can only be the rows' names.</summary>
    public static int? OfRows(Heading heading)
    {
        if (heading.Names(Role.Job))
        {
            return heading.Best(Role.Job);
        }

        int first = heading.Columns.FirstOrDefault(column => !heading.Values(column).IsEmpty, -1);
        return first >= 0 && heading.FlagOf(first) is null
            && ((heading.Row[first].IsBlank && heading.Index >= 0)
                || (heading[first] is { Label: null } phrase && phrase.Has(NamesRows))
                || !heading.ValuesIn(first).Any(CellNumbers.LooksLikeNumber)
                || (heading.Values(first).CountRows && heading.Index >= 0 && heading[first].Label is null)) ? first : null;
    }

    /// <summary>Whether another table has jobs, and names this column's values under the same header.</summary>
    public static bool IsKeyElsewhere(Heading heading, int column, IEnumerable<Heading> others) => others.Any(other =>
        other.HasJob() && other.Columns.Any(key =>
            Cell.AreAlike(heading.Row[column].Text, other.Row[key].Text) && other.LinksTo(key, heading, column)));

    /// <summary>
    /// Whether all of a column's cells are like J1_O2, and every job's steps begin with the same number.
    /// </summary>
    public static bool AreJoined(Heading heading, int column)
    {
        static bool HasWordForStep(Cell cell) => new Phrase($"{JoinedLabels.WordIn(cell.Text)}1").Has(OfStep);
        var parts = heading.ValuesIn(column).Select(cell => JoinedLabels.Split(cell.Text))
            .TakeWhile(part => part is not null)
            .ToList();
        if (parts.Count == 0 || parts.Count < heading.ValuesIn(column).Count())
        {
            return false;
        }

        // Under "Job", A-1 and A-2 are two jobs.
        bool namesSteps = heading.Row[column].IsBlank || heading[column].Has(OfStep);
        var jobs = parts.ToLookup(part => part!.Value.Job, part => part!.Value.Step);
        return (namesSteps || heading.ValuesIn(column).Take(LabelsToSample).All(HasWordForStep))
            && jobs.Count > 1 && jobs.Select(steps => LookAlikes.InNaturalOrder(steps).First()).Distinct().Count() == 1;
    }

    /// <summary>Whether whole numbers begin alike in every job, and go on in some.</summary>
    public static bool CountsSteps(Heading heading, int step, int job)
    {
        if (step == job || !heading.Values(step).AreNumbers)
        {
            return false;
        }

        var byJob = ByJob(heading, step, job);
        return byJob.Count > 1 && byJob.TrueForAll(labels => labels.TrueForAll(label => CellNumbers.IsDigits(label)))
            && byJob.Exists(labels => labels.Distinct().Count() > 1)
            && byJob.Select(labels => labels.MinBy(label => (label.Length, label))).Distinct().Count() == 1;
    }

    /// <summary>Whether, down each job's rows, they also go up by one even stride.</summary>
    public static bool CountsUp(Heading heading, int step, int job, bool mayRepeat)
    {
        static IEnumerable<long> Strides(List<string> labels) => labels.Zip(labels.Skip(1), (before, after) =>
            long.TryParse(before, out long first) && long.TryParse(after, out long second) ? second - first : -1);
        return CountsSteps(heading, step, job)
            && ByJob(heading, step, job).SelectMany(Strides).Where(stride => stride != 0 || !mayRepeat).Distinct()
                .ToList() is [1 or 5 or 10 or 100];
    }

    /// <summary>The only header that has the role's words among unknown ones. The user is told of the guess.</summary>
    public static int? Guess(Heading heading, Role role, Func<int, bool> fits) =>
        heading.UsesVocabulary && heading.Columns.Where(column => heading.FlagOf(column) is null
            && heading[column].Label is null && RoleRules.Rank(heading[column], role, allowsUnknown: true) is not null
            && fits(column)).ToList() is [var only]
            ? only
            : null;

    /// <summary>Each job's labels, row by row. A job that is named once holds for the rows below.</summary>
    public static List<List<string>> ByJob(Heading heading, int step, int job)
    {
        Dictionary<string, List<string>> labels = [];
        string current = "";
        foreach (var row in heading.Body)
        {
            current = row[job].IsBlank ? current : row[job].Text;
            if (!row[step].IsBlank)
            {
                labels.TryAdd(current, []);
                labels[current].Add(row[step].Text);
            }
        }

        return [.. labels.Values];
    }

    private static (int? Job, int? Step) WithOrderAsStep(Heading heading, int surest)
    {
        List<int> jobs = [.. heading.Candidates(Role.Job).Select(each => each.Column)];
        var readings =
            from step in jobs
            where heading.FlagOf(step) is null && heading[step].Has(Concept.Order)
            from job in step == surest ? jobs : [surest]
            where CountsSteps(heading, step, job)
            select ((int?)job, (int?)step);
        return readings.FirstOrDefault((surest, null));
    }

    /// <summary>"Sequence" beside "Operation" may rank the jobs, or count the rows.</summary>
    private static bool RanksOtherThings(Heading heading, int sequence, int operation, int job)
    {
        List<int> Counts(int column) => ByJob(heading, column, job).ConvertAll(labels => labels.Distinct().Count());
        var (ranks, operations) = (Counts(sequence), Counts(operation));
        int rows = heading.ValuesIn(sequence).Count();
        bool countsRows = ranks.Count > 1 && heading.Values(sequence).Texts.Count == rows;
        return (ranks.TrueForAll(count => count == 1) && operations.Exists(count => count > 1))
            || (countsRows && (operations.Sum() < rows || CountsSteps(heading, operation, job)));
    }
}
