using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>What each job that costs something has waited for inside a window, and what a delay there would cost.</summary>
internal sealed class CriticalTree(Problem problem, Energy energy, OperationList list, Timetable timetable, Sequel sequel)
{
    /// <summary>Of a late job's. A sequel gives nearly every node some price, and those below this do not count.</summary>
    private const float LeastPrice = 0.3f;

    /// <summary>What holds up a breach is listed up to so many more times, and so is edited more often.</summary>
    private const int MostDraws = 30;

    /// <summary>By node: the price of a tick's delay to its machine's next slot, and to its job's.</summary>
    private readonly (float Machine, float Job)[] prices = new (float, float)[problem.NodeCount];

    private readonly float[] ofMachines = new float[problem.MachineCount];

    /// <summary>By node: the same price for those who wait for its crew, and the member that they most wait for.</summary>
    private readonly (float Price, int Resource)[] crewPrices =
        new (float, int)[problem.Staff.Exists ? problem.NodeCount : 0];
    private readonly float[] ofResources = new float[problem.Staff.Count];

    /// <summary>Its nodes.</summary>
    public List<int> Critical { get; } = [];

    /// <summary>Those of them that have waited for their machine or a resource.</summary>
    public List<int> Queued { get; } = [];

    /// <summary>Without what <see cref="Ledger"/> counts at once: the sums over the jobs, and the jobs' sequel.</summary>
    public (float Machine, float Job) PricesAfter(int node) => prices[node];

    public (float Price, int Resource) PriceOfCrew(int node) => crewPrices[node];

    /// <summary>-1 if it has waited for none.</summary>
    public int ResourceAwaitedBy(int node) => Math.Max(-1, ~timetable.Passages[node].Awaited);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace((long Makespan, long MaxTardiness) extremes, bool hasBreach)
    {
        Critical.Clear();
        Queued.Clear();
        foreach (int node in list.Nodes[list.First..list.End])
        {
            prices[node] = default;
        }

        for (int machine = 0; machine < ofMachines.Length; machine++)
        {
            ofMachines[machine] = sequel.SlopeOfMachine(machine, timetable.LastLaneOf(machine));
        }

        for (int resource = 0; resource < ofResources.Length; resource++)
        {
            ofResources[resource] = sequel.SlopeOfResource(resource);
        }

        float least = LeastPrice * sequel.Unit;
        for (int rank = list.End - 1; rank >= list.First; rank--)
        {
            ref readonly var slot = ref list[rank];
            ref readonly var passage = ref timetable.Passages[slot.Node];
            ref var price = ref prices[slot.Node];
            price.Machine = ofMachines[slot.Machine];
            float total = 0;
            if (slot.Completes)
            {
                price.Job += energy.SlopeOfExtremes(slot.Job, passage.Ready, extremes.Makespan, extremes.MaxTardiness);
                total = energy.SlopeOfSums(slot.Job, passage.Ready) + sequel.SlopeOfJob(slot.Job, passage.Ready);
            }
            else if (!slot.IsTask && !list.IsInWindow(slot.Node + 1))
            {
                total = sequel.SlopeOfJob(slot.Job, passage.Ready);
            }

            total += passage.Breach > 0 ? (float)energy.OfBreach * timetable.Pressures[slot.Node] : 0;
            total += price.Machine + price.Job + (slot.Crew == 0 ? 0 : TakePricesOfCrew(slot));
            ofMachines[slot.Machine] = passage.Lead < 0 && passage.Awaited >= 0 ? total : 0;
            if (passage.Awaited < 0)
            {
                ofResources[~passage.Awaited] += total;
            }
            else if (passage.Lead >= 0 && (passage.Awaited != slot.Job || slot.Follows))
            {
                prices[passage.Awaited == slot.Job ? slot.Node - 1 : problem.LastOperationOf(passage.Awaited)].Job += total;
            }

            int draws = total <= least ? 0 : hasBreach ? 1 + (int)Math.Min(MostDraws, total / energy.OfBreach) : 1;
            for (; draws > 0; draws--)
            {
                Critical.Add(slot.Node);
                if (passage.Lead < 0 || passage.Awaited < 0)
                {
                    Queued.Add(slot.Node);
                }
            }
        }
    }

    /// <summary>Whoever waits for a resource is taken to wait for the last slot before it that holds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float TakePricesOfCrew(in Slot slot)
    {
        var (total, most, dearest) = (0f, 0f, 0);
        foreach (var member in problem.Staff.Crews[slot.Crew].Members)
        {
            ref float price = ref ofResources[member.Resource];
            (most, dearest) = price > most ? (price, member.Resource) : (most, dearest);
            (total, price) = (total + price, 0);
        }

        crewPrices[slot.Node] = (total, dearest);
        return total;
    }
}
