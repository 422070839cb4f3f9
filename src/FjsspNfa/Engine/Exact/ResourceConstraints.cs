using FjsspNfa.Engine.Compiled;
using Google.OrTools.Sat;

namespace FjsspNfa.Engine.Exact;

/// <summary>What work holds of each resource, in that resource's open time: (27) in models/formulation.md.</summary>
internal sealed class ResourceConstraints(ModelVariables variables, CrewChoices crews)
{
    private readonly Problem problem = variables.Problem;
    private readonly CpModel model = variables.Model;
    private readonly List<(IntervalVar Interval, int Amount, bool MayBeEmpty)>[] holds =
        [.. variables.Problem.Staff.Capacity.Select(_ => new List<(IntervalVar, int, bool)>())];

    /// <summary>Gives the choices under which it decides the operation's pauses.</summary>
    public List<ILiteral> Add(int operation, OperationTimes times, LinearExpr setup)
    {
        var work = new StaffedWork(variables, crews, operation, times, setup);
        List<(Hold Hold, Option Option)> wanted = [];
        int[] staffed = [.. problem.AlternativesOf(operation).Where(problem.IsStaffed)];
        foreach (int alternative in staffed)
        {
            var (milestones, needs) = (work.RunOn(alternative), problem.NeedsOf(alternative)!);
            foreach (var (member, isChosen) in crews[alternative])
            {
                var until = milestones[Math.Min(member.First, problem.LongestDurationOf(alternative))];
                var (least, most) = member.Need == 0 && needs.Person is not null
                    ? (needs.DurationBy(member.Resource), needs.DurationBy(member.Resource))
                    : (problem.DurationOf[alternative], problem.LongestDurationOf(alternative));
                bool isPlain = !times.MayHaveSetup && !work.MayPauseOn(alternative);
                var option =
                    new Option(isChosen, Math.Min(member.First, least), isPlain ? Math.Min(member.First, most) : null);
                wanted.Add((new(member.Resource, member.Amount, member.Need, until), option));
            }
        }

        // Only one alternative is chosen, so those that hold a resource alike share an interval.
        foreach (var alike in wanted.GroupBy(each => each.Hold, each => each.Option))
        {
            AddHold(work.InOpenTime, work.Begin, alike.Key, [.. alike]);
        }

        if (staffed.Length > 0)
        {
            model.Add(times.End - times.Start >= variables.DurationOf(operation));
        }

        return [.. staffed.Select(alternative => variables.Chosen[alternative])];
    }

    public void Add(ChoreWork work)
    {
        foreach (var (member, isChosen) in work.Options)
        {
            int part = Math.Min(member.First, work.Chore.Duration);
            var option = new Option(isChosen, part, work.Chore.Needs!.HasHours ? null : part);
            AddHold(work.InOpenTime, work.Start,
                new(member.Resource, member.Amount, member.Need, work.DoneWith(part)), [option]);
        }
    }

    public void KeepWithinCapacities()
    {
        foreach (var (resource, all) in holds.Index().Where(each => each.Item.Count > 0))
        {
            var booked = problem.Staff.Booked[resource];
            all.AddRange(booked.Zip(booked.Skip(1)).Where(each => each.First.Amount > 0).Select(each => (
                model.NewFixedSizeIntervalVar(each.First.From, each.Second.From - each.First.From, ""),
                    each.First.Amount, false)));

            // A no-overlap propagates better, but would keep an empty hold from lying inside another.
            if (problem.Staff.Capacity[resource] == 1 && !all.Exists(hold => hold.MayBeEmpty))
            {
                model.AddNoOverlap(all.Select(hold => hold.Interval));
            }
            else
            {
                model.AddCumulative(problem.Staff.Capacity[resource])
                    .AddDemands(all.Select(hold => hold.Interval), all.Select(hold => (long)hold.Amount));
            }
        }
    }

    private void AddHold(Func<Calendar, Moment, Moment> inOpenTime, Moment begin, Hold hold, List<Option> options)
    {
        var calendar = problem.Hours.OfResources[hold.Resource];
        var (from, until) = (inOpenTime(calendar, begin), inOpenTime(calendar, hold.Until));
        var isHeld = Fact.Any(variables, options.ConvertAll(option => option.IsChosen));
        long least = calendar.IsAlwaysOpen ? options.Min(option => option.Least) : 0;
        long most = options.Max(option => option.Most ?? Math.Max(least, hold.Until.Variable.Proto.Domain[^1]));
        if (least == most && options.TrueForAll(option => option.Most is not null))
        {
            var plain = model.NewOptionalFixedSizeIntervalVar(from.Variable, least, isHeld.Literal, "");
            holds[hold.Resource].Add((plain, hold.Amount, MayBeEmpty: least == 0));
            return;
        }

        var length = variables.NewInteger(
            least, most, "", plan => isHeld.HoldsIn(plan) ? until.ValueIn(plan) - from.ValueIn(plan) : least);
        var interval = model.NewOptionalIntervalVar(from.Variable, length, until.Variable, isHeld.Literal, "");
        holds[hold.Resource].Add((interval, hold.Amount, MayBeEmpty: least == 0));
    }

    private sealed record Hold(int Resource, int Amount, int Need, Moment Until);

    /// <summary>One way to a hold, and how long that then is. The most is null if there may be setups or pauses.</summary>
    private sealed record Option(Fact IsChosen, int Least, int? Most);
}
