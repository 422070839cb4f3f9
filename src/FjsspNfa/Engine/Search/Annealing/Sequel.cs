using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>
/// Estimates what the rest of a list costs if a window hands a machine, a job or a resource on earlier or later.
/// </summary>
internal sealed class Sequel(SearchSpace space, Energy energy, Kernel kernel, OperationList list, Timetable timetable)
{
    /// <summary>
    /// In mean durations. Where an operation has hardly waited for one thing rather than the other, either may hold it up
    /// next time, so its price is shared between them.
    /// </summary>
    private const float BlurWidth = 1;

    /// <summary>In mean durations. Beyond it something else holds the rest up, and an earlier time gains no more.</summary>
    private const float MostGain = 1;

    /// <summary>In mean late jobs. A delay beyond the latest time can push many orders past a night or a weekend.</summary>
    private const float Steepness = 20;

    /// <summary>Of the price of a slot that has waited for one. Next time its machine or its job may hold it up.</summary>
    private const float ShareOfResource = 0.7f;

    /// <summary>Prices that are shared again and again would become subnormal numbers, which are slow.</summary>
    private const float Negligible = 1e-6f;

    private readonly Problem problem = space.Problem;

    /// <summary>By machine, and then by resource.</summary>
    private readonly Calendar[] hours = [.. space.Problem.Hours.Calendars, .. space.Problem.Hours.OfResources];

    /// <summary>The same: the ticks that pass for each one of its open time, on average.</summary>
    private readonly float[] paces =
        [
        .. space.Problem.Hours.Calendars.Concat(space.Problem.Hours.OfResources)
            .Select(calendar => (float)(1 / Math.Max(0.01, calendar.OpenShare))),
    ];

    private readonly Stake[] machineStakes = new Stake[space.Problem.MachineCount];
    private readonly Stake[] jobStakes = new Stake[space.Problem.JobCount + 1];
    private readonly Term[] machineTerms = new Term[space.Problem.MachineCount];
    private readonly Term[] jobTerms = new Term[space.Problem.JobCount];

    private readonly Stake[] resourceStakes = new Stake[space.Problem.Staff.Count];
    private readonly Term[] resourceTerms = new Term[space.Problem.Staff.Count];

    /// <summary>By machine: its first operation after the window.</summary>
    private readonly Slot[] nextSlots = new Slot[space.Problem.MachineCount];

    /// <summary>By machine: its work from the window to its next service, as one operation.</summary>
    private readonly Slot[] roundsAhead = new Slot[space.Problem.Services.Exist ? space.Problem.MachineCount : 0];

    private readonly float mostGain = (float)(MostGain * energy.MeanDuration);
    private readonly float blur = (float)(BlurWidth * energy.MeanDuration);

    /// <summary>About what a tick costs a late job; 0 if the window has no sequel.</summary>
    public float Unit { get; private set; }

    /// <summary>Works back from the end of a list with this score to the end of its window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(in Score score)
    {
        Unit = list.End == list.Count ? 0 : (float)(energy.StepNear(score) / energy.MeanDuration);
        Array.Fill(machineStakes, new Stake(0, int.MaxValue));
        Array.Fill(jobStakes, new Stake(0, int.MaxValue));
        for (short machine = 0; machine < nextSlots.Length; machine++)
        {
            nextSlots[machine] = new Slot(Node: 0, problem.JobCount, Duration: 0, machine, Traits: 0);
        }

        Array.Clear(jobTerms);
        Array.Fill(resourceStakes, new Stake(0, int.MaxValue));
        for (int rank = list.Count - 1; rank >= list.End; rank--)
        {
            TraceBack(list[rank], score);
        }

        for (int machine = 0; machine < machineTerms.Length; machine++)
        {
            machineTerms[machine] = machineStakes[machine].Latest == int.MaxValue ? default : TermOf(machine);
        }

        TraceRounds();
        for (int resource = 0; resource < resourceTerms.Length; resource++)
        {
            resourceTerms[resource] = resourceStakes[resource].Latest == int.MaxValue ? default : TermOfResource(resource);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float OfJob(int job, int ready) => jobTerms[job] is { Steepness: > 0 } term
        ? EnergyOf(term, hours[term.Machine].ToOpen(ready))
        : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float OfMachine(int machine, Lane lane) =>
        machineTerms[machine] is { Steepness: > 0 } term
            ? EnergyOf(term, ReadyForNext(machine, lane)) + OfRound(machine, lane, term)
            : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float OfResource(int resource) =>
        resourceTerms[resource] is { Steepness: > 0 } term ? EnergyOf(term, timetable.LastHoldOf(resource)) : 0;

    public float SlopeOfResource(int resource) =>
        resourceTerms[resource] is { Steepness: > 0 } term ? SlopeOf(term, timetable.LastHoldOf(resource)) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float SlopeOfJob(int job, int ready) =>
        jobTerms[job] is { Steepness: > 0 } term ? SlopeOf(term, hours[term.Machine].ToOpen(ready)) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float SlopeOfMachine(int machine, Lane lane) =>
        machineTerms[machine] is { Steepness: > 0 } term ? SlopeOf(term, ReadyForNext(machine, lane)) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReadyForNext(int machine, Lane lane) =>
        hours[machine].ToOpen(lane.Free) + kernel.SetupOn(lane, nextSlots[machine]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float EnergyOf(in Term term, int open) =>
        (term.Price * float.MaxNative(open - term.Open, -mostGain))
            + (term.Steepness * float.MaxNative(0, open - term.Latest));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float SlopeOf(in Term term, int open) =>
        ((open - term.Open > -mostGain ? term.Price : 0) + (open > term.Latest ? term.Steepness : 0)) / paces[term.Machine];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TraceBack(in Slot slot, in Score score)
    {
        ref readonly var passage = ref timetable.Passages[slot.Node];
        var stake = machineStakes[slot.Machine]
            + (slot.IsTask ? new(0, problem.LatestEnd[slot.Node]) : jobStakes[slot.Job]);
        if (slot.Completes)
        {
            stake += OfCompletion(slot.Job, passage.Ready, score);
        }

        stake = problem.MayLackPlan ? stake + OfLimits(slot, passage) : stake;
        stake = slot.Crew == 0 ? stake : TraceCrew(slot, passage, stake);
        var (start, free) = slot.Crew == 0 ? LatestFor(slot, passage, stake.Latest) : (stake.Latest, stake.Latest);

        float ofJob = stake.Price * Blur.Step(passage.Lead * paces[slot.Machine], blur);
        ofJob = ofJob < Negligible ? 0 : ofJob;
        machineStakes[slot.Machine] = new(stake.Price - ofJob, free);
        nextSlots[slot.Machine] = slot.IsTask ? nextSlots[slot.Machine] : slot with { Traits = 0 };
        if (slot.Follows)
        {
            jobStakes[slot.Job] = new(ofJob, start - problem.Precedences.Wait[slot.Node - 1]);
            if (list.RankOf(slot.Node - 1) < list.End)
            {
                jobTerms[slot.Job] = TermOf(new(ofJob, start), slot.Machine, timetable.Passages[slot.Node - 1].Ready);
            }
        }

        foreach (int part in slot.Has(Traits.HasParts) ? problem.Precedences.Parts[slot.Job] : [])
        {
            int last = problem.LastOperationOf(part);
            jobStakes[part] += new Stake(passage.Awaited == part ? ofJob : 0, start - problem.Precedences.Wait[last]);
            if (list.RankOf(last) < list.End)
            {
                jobTerms[part] = TermOf(jobStakes[part], list.SlotOf(last).Machine, timetable.Passages[last].Ready);
            }
        }
    }

    /// <summary>
    /// Adds the stakes of its crew, and gives the price that is left for its machine and job, and its latest beginning.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Stake TraceCrew(in Slot slot, in Passage passage, Stake stake)
    {
        var members = problem.Staff.Crews[slot.Crew].Members;
        var (end, price, slack) = (slot.Promised, stake.Price, (long)stake.Latest - slot.Promised);
        foreach (var member in members)
        {
            var (ofMember, open) = (resourceStakes[member.Resource], problem.Hours.OfResources[member.Resource]);
            int until = member.First < slot.Duration ? passage.Start + member.Cover(passage.Setup, slot.Duration) : end;
            price += ofMember.Price;

            // Within its present shifts it moves as a whole. Beyond them it might need other people.
            if (open.StretchFrom(until - 1) is var (from, leaves) && from < until)
            {
                slack = Math.Min(slack, Math.Min(leaves, ofMember.Latest) - until);
            }
        }

        slack = Math.Min(slack, hours[slot.Machine].StretchFrom(end - 1).End - end);
        int latest = passage.Start + (int)Math.Max(0, slack);
        float ofResource = passage.Awaited < 0 && ShareOfResource * price >= Negligible ? ShareOfResource * price : 0;
        foreach (var member in members)
        {
            resourceStakes[member.Resource] = new(member.Resource == ~passage.Awaited ? ofResource : 0, latest);
        }

        return new(price - ofResource, latest);
    }

    private void TraceRounds()
    {
        for (short machine = 0; machine < roundsAhead.Length; machine++)
        {
            roundsAhead[machine] = new Slot(Node: 0, problem.JobCount, Duration: 0, machine, Traits: 0);
        }

        for (int rank = list.Count - 1; roundsAhead.Length > 0 && rank >= list.End; rank--)
        {
            if (list[rank] is { IsTask: false } slot && roundsAhead[slot.Machine] is var ahead)
            {
                roundsAhead[slot.Machine] =
                    ahead with { Duration = slot.Habit.HasChore ? 0 : ahead.Duration + slot.Duration };
            }
        }

        foreach (ref var ahead in roundsAhead.AsSpan())
        {
            ahead = kernel.NeedsService(timetable.LastLaneOf(ahead.Machine), ahead)
                ? ahead with { Duration = 0 }
                : ahead;
        }
    }

    /// <summary>A round that overflows after the window brings a service in at a time that nobody has chosen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float OfRound(int machine, Lane lane, in Term term) =>
        roundsAhead.Length > 0 && kernel.NeedsService(lane, roundsAhead[machine]) ? term.Steepness * mostGain : 0;

    private Term TermOfResource(int resource)
    {
        var (stake, line, open) =
            (resourceStakes[resource], problem.MachineCount + resource, timetable.LastHoldOf(resource));
        float steepness = (Steepness * Unit) + stake.Price;
        return new(line, open, Math.Max(open, hours[line].ToOpen(stake.Latest)),
            paces[line] * stake.Price, paces[line] * steepness);
    }

    /// <summary>
    /// For a slot to end in time: its latest start, and the latest at which its machine may be free for it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Start, int Free) LatestFor(in Slot slot, in Passage passage, int latestEnd)
    {
        if (slot.IsTask || slot.Duration == 0)
        {
            int start = Math.Max(passage.Start, latestEnd - slot.Duration);
            return (start, start);
        }

        var open = hours[slot.Machine];
        int present = open.ToOpen(passage.Start), latest = Math.Max(present, open.ToOpen(latestEnd) - slot.Duration);
        if (slot.Has(Traits.Unbroken) && problem.Hours[slot.Machine].Unbroken(latest, slot.Duration) != latest)
        {
            latest = present;
        }

        return (open.StartAt(latest), open.StartAt(Math.Max(0, latest - Math.Max(0, passage.Setup))));
    }

    private Stake OfLimits(in Slot slot, in Passage passage)
    {
        int end = passage.Ready - (slot.Leads ? problem.Precedences.Wait[slot.Node] : 0);
        int deadline = slot.IsTask ? int.MaxValue : problem.Promises.Deadline[slot.Node];
        return new(
            passage.Breach > 0 ? (float)energy.OfBreach * timetable.Pressures[slot.Node] : 0,
            slot.Has(Traits.Timed) ? end : Math.Max(end, deadline));
    }

    private Stake OfCompletion(int job, int completion, in Score score)
    {
        var goal = space.Goal;
        long free = goal.Weights.FlowTime > 0 ? 0
            : goal.WeighsJobSums ? problem.Orders.Due[job]
            : goal.WeighsJobs ? problem.Orders.Due[job] + score.MaxTardiness
            : score.Makespan;
        return new(
            energy.SlopeOfSums(job, completion, blur)
                + energy.SlopeOfExtremes(job, completion, score.Makespan, score.MaxTardiness),
            (int)Math.Clamp(free, completion, score.Makespan));
    }

    /// <summary>A machine counts as handed on once it is set up for its next operation.</summary>
    private Term TermOf(int machine)
    {
        var lane = timetable.LastLaneOf(machine);
        var (term, setup) = (TermOf(machineStakes[machine], machine, lane.Free), kernel.SetupOn(lane, nextSlots[machine]));
        return term with { Open = term.Open + setup, Latest = term.Latest + setup };
    }

    private Term TermOf(Stake stake, int machine, int time) => new(
        machine, hours[machine].ToOpen(time), hours[machine].ToOpen(Math.Max(time, stake.Latest)),
        paces[machine] * stake.Price, paces[machine] * ((Steepness * Unit) + stake.Price));

    /// <param name="Price">What a tick's delay costs.</param>
    /// <param name="Latest">Up to this time no job is completed later at a cost, and no task is late.</param>
    private readonly record struct Stake(float Price, int Latest)
    {
        public static Stake operator +(Stake one, Stake other) =>
            new(one.Price + other.Price, Math.Min(one.Latest, other.Latest));
    }

    /// <summary>A stake in a machine's open time.</summary>
    private readonly record struct Term(int Machine, int Open, int Latest, float Price, float Steepness);
}
