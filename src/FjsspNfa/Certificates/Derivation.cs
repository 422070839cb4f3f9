namespace FjsspNfa.Certificates;

/// <summary>
/// Checks a derivation: clauses about machines and orders that hold if a deadline is met, down to an empty one.
/// </summary>
/// <remarks>
/// For each clause it supposes the opposite, follows the hints, and must come to a contradiction. It never searches.
/// docs/certificates.md has the numbers of the literals and the hints.
/// </remarks>
internal sealed class Derivation
{
    /// <summary>Operations and tasks. The literals of more would not fit the file's numbers.</summary>
    public const int MostActivities = 10_000;

    private readonly CancellationToken stop;
    private readonly int machines;

    /// <summary>By activity: first the operations, then the tasks.</summary>
    private readonly Way[][] ways;

    /// <summary>
    /// By time: it is at least this. An activity has four: its start, minus that, its end, and minus that.
    /// </summary>
    private readonly long[] least;

    /// <summary>By time: the others that are at least so much later.</summary>
    private readonly List<(int To, long Length)>[] arcs;

    private readonly HashSet<int> holding = [];
    private readonly List<int[]> clauses = [];
    private readonly Stack<int> supposed = [], linked = [];
    private readonly Queue<int> risen = [];
    private bool isContradicted;

    private Derivation(TickShop shop, long deadline, CancellationToken stop)
    {
        (this.stop, machines) = (stop, shop.Stops.Length);
        var tasks = from machine in shop.Stops.Index()
                    from task in machine.Item
                    select (new Way[] { new(machine.Index, task.Duration) }, task.EarliestStart, task.LatestEnd);
        var activities = shop.Steps.Select(step => (step.Ways, First: step.Head, Last: deadline))
            .Concat<(Way[] Ways, long First, long Last)>(tasks).ToList();
        ways = [.. activities.Select(each => each.Ways)];
        least = [.. activities.SelectMany(each => new[] { each.First, -each.Last, each.First, -each.Last })];
        arcs = Array.ConvertAll(least, _ => new List<(int, long)>());
        var firsts = shop.Jobs.SelectMany(job => job.Select((_, index) => index == 0)).ToList();
        foreach (var (activity, own) in ways.Index())
        {
            Link((4 * activity, (4 * activity) + 2, own.Min(way => way.Duration)));
            Link(activity < firsts.Count && !firsts[activity] ? ArcOf(Order(activity - 1, activity)) : null);
        }
    }

    private int Variables => ways.Length * (machines + ways.Length);

    /// <summary>Why the steps do not rule the deadline out, as the end of a sentence about them; null if they do.</summary>
    public static string? Fault(TickShop shop, long deadline, Stream steps, CancellationToken stop)
    {
        try
        {
            return shop.Steps.Length + shop.Stops.Sum(tasks => tasks.Length) + shop.Stops.Length > MostActivities
                ? "the shop is too large for one"
                : new Derivation(shop, deadline, stop).Check(new ClauseReader(steps));
        }
        catch (InvalidDataException failure)
        {
            return failure.Message;
        }
    }

    private string? Check(ClauseReader reader)
    {
        while (!isContradicted && reader.Read())
        {
            int[] clause = [.. reader.Literals];
            bool isKnown = Array.TrueForAll(clause, literal => Math.Abs(literal) <= Variables);
            if (!isKnown || !reader.Read() || !Follows(clause, reader.Literals))
            {
                return $"its step {clauses.Count + 1} does not follow";
            }

            // A clause of one literal holds from here on.
            clauses.Add(clause);
            isContradicted = clause.Length == 0;
            Array.ForEach(clause.Length == 1 ? clause : [], Suppose);
        }

        return isContradicted ? null : "it ends without a contradiction";
    }

    private bool Follows(int[] clause, List<int> hints)
    {
        long[] before = [.. least];
        supposed.Clear();
        linked.Clear();
        Array.ForEach(clause, literal => Suppose(-literal));
        hints.ForEach(Follow);
        before.CopyTo(least, 0);
        holding.ExceptWith(supposed);
        foreach (int time in linked)
        {
            arcs[time].RemoveAt(arcs[time].Count - 1);
        }

        return isContradicted;
    }

    /// <summary>A hint that leads nowhere is passed over.</summary>
    private void Follow(int hint)
    {
        if (hint > Variables + machines && clauses.ElementAtOrDefault(hint - Variables - machines - 1) is { } earlier)
        {
            int[] open = Array.FindAll(earlier, literal => !holding.Contains(-literal));
            isContradicted |= open.Length == 0;
            Array.ForEach(open.Length == 1 ? open : [], Suppose);
        }
        else if (hint > Variables)
        {
            isContradicted |= IsOverloaded(hint - Variables - 1);
        }
        else if (hint >= -Variables && ArcOf(-hint) is var (from, to, length) && least[from] + length + least[to ^ 1] > 0)
        {
            Suppose(hint);
        }
    }

    private void Suppose(int literal)
    {
        isContradicted |= holding.Contains(-literal);
        if (!isContradicted && holding.Add(literal))
        {
            supposed.Push(literal);
            var (activity, other) = Math.DivRem(Math.Abs(literal) - 1, machines + ways.Length);
            bool IsRuledOut(Way way) => holding.Contains(-Choice(activity, way.Machine));
            isContradicted = other < machines ? Array.TrueForAll(ways[activity], IsRuledOut)
                : literal < 0 && holding.Contains(-Order(other - machines, activity)) && Share(activity, other - machines);
            Link(ArcOf(literal));
        }
    }

    /// <summary>
    /// What a literal says of two times. Of two activities on one machine, one ends before the other starts.
    /// </summary>
    private (int From, int To, long Length)? ArcOf(int literal) =>
        Math.DivRem(Math.Abs(literal) - 1, machines + ways.Length) switch
        {
            var (activity, machine) when machine < machines => literal < 0 ? null
                : (4 * activity, (4 * activity) + 2, Array.Find(ways[activity], way => way.Machine == machine).Duration),
            var (first, second) => literal > 0 ? ((4 * first) + 2, 4 * (second - machines), 0)
                : Share(first, second - machines) ? ((4 * (second - machines)) + 2, 4 * first, 0)
                : null,
        };

    private int Choice(int activity, int machine) => 1 + (activity * (machines + ways.Length)) + machine;

    private int Order(int first, int second) => Choice(first, machines + second);

    /// <summary>Null unless it is known to run there.</summary>
    private long? DurationOn(int activity, int machine) =>
        Array.FindIndex(ways[activity], way => way.Machine == machine) is >= 0 and var index
        && (ways[activity].Length == 1 || holding.Contains(Choice(activity, machine)))
            ? ways[activity][index].Duration
            : null;

    private bool Share(int one, int other) => one != other
        && Array.Exists(ways[one], way => DurationOn(one, way.Machine) + DurationOn(other, way.Machine) is not null);

    /// <summary>Adds an arc, and raises every time that it reaches. No time can be above itself.</summary>
    private void Link((int From, int To, long Length)? arc)
    {
        ReadOnlySpan<(int, int, long)> withMirror =
            arc is var (one, other, gap) ? [(one, other, gap), (other ^ 1, one ^ 1, gap)] : [];
        foreach (var (from, to, length) in withMirror)
        {
            arcs[from].Add((to, length));
            linked.Push(from);
            risen.Enqueue(from);
        }

        while (risen.TryDequeue(out int time))
        {
            stop.ThrowIfCancellationRequested();
            isContradicted |= least[time] + least[time ^ 1] > 0;
            foreach (var (to, length) in arcs[time])
            {
                if (!isContradicted && least[time] + length > least[to])
                {
                    least[to] = least[time] + length;
                    risen.Enqueue(to);
                }
            }
        }
    }

    /// <summary>
    /// Jackson's bound: the work that can neither start before one time nor end after another must fit between.
    /// </summary>
    private bool IsOverloaded(int machine)
    {
        var work = Enumerable.Range(0, ways.Length)
            .Select(each => (Start: least[4 * each], End: -least[(4 * each) + 3], Length: DurationOn(each, machine)))
            .Where(each => each.Length is not null).OrderByDescending(each => each.Start).ToArray();
        return Array.Exists(work, last =>
        {
            long load = 0;
            return Array.Exists(work, each => each.End <= last.End && each.Start + (load += each.Length!.Value) > last.End);
        });
    }
}
