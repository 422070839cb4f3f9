namespace FjsspNfa.Analysis;

/// <summary>Finds what has really held an order up.</summary>
/// <remarks>
/// Each kind of waiting at each machine is taken out in turn, and the order and its parts are timed again, with all
/// other work where it is. Waiting whose removal only lengthens the next wait gains nothing, and so is no cause.
/// </remarks>
internal sealed class Delays(Timeline timeline)
{
    private const int MostBehind = 3;

    /// <summary>Of the lateness that waiting explains. An order that stands back everywhere has no one cause.</summary>
    private const decimal LeastShare = 0.1m;

    private static readonly DelayKind[] AtMachines =
    [
        DelayKind.Maintenance, DelayKind.Machine, DelayKind.Resource, DelayKind.MachineAndResource, DelayKind.ClosedTime,
        DelayKind.PlannedStart,
    ];

    private readonly Holdups holdups = new(timeline);

    /// <summary>Null if the order never waits to any effect.</summary>
    public Delay? Longest(int job)
    {
        var chain = ChainOf(job);
        if (timeline.ByJob[job][^1] is not { IsFixed: false, End: var completion })
        {
            return null;
        }

        decimal GainOf(DelayKind kind, int machine = -1) => completion - CompletionWithout(chain, kind, machine);

        // A release that leaves too little time is a cause, though the machines were busy before it.
        decimal together = GainOf(DelayKind.Several), late = completion - timeline.Instance.Jobs[job].Due ?? 0;
        decimal ofRelease = Math.Min(late - together, chain.Max(holdups.ReleaseOf) - timeline.Now);
        var gains = chain.Select(bar => bar.Machine).Distinct()
            .SelectMany(_ => AtMachines, (machine, kind) => (Kind: kind, Machine: machine, Gain: GainOf(kind, machine)))
            .Prepend((Kind: DelayKind.Release, Machine: -1, Gain: Math.Max(ofRelease, GainOf(DelayKind.Release))));
        var (kind, machine, gain) = gains.MaxBy(each => each.Gain);
        return gain > 0 && gain >= LeastShare * Math.Min(late, together) ? Described(chain, new(kind, gain), machine)
            : together > 0 ? new(DelayKind.Several, together)
            : OfPart(timeline.ByJob[job][0]);
    }

    private Delay? OfPart(Bar first) =>
        !first.IsFixed && timeline.Awaited(first) is var (part, ready)
        && ready - Math.Max(timeline.Now, holdups.ReleaseOf(first)) is > 0 and var waited
            ? new(DelayKind.Part, waited) { Part = timeline.Instance.Jobs[part.Job].Id }
            : null;

    /// <summary>The open operations of an order and of all its parts, each after its predecessors.</summary>
    private List<Bar> ChainOf(int job)
    {
        HashSet<int> jobs = [job];
        for (var open = new Stack<int>([job]); open.TryPop(out int whole);)
        {
            Array.ForEach(Array.FindAll(timeline.Parts[whole], jobs.Add), open.Push);
        }

        return [.. jobs.SelectMany(each => timeline.ByJob[each]).Where(bar => !bar.IsFixed)
            .OrderBy(bar => (bar.Start, bar.End, bar.Job == job))];
    }

    private decimal CompletionWithout(List<Bar> chain, DelayKind kind, int machine)
    {
        Dictionary<Bar, decimal> ends = [];
        decimal EndOf(Bar? bar) => bar is null ? 0 : ends.GetValueOrDefault(bar, bar.End);
        foreach (var bar in chain)
        {
            var (holdup, isHere) = (holdups.Of(bar), bar.Machine == machine);
            bool Lifts(DelayKind one, DelayKind? other = null) =>
                kind == DelayKind.Several || (isHere && (kind == one || kind == other));
            decimal ready = timeline.Predecessors(bar).Select(before => EndOf(before) + before.Operation!.Wait)
                .Append(kind == DelayKind.Release ? 0 : holdups.ReleaseOf(bar)).Max();
            var previous = holdup.Previous;
            while (previous?.Upkeep is not null && Lifts(DelayKind.Maintenance))
            {
                previous = timeline.Previous(previous);
            }

            decimal free = Lifts(DelayKind.Machine, DelayKind.MachineAndResource) ? 0 : EndOf(previous);
            bool waitsForPeople = !Lifts(DelayKind.Resource, DelayKind.MachineAndResource)
                && holdup.Rival is { } rival && !ends.ContainsKey(rival.Bar);
            bool staysPut = (holdup.IsIdle || bar.Operation!.Pinned?.Start is not null) && !Lifts(DelayKind.PlannedStart);
            decimal inTurn = holdups.EndFrom(
                bar, Math.Max(ready, waitsForPeople ? holdup.PeopleFree : 0), free,
                isHere && kind == DelayKind.ClosedTime);
            ends[bar] = staysPut ? bar.End
                : ready < holdup.Ready
                    ? Math.Min(inTurn, holdups.EndInGap(bar, ready, each => each == bar || ends.ContainsKey(each)))
                : inTurn;
        }

        return ends[chain[^1]];
    }

    private Delay Described(List<Bar> chain, Delay delay, int machine)
    {
        if (machine < 0)
        {
            return delay;
        }

        var (instance, kind) = (timeline.Instance, delay.Kind);
        var bar = chain.Where(each => each.Machine == machine).MaxBy(each => each.SetupStart - holdups.Of(each).Ready)!;
        var holdup = holdups.Of(bar);
        List<Bar> before = kind == DelayKind.Resource && holdup.Rival is { } rival ? [rival.Bar] : [];
        for (var other = holdup.Previous; kind is DelayKind.Machine or DelayKind.MachineAndResource
            && other?.End > Math.Max(holdup.Ready, timeline.Now); other = timeline.Previous(other))
        {
            before.Add(other);
        }

        bool namesResource = kind is DelayKind.Resource or DelayKind.MachineAndResource && holdup.Rival is not null;
        return delay with
        {
            Machine = instance.Machines[machine].Id,
            Resource = namesResource ? instance.Resources[holdup.Rival!.Resource].Id : null,
            Behind = [.. before.Where(other => other.Upkeep is null && other.Job != bar.Job)
                .Select(other => instance.Jobs[other.Job].Id).Distinct().Take(MostBehind)],
        };
    }
}
