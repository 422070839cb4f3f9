using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Finds the columns of the job and of the step. Where a word may be either, the cells decide.</summary>
internal static class KeyColumns
{
    private const Concept NamesRows =
        Concept.Job | Concept.Order | Concept.Product | Concept.Lot | Concept.Id | Concept.Name | Concept.Task;

    public static Dictionary<Role, int> Assign(Heading heading)
    {
        var keys = heading.Assign([Role.Job]);
        if (heading.PrefersExact || !keys.TryGetValue(Role.Job, out int job))
        {
            return heading.Assign([Role.Operation], keys);
        }

        List<int> steps =
            [.. heading.Candidates(Role.Operation).Select(each => each.Column).Where(column => column != job)];
        if (steps.Count > 1 && heading.FlagOf(steps[0]) is null && !heading[steps[0]].Has(Concept.Operation)
            && RanksOtherThings(heading, steps[0], steps[1], job))
        {
            keys[Role.Operation] = steps[1];
        }

        heading.Assign([Role.Operation], keys);
        if (keys.TryGetValue(Role.Operation, out int step) && !heading.Names(Role.Machine)
            && RouteCells.AreIn(heading.ValuesIn(step)))
        {
            // "Operations" may hold a job's whole route.
            keys.Remove(Role.Operation);
        }

        return keys.ContainsKey(Role.Operation) ? keys : WithOrderAsStep(heading, keys);
    }

    /// <summary>The job's column, or else a first column that can only be the rows' names.</summary>
    public static int? OfRows(Heading heading)
    {
        if (heading.Candidates(Role.Job).Count > 0)
        {
            return heading.Assign([Role.Job])[Role.Job];
        }

        int first = heading.Columns.FirstOrDefault(column => heading.ValuesIn(column).Any(), -1);
        return first >= 0
            && (heading.Row[first].IsBlank || (heading[first] is { Label: null } phrase && phrase.Has(NamesRows))
            || !heading.ValuesIn(first).Any(CellNumbers.LooksLikeNumber)) ? first : null;
    }

    /// <summary>Whether whole numbers begin alike in every job, and go on in some.</summary>
    public static bool CountsSteps(Heading heading, int step, int job)
    {
        var byJob = ByJob(heading, step, job);
        return byJob.Count > 1 && byJob.TrueForAll(labels => labels.All(label => CellNumbers.IsDigits(label)))
            && byJob.Exists(labels => labels.Count > 1)
            && byJob.Select(labels => LookAlikes.InNaturalOrder(labels).First()).Distinct().Count() == 1;
    }

    /// <summary>The only header that has the role's words among unknown ones. The user is told of the guess.</summary>
    public static int? Guess(Heading heading, Role role, Func<int, bool> fits) =>
        heading.UsesVocabulary
            && heading.Columns.Where(column => heading.FlagOf(column) is null && heading[column].Label is null
            && RoleRules.Rank(heading[column], role, allowsUnknown: true) is not null && fits(column))
                .ToList() is [var only]
            ? only
            : null;

    private static Dictionary<Role, int> WithOrderAsStep(Heading heading, Dictionary<Role, int> keys)
    {
        List<int> jobs = [.. heading.Candidates(Role.Job).Select(each => each.Column)];
        var readings =
            from step in jobs
            where heading.FlagOf(step) is null && heading[step].Has(Concept.Order)
            from job in step == keys[Role.Job] ? jobs : [keys[Role.Job]]
            where job != step && CountsSteps(heading, step, job)
            select new Dictionary<Role, int> { [Role.Job] = job, [Role.Operation] = step };
        return readings.FirstOrDefault(keys);
    }

    /// <summary>"Sequence" beside "Operation" may rank the jobs, or count the rows.</summary>
    private static bool RanksOtherThings(Heading heading, int sequence, int operation, int job)
    {
        var (ranks, operations) = (ByJob(heading, sequence, job), ByJob(heading, operation, job));
        int rows = heading.ValuesIn(sequence).Count();
        bool countsRows = ranks.Count > 1 && heading.ValuesIn(sequence).Distinct().Count() == rows;
        return (ranks.TrueForAll(labels => labels.Count == 1) && operations.Exists(labels => labels.Count > 1))
            || (countsRows && (operations.Sum(labels => labels.Count) < rows || CountsSteps(heading, operation, job)));
    }

    private static List<HashSet<string>> ByJob(Heading heading, int step, int job)
    {
        Dictionary<string, HashSet<string>> labels = [];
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
}
