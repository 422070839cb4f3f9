using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Bounds;

/// <summary>
/// Jackson's bound: each machine alone with the operations that have no other, as if they could be split.
/// </summary>
internal static class OneMachine
{
    /// <summary>For each machine that has such operations.</summary>
    public static IEnumerable<Bottleneck> Bottlenecks(Problem problem) =>
        from operation in Enumerable.Range(0, problem.OperationCount)
        let alternative = problem.AlternativeStart[operation]
        where problem.AlternativeStart[operation + 1] == alternative + 1
            && !problem.IsUnlimited[problem.MachineOf[alternative]]
        group new Part(
            problem.HeadOf(operation, alternative), problem.DurationOf[alternative], problem.WorkAfter[operation])
            by problem.MachineOf[alternative] into pieces
        select Tightest(pieces.Key, [.. pieces.OrderBy(piece => piece.Head)]);

    private static Bottleneck Tightest(int machine, Part[] byHead)
    {
        int tail = CriticalTail(byHead);
        var (bestHead, bestWork, work) = (0, -1L, 0L);
        foreach (var piece in Enumerable.Reverse(byHead).Where(piece => piece.Tail >= tail))
        {
            work += piece.Duration;
            (bestHead, bestWork) = piece.Head + work > bestHead + bestWork ? (piece.Head, work) : (bestHead, bestWork);
        }

        return new(machine, new Edges(bestHead, tail), bestWork);
    }

    /// <summary>Always runs the piece with the longest tail, and gives the tail that then ends last.</summary>
    private static int CriticalTail(Part[] byHead)
    {
        var waiting = new PriorityQueue<Part, int>();
        var (time, next, latest, critical) = (0L, 0, -1L, 0);
        while (next < byHead.Length || waiting.Count > 0)
        {
            time = waiting.Count == 0 ? Math.Max(time, byHead[next].Head) : time;
            for (; next < byHead.Length && byHead[next].Head <= time; next++)
            {
                waiting.Enqueue(byHead[next], -byHead[next].Tail);
            }

            var piece = waiting.Dequeue();
            int run = next < byHead.Length ? (int)Math.Min(piece.Duration, byHead[next].Head - time) : piece.Duration;
            time += run;
            if (run < piece.Duration)
            {
                waiting.Enqueue(piece with { Duration = piece.Duration - run }, -piece.Tail);
            }
            else if (time + piece.Tail > latest)
            {
                (latest, critical) = (time + piece.Tail, piece.Tail);
            }
        }

        return critical;
    }

    private readonly record struct Part(int Head, int Duration, int Tail);
}

/// <summary>Work that a machine must do between two edges.</summary>
internal readonly record struct Bottleneck(int Machine, Edges Edges, long Work);
