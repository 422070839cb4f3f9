using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Paths;

/// <summary>An operation in a <see cref="PathList"/>.</summary>
internal struct Visit
{
    public int Node, Alternative, Mode;

    /// <summary>Its lines.</summary>
    public short Job, Machine, Unit;

    /// <summary>By this it multiplies the weight of each path through it.</summary>
    public double Growth;

    /// <summary>The weight of the paths on each of its lines, on the side that the last sweep came from.</summary>
    public double OfJob, OfMachine, OfUnit;
}

/// <summary>All operations in an order that respects every line, from first to last or the other way round.</summary>
internal sealed class PathList(Problem problem, PathShop shop)
{
    private readonly int[] free = new int[shop.LineCount];
    private readonly int[] releases = [.. Enumerable.Range(0, shop.LineCount).Select(shop.ReadyOf)];

    public Visit[] Visits { get; } = new Visit[problem.OperationCount];

    public bool IsReversed { get; private set; }

    /// <summary>Takes each operation's machine and person from a plan, and gives it a unit of that resource.</summary>
    /// <param name="order">Of all operations.</param>
    /// <param name="planOf">By operation.</param>
    public void Load(IEnumerable<int> order, Func<int, Plan> planOf)
    {
        releases.CopyTo(free, 0);
        IsReversed = false;
        foreach (var (rank, node) in order.Index())
        {
            var (alternative, resource) = (planOf(node).Choice[node], planOf(node).CrewOf(node)?.Person);
            var modes = Enumerable.Range(
                shop.ModeStart[alternative], shop.ModeStart[alternative + 1] - shop.ModeStart[alternative]);
            int mode = modes.MinBy(each => (shop.Modes[each].Resource != resource, free[shop.Modes[each].Unit]));
            Visits[rank] = new Visit
            {
                Node = node,
                Alternative = alternative,
                Mode = mode,
                Job = (short)problem.JobOf[node],
                Machine = (short)shop.LineOf(alternative),
                Unit = shop.Modes[mode].Unit,
            };
            Pass(Visits[rank]);
        }
    }

    public void Reverse()
    {
        Array.Reverse(Visits);
        IsReversed = !IsReversed;
    }

    public void CopyTo(PathList other)
    {
        Visits.CopyTo(other.Visits, 0);
        other.IsReversed = IsReversed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Makespan()
    {
        releases.CopyTo(free, 0);
        int makespan = 0;
        for (int rank = 0; rank < Visits.Length; rank++)
        {
            makespan = Branchless.Max(makespan, Pass(Visits[IsReversed ? Visits.Length - 1 - rank : rank]));
        }

        return makespan;
    }

    public Plan ToPlan(Kernel kernel)
    {
        releases.CopyTo(free, 0);
        var (choice, start, crews) = (new int[Visits.Length], new int[Visits.Length], new Crew?[Visits.Length]);
        foreach (var visit in IsReversed ? Enumerable.Reverse(Visits) : Visits)
        {
            (choice[visit.Node], crews[visit.Node]) = (visit.Alternative, shop.CrewOf(visit.Alternative, visit.Mode));
            start[visit.Node] = Pass(visit) - shop.Modes[visit.Mode].Duration;
        }

        return kernel.InOrder(choice, Plan.NodesInOrder(problem, choice, start), node => crews[node]);
    }

    /// <summary>Gives its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Pass(in Visit visit) => free[visit.Job] = free[visit.Machine] = free[visit.Unit] =
        Branchless.Max(free[visit.Job], Branchless.Max(free[visit.Machine], free[visit.Unit]))
            + shop.Modes[visit.Mode].Duration;
}
