using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Prices;

/// <summary>Finds the cheapest way through time for each order with its parts, as if it had the shop to itself.</summary>
/// <remarks>
/// A part of several orders belongs to the one with most work after it, and the others only wait for its earliest end.
/// So orders are trees, and dynamic programming goes from their leaves to the last operation.
/// </remarks>
internal sealed class CheapestPaths
{
    /// <summary>Any higher cost is lowered to this, so that three can be added up.</summary>
    public const int Never = 1 << 29;

    private const int None = -1;

    private readonly Problem problem;
    private readonly Tariffs tariffs;
    private readonly Lateness? lateness;
    private readonly Starts[][] starts;

    /// <summary>Each with its operations in order, the root last.</summary>
    private readonly int[][] trees;

    /// <summary>By tree: whether its operations have their places from the last time.</summary>
    private readonly bool[] isPlaced;

    private readonly Node[] nodes;
    private readonly int[] zeros, sums;

    /// <summary>
    /// For one tree, by operation and cell: the least that it and all before it cost if it has ended by then.
    /// </summary>
    private int[] costs = [];

    /// <param name="problem">The shop. Its people and services are passed over, which leaves a relaxation.</param>
    /// <param name="earliestEnds">By operation, in ticks.</param>
    /// <param name="grid">That of the others.</param>
    /// <param name="tariffs">The prices.</param>
    /// <param name="lateness">If null, all must end within the priced cells, and then costs only their price.</param>
    public CheapestPaths(Problem problem, int[] earliestEnds, Grid grid, Tariffs tariffs, Lateness? lateness)
    {
        (this.problem, this.tariffs, this.lateness) = (problem, tariffs, lateness);
        starts = Starts.Of(problem, earliestEnds, grid);
        nodes = new Node[problem.OperationCount];
        var roots = new int[nodes.Length];
        for (int operation = nodes.Length - 1; operation >= 0; operation--)
        {
            int next = problem.Links.After(operation).ToArray().DefaultIfEmpty(None)
                .MaxBy(each => each == None ? 0 : problem.ShortestDuration(each) + problem.WorkAfter[each]);
            roots[operation] = next == None ? operation : roots[next];
            int firstEnd = problem.AlternativesOf(operation).SelectMany(alternative => starts[alternative])
                .Select(each => each.First + each.Length).Append(grid.Cells + 1).Min();
            nodes[operation] = new(next, problem.Precedences.Wait[operation] / grid.Cell, firstEnd);
        }

        trees = [.. Enumerable.Range(0, nodes.Length).GroupBy(each => roots[each], (_, tree) => tree.ToArray())];
        (isPlaced, zeros, sums) = (new bool[trees.Length], new int[grid.Cells + 1], new int[grid.Cells + 1]);
        Limits = [.. Enumerable.Repeat((0, int.MaxValue), problem.JobCount)];
        Fees = new int[starts.Length];
    }

    /// <summary>By job: the first and the last cell in which it may be completed.</summary>
    public (int First, int Last)[] Limits
    {
        get;
        set
        {
            field = value;
            Array.Clear(isPlaced);
        }
    }

    /// <summary>By alternative of an operation: what it pays on top of the prices.</summary>
    public int[] Fees { get; set; }

    public bool AreAllPlaced => !isPlaced.AsSpan().Contains(false);

    /// <summary>On its last path, as is the next.</summary>
    public int AlternativeOf(int operation) => nodes[operation].Alternative;

    public int StartOf(int operation) => nodes[operation].Start;

    /// <summary>The cell in which the job's last path ended.</summary>
    public int CompletionOf(int job) => nodes[problem.LastOperationOf(job)].End;

    /// <summary>
    /// Books each order's cheapest path and each task's cheapest time, and gives what they cost together.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Book()
    {
        long demand = 0;
        for (int tree = 0; tree < trees.Length; tree++)
        {
            demand += Place(tree);
            foreach (int operation in isPlaced[tree] ? trees[tree] : [])
            {
                tariffs.Book(tariffs.RowOf[nodes[operation].Alternative], nodes[operation].Start, nodes[operation].End);
            }
        }

        return demand;
    }

    private bool EndsJob(int operation) => lateness is not null && !problem.FollowsInJob(operation + 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Place(int index)
    {
        int[] tree = trees[index];
        long known = isPlaced[index] && nodes[tree[^1]].End <= tariffs.Cells ? CostAsPlaced(tree) : Never;
        if (known == 0)
        {
            return 0;
        }

        int root = tree[^1], job = problem.JobOf[root];
        int lastEnd = LastEndWithin(root, known);
        int beyond = lateness is not null && lastEnd < Limits[job].Last ? lateness.CostOf(job, lastEnd + 1) : Never;
        int least = Never;
        if (MakeRoom(tree, lastEnd))
        {
            Array.ForEach(tree, Price);
            least = CostsOf(root)[^1];
        }

        isPlaced[index] = least < Never && least <= beyond;
        for (int at = tree.Length - 1; at >= 0; at--)
        {
            ref var node = ref nodes[tree[at]];
            int endsBy = node.Next == None ? lastEnd : nodes[node.Next].Start - node.Wait;
            (node.Alternative, node.Start, node.End) = isPlaced[index] ? Trace(tree[at], endsBy) : (0, lastEnd, lastEnd);
        }

        return Math.Min(least, beyond);
    }

    private long CostAsPlaced(int[] tree)
    {
        long cost = 0;
        foreach (int operation in tree)
        {
            ref var node = ref nodes[operation];
            int[] before = tariffs.Before[tariffs.RowOf[node.Alternative]];
            cost += before[node.End] - before[node.Start] + Fees[node.Alternative];
            cost += EndsJob(operation) ? lateness!.CostOf(problem.JobOf[operation], node.End) : 0;
        }

        return cost;
    }

    /// <summary>After this cell, lateness alone would cost more than a path that is known.</summary>
    private int LastEndWithin(int root, long known)
    {
        var (job, low) = (problem.JobOf[root], 0);
        int high = Math.Min(tariffs.Cells, Limits[job].Last);
        while (lateness is not null && low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = lateness.CostOf(job, middle) <= known ? (middle, high) : (low, middle - 1);
        }

        return high;
    }

    /// <summary>Gives each operation the cells in which it can end. False if one has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MakeRoom(int[] tree, int lastEnd)
    {
        int size = 0;
        for (int at = tree.Length - 1; at >= 0; at--)
        {
            ref var node = ref nodes[tree[at]];
            node.LastEnd = node.Next == None ? lastEnd : nodes[node.Next].LastStart - node.Wait;
            node.LastStart = None;
            for (int each = problem.AlternativeStart[tree[at]]; each < problem.AlternativeStart[tree[at] + 1]; each++)
            {
                foreach (var (first, last, length) in StartsBy(each, node.LastEnd))
                {
                    int start = Math.Min(last, node.LastEnd - length);
                    node.LastStart = start >= first ? Math.Max(node.LastStart, start) : node.LastStart;
                }
            }

            if (node.LastStart == None)
            {
                return false;
            }

            (node.Offset, size) = (size, size + node.LastEnd + 1 - node.FirstEnd);
        }

        costs = costs.Length < size ? new int[2 * size] : costs;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Starts> StartsBy(int alternative, int cell)
    {
        var (all, count) = (starts[alternative], 0);
        while (count < all.Length && all[count].First <= cell)
        {
            count++;
        }

        return all.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> CostsOf(int operation) =>
        costs.AsSpan(nodes[operation].Offset, nodes[operation].LastEnd + 1 - nodes[operation].FirstEnd);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price(int operation)
    {
        ref var node = ref nodes[operation];
        var row = CostsOf(operation);
        var arrivals = Arrivals(operation, out int firstStart);
        row.Fill(Never);
        for (int each = problem.AlternativeStart[operation]; each < problem.AlternativeStart[operation + 1]; each++)
        {
            int[] before = tariffs.Before[tariffs.RowOf[each]];
            foreach (var (first, last, length) in StartsBy(each, node.LastStart))
            {
                if (Math.Min(last, node.LastEnd - length) + 1 - first is > 0 and var count)
                {
                    var ends = row.Slice(first + length - node.FirstEnd, count);
                    Rows.Lower(
                        ends, arrivals[(first - firstStart)..], before.AsSpan(first), before.AsSpan(first + length),
                        Fees[each]);
                }
            }
        }

        if (EndsJob(operation))
        {
            var (first, last) = Limits[problem.JobOf[operation]];
            Rows.Add(row, lateness!.CostsOf(problem.JobOf[operation], node.FirstEnd, row.Length), Never);
            row[..Math.Clamp(first - node.FirstEnd, 0, row.Length)].Fill(Never);
            row[(Math.Clamp(last - node.FirstEnd, -1, row.Length - 1) + 1)..].Fill(Never);
        }

        Rows.RunningMin(row);
    }

    /// <summary>By start, from the first on: the least that all before the operation costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Arrivals(int operation, out int firstStart)
    {
        var parts = problem.Links.Before(operation);
        if (parts is [var only] && nodes[only].Next == operation)
        {
            firstStart = nodes[only].FirstEnd + nodes[only].Wait;
            return CostsOf(only);
        }

        firstStart = 0;
        var sum = sums.AsSpan(0, parts.IsEmpty ? 0 : nodes[operation].LastStart + 1);
        sum.Clear();
        foreach (int part in parts)
        {
            if (nodes[part].Next == operation)
            {
                Rows.Add(sum[(nodes[part].FirstEnd + nodes[part].Wait)..], CostsOf(part), Never);
            }
        }

        return parts.IsEmpty ? zeros : sum;
    }

    /// <summary>The operation's place in the cheapest path on which it ends by then. Of equal ones, the earliest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Alternative, int Start, int End) Trace(int operation, int endsBy)
    {
        var row = CostsOf(operation)[..(endsBy + 1 - nodes[operation].FirstEnd)];
        int end = nodes[operation].FirstEnd + row.LastIndexOfAnyExcept(row[^1]) + 1;
        (long Cost, int Alternative, int Start) best = (long.MaxValue, 0, 0);
        for (int each = problem.AlternativeStart[operation]; each < problem.AlternativeStart[operation + 1]; each++)
        {
            int[] before = tariffs.Before[tariffs.RowOf[each]];
            foreach (var (first, last, length) in StartsBy(each, end))
            {
                int start = end - length;
                long cost = start < first || start > last
                    ? long.MaxValue
                    : before[end] - before[start] + Fees[each] + CostBefore(operation, start);
                best = cost < best.Cost ? (cost, each, start) : best;
            }
        }

        return (best.Alternative, best.Start, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CostBefore(int operation, int start)
    {
        long cost = 0;
        foreach (int part in problem.Links.Before(operation))
        {
            cost += nodes[part].Next == operation ? CostsOf(part)[start - nodes[part].Wait - nodes[part].FirstEnd] : 0;
        }

        return cost;
    }

    /// <summary>An operation, in cells.</summary>
    private record struct Node(int Next, int Wait, int FirstEnd)
    {
        /// <summary>Its room in the present search, and where that begins among the costs.</summary>
        public int LastStart, LastEnd, Offset;

        /// <summary>Its place in the last cheapest path.</summary>
        public int Alternative, Start, End;
    }
}
