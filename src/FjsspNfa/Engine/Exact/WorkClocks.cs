using FjsspNfa.Engine.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>
/// Counts the time in which one operation's work can go on, or a resource is open: (25) in models/formulation.md.
/// </summary>
/// <remarks>
/// The edges of all the calendars that concern it cut its time into segments, within which nothing changes.
/// </remarks>
internal sealed class WorkClocks
{
    private readonly ModelVariables variables;
    private readonly (int Start, int End)[] segments;
    private readonly Dictionary<Moment, BoolVar[]> places = [];
    private readonly Dictionary<(Clock, Moment), Moment> readings = [];
    private readonly Dictionary<Calendar, Clock> ofCalendars = [];

    /// <param name="variables">The model.</param>
    /// <param name="calendars">Of its machines and its candidates.</param>
    /// <param name="first">No moment that is read is earlier.</param>
    /// <param name="last">Nor later.</param>
    public WorkClocks(ModelVariables variables, IEnumerable<Calendar> calendars, int first, int last)
    {
        this.variables = variables;
        var inner = calendars.Distinct().SelectMany(calendar => calendar.StretchesIn(first, last))
            .SelectMany(stretch => new[] { stretch.Start, stretch.End }).Where(edge => edge > first && edge < last);
        int[] edges = [first, .. inner.Distinct().Order(), Math.Max(first + 1, last)];
        segments = [.. edges.Zip(edges.Skip(1))];
    }

    /// <summary>It shows the calendar's open time.</summary>
    public Clock Of(Calendar calendar) => ofCalendars.TryGetValue(calendar, out var known) ? known : ofCalendars[calendar] =
        new(calendar.ToOpen(segments[0].Start), [.. segments.Select(each => new Pace(IsOpen(calendar, each.Start)))]);

    /// <summary>It goes while the machine is open, and each of these needs has a chosen member who is.</summary>
    public Clock OfWork(Calendar machine, IEnumerable<(Member Member, Fact IsChosen)> options)
    {
        var needs = options.GroupBy(each => each.Member.Need, (_, members) => members.ToList()).ToList();
        Dictionary<string, Pace> known = [];
        Pace PaceAt(int time)
        {
            bool IsThere((Member Member, Fact) each) =>
                IsOpen(variables.Problem.Hours.OfResources[each.Member.Resource], time);
            Pace NewPace()
            {
                var doubtful = needs.FindAll(members => !members.TrueForAll(IsThere));
                Fact IsMet(List<(Member Member, Fact IsChosen)> members) =>
                    Fact.Any(variables, members.FindAll(IsThere).ConvertAll(each => each.IsChosen));
                return doubtful.Count == 0 || !doubtful.TrueForAll(members => members.Exists(IsThere))
                    ? new(MayGo: doubtful.Count == 0)
                    : new(MayGo: true, Fact.All(variables, doubtful.ConvertAll(IsMet)));
            }

            string who = string.Concat(needs.SelectMany(members => members).Select(each => IsThere(each) ? '1' : '0'));
            return !IsOpen(machine, time) ? new(MayGo: false) : known.TryGetValue(who, out var pace) ? pace
                : known[who] = NewPace();
        }

        return new(Origin: 0, [.. segments.Select(each => PaceAt(each.Start))]);
    }

    /// <summary>What a clock shows at a moment.</summary>
    public Moment Read(Clock clock, Moment moment)
    {
        if (readings.TryGetValue((clock, moment), out var known))
        {
            return known;
        }

        int ValueIn(Plan plan) => clock.Origin + segments.Zip(clock.Paces)
            .Sum(each => each.Second.GoesIn(plan)
                ? Math.Clamp(moment.ValueIn(plan), each.First.Start, each.First.End) - each.First.Start
                : 0);
        int most = clock.Origin + segments.Zip(clock.Paces)
            .Sum(each => each.Second.MayGo ? each.First.End - each.First.Start : 0);
        var reading = variables.NewInteger(clock.Origin, most, "", plan => ValueIn(plan));

        var (sure, doubtful) = ((long)clock.Origin, new Dictionary<Fact, long>());
        foreach (var ((start, end), pace, isIn) in segments.Zip(clock.Paces, PlacesOf(moment)))
        {
            var atStart = LinearExpr.WeightedSum(doubtful.Keys.Select(fact => fact.Literal), doubtful.Values) + sure;
            var going = pace.MayGo ? atStart + moment.Variable - start : atStart;
            variables.Model.Add(reading == going).OnlyEnforceIf(pace.If is null ? [isIn] : [isIn, pace.If.Literal]);
            if (pace.If is { } fact)
            {
                variables.Model.Add(reading == atStart).OnlyEnforceIf([isIn, fact.Literal.Not()]);
                doubtful[fact] = doubtful.GetValueOrDefault(fact) + end - start;
            }
            else if (pace.MayGo)
            {
                sure += end - start;
            }
        }

        return readings[(clock, moment)] = new(reading, ValueIn);
    }

    /// <summary>If a literal holds, the clock goes in the tick before the moment.</summary>
    public void GoesUpTo(Clock clock, Moment moment, ILiteral holds)
    {
        foreach (var (pace, isIn) in clock.Paces.Zip(PlacesOf(moment))
            .Where(each => !each.First.MayGo || each.First.If is not null))
        {
            variables.Model.AddBoolOr(pace.If is { } fact
                ? [holds.Not(), isIn.Not(), fact.Literal]
                : [holds.Not(), isIn.Not()]);
        }
    }

    private static bool IsOpen(Calendar calendar, int time) => calendar.StretchFrom(time).Start == time;

    /// <summary>By segment: whether it has the tick before the moment. The first also has its own start.</summary>
    private BoolVar[] PlacesOf(Moment moment)
    {
        BoolVar IsIn((int Start, int End) segment, int index)
        {
            var (first, last) = (index == 0 ? segment.Start : segment.Start + 1, segment.End);
            var isIn = variables.NewBoolean("", plan => moment.ValueIn(plan) >= first && moment.ValueIn(plan) <= last);
            variables.Model.AddLinearConstraint(moment.Variable, first, last).OnlyEnforceIf(isIn);
            return isIn;
        }

        if (!places.TryGetValue(moment, out var known))
        {
            variables.Model.AddExactlyOne(places[moment] = known = [.. segments.Select(IsIn)]);
        }

        return known;
    }

    /// <param name="Origin">What it shows at the start of the first segment.</param>
    /// <param name="Paces">By segment.</param>
    internal sealed record Clock(int Origin, Pace[] Paces);

    /// <summary>Whether a clock goes in a segment: never, always, or if a fact holds.</summary>
    internal sealed record Pace(bool MayGo, Fact? If = null)
    {
        public bool GoesIn(Plan plan) => MayGo && If?.HoldsIn(plan) != false;
    }
}
