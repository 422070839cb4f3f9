using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>One machine during a <see cref="Walk"/>: it fits work in, in turn, between what is reported on it.</summary>
internal sealed class Lane
{
    private readonly PastHours hours;
    private readonly Work[] reports;
    private readonly List<Work> openTasks;
    private readonly Lazy<Dictionary<(string? From, string To), decimal>> setups;
    private State state = new(Free: decimal.MinValue, IsDelayed: false, LastWithFamily: null, ReportsPassed: 0);

    public Lane(Machine machine, IEnumerable<Work> reported, Work[] tasks, PastHours hours)
    {
        (Machine, this.hours) = (machine, hours);
        reports = machine.Unlimited ? [] : [.. reported
            .Where(work => work.Assumed != Assumption.Times || work.Reported!.End > work.Reported.Start)
            .OrderBy(work => (work.Reported!.Start, work.Reported.End))];
        openTasks =
            [.. tasks.Where(task => task is { Reported: null, IsService: false, Task.Every: null }
                && (task.Unrolled is null || task.Earlier is not null))
                .OrderBy(task => task.Expected?.End ?? task.Task!.LatestEnd)];
        setups = new(() => machine.Setups.ToDictionary(setup => (setup.From, setup.To), setup => setup.Duration));
    }

    public Machine Machine { get; }

    /// <summary>When the work so far has ended.</summary>
    public decimal Free => state.Free;

    /// <summary>The latest work that stands and is not reported.</summary>
    public Work? Last { get; private set; }

    /// <summary>Whether some work has had to leave its place, so that the earlier plan's future no longer stands.</summary>
    public bool IsLeft { get; set => field = value && !Machine.Unlimited; }

    /// <summary>Whether some work has slid past now, and takes with it all that has its turn later.</summary>
    public bool IsBehind { get; set => field = value && !Machine.Unlimited; }

    /// <summary>Moves past the reports that have ended by a time.</summary>
    public void PassReports(decimal until)
    {
        while (reports.ElementAtOrDefault(state.ReportsPassed) is { } report && report.Reported!.End <= until)
        {
            state = After(state, report) with { ReportsPassed = state.ReportsPassed + 1 };
        }
    }

    /// <summary>Lets work stand at its first chance, if that comes before a limit.</summary>
    /// <param name="work">The work.</param>
    /// <param name="from">Its earliest start.</param>
    /// <param name="limit">The limit.</param>
    /// <param name="mustEnd">Whether it is cut short so as to be over by then.</param>
    /// <param name="runFrom">Its place if it is free to start at a time; null if there is none before the limit.</param>
    public bool TrySlide(Work work, decimal from, decimal limit, bool mustEnd, Func<decimal, Placement?> runFrom)
    {
        for (var tried = state; runFrom(Math.Max(from, FreeFor(work, tried, from))) is { } run && run.Start < limit;)
        {
            run = mustEnd && run.End > limit ? run with { End = limit } : run;
            var report = reports.ElementAtOrDefault(tried.ReportsPassed);
            bool isClear = report?.Reported is not { } fact || (fact.Start >= run.End && fact.End > run.Start);
            if (isClear || EndsAt(report!, work, run, mustEnd ? limit : null))
            {
                state = tried;
                Add(work, isClear ? run : run with { End = report!.Reported!.Start });
                return true;
            }

            tried = After(tried, report!) with { ReportsPassed = tried.ReportsPassed + 1 };
        }

        return false;
    }

    public void Add(Work work, Placement place)
    {
        work.Standing = place with { Chosen = work.ChosenOn(Machine.Id) };
        openTasks.Remove(work);
        (Last, state) = Machine.Unlimited ? (null, state) : (work, After(state, work));
    }

    /// <summary>For a step that must be over by a time, though there is no room for it.</summary>
    public void AddUntimed(Work work, decimal time)
    {
        work.Standing = new(Machine.Id, time, time) { Chosen = work.ChosenOn(Machine.Id) };
        state = state with { LastWithFamily = After(state, work).LastWithFamily };
    }

    public bool IsClosedIn(decimal from, decimal to) => Machine.Closed.Any(span => span.Overlaps(from, to));

    public decimal SetupFor(Work work) => SetupFor(work, state);

    /// <summary>Whether the other open tasks still fit, in the earlier plan's order, after work that ends then.</summary>
    public bool LeavesRoomForTasks(Work work, decimal end) => openTasks.TrueForAll(open =>
        open == work || (end = Math.Max(end + open.Task!.Duration, open.Task.EarliestEnd)) <= open.Task.LatestEnd);

    /// <summary>
    /// Whether a report that begins during some work shows that this was over sooner, rather than that it ran later.
    /// It does if the reported work had the later turn and most of this was done, or if there is no room afterwards.
    /// </summary>
    private bool EndsAt(Work report, Work work, Placement run, decimal? deadline)
    {
        var fact = report.Reported!;
        decimal done = fact.Start - run.Start, left = run.End - fact.Start;
        bool hadLaterTurn = report.Earlier?.Machine == Machine.Id && report.Earlier.Start > work.Expected?.Start;
        return done > 0 && ((hadLaterTurn && done >= left) || fact.End + done + left > deadline);
    }

    /// <summary>Work that nothing has held up has had its setup, whatever today's table says.</summary>
    private decimal FreeFor(Work work, State at, decimal from) =>
        SetupFor(work, at) is > 0 and var setup && (at.IsDelayed || IsClosedIn(at.Free, from))
            ? hours.After(Machine.Id, Math.Max(at.Free, hours.Origin), setup)
            : at.Free;

    private decimal SetupFor(Work work, State at)
    {
        var last = at.LastWithFamily;
        string? family = work.Expected?.Start < Machine.LeftFamily?.At
            ? last?.Operation!.Family ?? Machine.Family
            : Machine.FamilyAfter(last?.Operation!.Family, last?.Place!.End);
        return FamilyOf(work) is not { } next ? 0
            : family is not null && setups.Value.TryGetValue((family, next), out decimal listed) ? listed
            : family == next ? 0
            : setups.Value.GetValueOrDefault((null, next));
    }

    private string? FamilyOf(Work work) =>
        work.Operation is { Family: { } family } && work.DurationOn(Machine.Id) > 0 ? family : null;

    private State After(State before, Work work)
    {
        // The checker takes the family from the last fixed operation in this order.
        static (decimal, decimal, int, int) RankOf(Work work) =>
            (work.Place!.End, work.Place!.Start, work.Owner, work.Index);
        decimal end = work.Place!.End;
        bool setsFamily = FamilyOf(work) is not null
            && (before.LastWithFamily is not { } last || RankOf(work).CompareTo(RankOf(last)) > 0);
        return before with
        {
            Free = Math.Max(before.Free, end),
            IsDelayed = end < before.Free ? before.IsDelayed : work.Earlier?.Machine != Machine.Id || end > work.Earlier.End,
            LastWithFamily = setsFamily ? work : before.LastWithFamily,
        };
    }

    private readonly record struct State(decimal Free, bool IsDelayed, Work? LastWithFamily, int ReportsPassed);
}
