using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>The services' counters in the lanes, and which service an operation calls for.</summary>
internal sealed class Counters
{
    /// <summary>A machine that would stand idle is serviced once so much of a round is used.</summary>
    private const double IdleShare = 0.5;

    /// <summary>With less, not even a habit is worth a service.</summary>
    private const double LeastShare = 0.1;

    private readonly Problem problem;
    private readonly Services services;
    private readonly int place;

    /// <summary>By service: the hours of whoever is there most for it. Null if somebody always is.</summary>
    private readonly Calendar?[] crewHours;

    /// <summary>By machine: what the last operation before a service is taken to leave of a round.</summary>
    private readonly int[] leftovers;

    public Counters(Problem problem, Front front)
    {
        (this.problem, services) = (problem, problem.Services);
        place = front.Reserve(Enumerable.Range(0, problem.MachineCount).Max(services.CountOf));
        crewHours = Array.ConvertAll(services.Chores, chore => !chore.IsCrewed ? null : chore.Needs!.Demands
            .Select(demand =>
                demand.Candidates.Select(each => problem.Hours.OfResources[each]).MaxBy(each => each.OpenShare)!)
            .MinBy(each => each.OpenShare) is { IsAlwaysOpen: false } hours ? hours : null);
        var durations = Enumerable.Range(0, services.Exist ? problem.AlternativeStart[problem.OperationCount] : 0)
            .ToLookup(alternative => problem.MachineOf[alternative], alternative => problem.DurationOf[alternative]);
        leftovers = [.. problem.MachineReady
            .Select((_, machine) => (int)(durations[machine].DefaultIfEmpty().Average() / 2))];
    }

    public void Begin(Lane lane, int machine)
    {
        foreach (int service in services.Of(machine))
        {
            Of(lane, service) = services.Used[service];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(Lane lane, in Slot slot)
    {
        for (int service = services.FirstOf(slot.Machine); service < services.FirstOf(slot.Machine + 1); service++)
        {
            Of(lane, service) += services.SizeOf(service, slot.Duration);
        }
    }

    public void Clear(Lane lane, int service) => Of(lane, service) = 0;

    /// <summary>A service without which the operation may not run, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Due(Lane lane, in Slot slot)
    {
        for (int service = services.FirstOf(slot.Machine); service < services.FirstOf(slot.Machine + 1); service++)
        {
            if (Of(lane, service) + services.SizeOf(service, slot.Duration) > services.Every[service])
            {
                return service;
            }
        }

        return -1;
    }

    /// <summary>The machine's service of which the largest share is used, or -1 if little is of any.</summary>
    public int MostWorn(Lane lane, int machine)
    {
        var (most, share) = (-1, LeastShare);
        for (int service = services.FirstOf(machine); service < services.FirstOf(machine + 1); service++)
        {
            (most, share) = (double)Of(lane, service) / services.Every[service] is var used && used > share
                ? (service, used)
                : (most, share);
        }

        return most;
    }

    /// <summary>
    /// By how much open time a service that is not yet due may hold an operation up, and still be worth it. Negative if
    /// it is not worth it at all.
    /// </summary>
    /// <remarks>
    /// It is free while the machine would stand idle. And it saves the hours in which the machine would otherwise wait
    /// for a crew that has gone home.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Worth(Lane lane, int service, in Slot slot, in Spot spot)
    {
        var (counter, every) = (Of(lane, service), services.Every[service]);

        int ifIdle = counter >= IdleShare * every ? 0 : -1;
        if (counter == 0 || crewHours[service]?.StretchFrom(spot.End).Start is not { } back || back == spot.End)
        {
            return ifIdle;
        }

        var open = problem.Hours[slot.Machine];
        long unattended = open.ToOpen(back) - open.ToOpen(spot.End);
        long lasts = Math.Max(0, (long)every - counter - slot.Duration - leftovers[slot.Machine]);
        long saved = Math.Min(unattended, lasts + counter) - lasts;
        return saved <= 0 ? ifIdle : (int)(saved + ((long)services.Chores[service].Duration * counter / every));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Of(Lane lane, int service) =>
        ref lane.At<int>(place + service - services.FirstOf(services.MachineOf[service]));
}
