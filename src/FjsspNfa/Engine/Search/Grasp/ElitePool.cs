using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Search.Grasp;

/// <summary>A few good plans that differ from each other. Not thread-safe.</summary>
internal sealed class ElitePool(SearchSpace space, int capacity)
{
    /// <summary>Plans resemble each other if at most this share of their nodes differ.</summary>
    private const double Resemblance = 0.2;

    private const double LeastPriceShare = 0.1;

    private readonly List<Member> members = [];

    public bool IsFull => members.Count >= capacity;

    /// <summary>The number of plans in a row that were not good or different enough to enter.</summary>
    public int Rejections { get; private set; }

    public (Plan From, Plan To) PickPair(Rng random)
    {
        int first = random.Next(members.Count);
        int second = (first + 1 + random.Next(members.Count - 1)) % members.Count;
        return (members[first].Plan, members[second].Plan);
    }

    /// <summary>A plan competes with the member that it resembles, if there is one, and otherwise with the worst.</summary>
    public void Offer(Plan plan)
    {
        var entrant = new Member(plan, (plan.Breach, space.Goal.CostOf(plan.Score), PricedWork(plan)), Successors(plan));
        var rivals = members.FindAll(member => Distance(member, entrant) <= Resemblance * space.Problem.NodeCount);
        if (rivals.Count == 0 && IsFull)
        {
            rivals.Add(members.MaxBy(member => member.Rank)!);
        }

        Rejections = rivals.TrueForAll(rival => entrant.Rank.CompareTo(rival.Rank) < 0) ? 0 : Rejections + 1;
        if (rivals.TrueForAll(rival => entrant.Rank.CompareTo(rival.Rank) <= 0))
        {
            members.Remove(rivals.MaxBy(member => member.Rank)!);
            members.Add(entrant);
        }
    }

    /// <summary>The number of nodes with another machine or another successor on it.</summary>
    private static int Distance(Member a, Member b)
    {
        int distance = 0;
        for (int node = 0; node < a.Successors.Length; node++)
        {
            distance += a.Successors[node] != b.Successors[node] || a.Plan.Choice[node] != b.Plan.Choice[node] ? 1 : 0;
        }

        return distance;
    }

    /// <summary>Of plans with the same cost, those with less work on the busy machines are nearer to a gain.</summary>
    private double PricedWork(Plan plan)
    {
        double work = 0, leastPrice = LeastPriceShare / space.Problem.MachineCount;
        for (int operation = 0; operation < space.Problem.OperationCount; operation++)
        {
            work += plan.DurationOf(operation) * (space.Bounds.Prices[plan.MachineOf(operation)] + leastPrice);
        }

        return work;
    }

    private int[] Successors(Plan plan)
    {
        var successors = new int[space.Problem.NodeCount];
        int[] following = [.. Enumerable.Repeat(-1, space.Problem.MachineCount)];
        foreach (int node in plan.NodesInOrder().Reverse())
        {
            successors[node] = following[plan.MachineOf(node)];
            following[plan.MachineOf(node)] = node;
        }

        return successors;
    }

    private sealed record Member(Plan Plan, (long Breach, long Cost, double Work) Rank, int[] Successors);
}
