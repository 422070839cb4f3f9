using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Search.Tabu;

/// <summary>What a change of machine does to the workloads, in ticks of makespan.</summary>
internal sealed class WorkloadCost
{
    /// <summary>A makespan alone says little about most moves. Work on the machines that limit it is made to cost this much of their price.</summary>
    private const double PriceWeight = 7;

    /// <summary>Breaks ties toward less work.</summary>
    private const double WorkWeight = 0.1;

    private readonly Problem problem;
    private readonly int[] loads;
    private readonly double maxWeight;
    private readonly double[] perTick;
    private readonly double[] alternativeCost;
    private int busiest;
    private int runnerUpLoad;

    public WorkloadCost(SearchSpace space, MachineSequences machines)
    {
        problem = space.Problem;
        loads = machines.Load;
        var weights = space.Goal.Weights;
        double makespanWeight = Math.Max(weights.Makespan, 1e-3);
        maxWeight = weights.MaxWorkload / makespanWeight;
        perTick = Array.ConvertAll(space.Bounds.Prices, price =>
            (space.Goal.WeighsWorkload ? weights.TotalWorkload / makespanWeight : PriceWeight * price)
                + (WorkWeight / problem.MachineCount));
        alternativeCost =
            [.. problem.DurationOf.Zip(problem.MachineOf, (duration, machine) => duration * perTick[machine])];
    }

    /// <summary>What a tick of work on the machine costs.</summary>
    public double PerTick(int machine) => perTick[machine];

    /// <summary>Call whenever the loads may have changed.</summary>
    public void Refresh()
    {
        if (maxWeight == 0)
        {
            return;
        }

        (busiest, runnerUpLoad) = (0, 0);
        for (int machine = 1; machine < loads.Length; machine++)
        {
            runnerUpLoad = Math.Max(runnerUpLoad, Math.Min(loads[machine], loads[busiest]));
            busiest = loads[machine] > loads[busiest] ? machine : busiest;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfChange(int from, int to)
    {
        double cost = alternativeCost[to] - alternativeCost[from];
        if (maxWeight == 0)
        {
            return cost;
        }

        int others = problem.MachineOf[from] == busiest ? Math.Max(runnerUpLoad, loads[busiest] - problem.DurationOf[from]) : loads[busiest];
        return cost + (maxWeight * (Math.Max(others, loads[problem.MachineOf[to]] + problem.DurationOf[to]) - loads[busiest]));
    }
}
