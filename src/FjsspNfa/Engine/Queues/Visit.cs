namespace FjsspNfa.Engine.Queues;

/// <summary>An operation that has no other machine, or a task.</summary>
/// <param name="node">In the problem.</param>
/// <param name="head">It starts no earlier.</param>
/// <param name="duration">Above 0.</param>
/// <param name="family">Its place in the machine's ways.</param>
/// <param name="next">Of its strand on this machine.</param>
internal sealed class Visit(int node, int head, int duration, int family, Visit? next)
{
    public int Node => node;

    public int Head => head;

    public int Duration => duration;

    public int Family => family;

    public Visit? Next => next;

    /// <summary>It can start up to this time at no cost.</summary>
    public int LatestFreeStart { get; set; } = -1;

    public IEnumerable<Visit> AndLater()
    {
        for (var visit = this; visit is not null; visit = visit.Next)
        {
            yield return visit;
        }
    }
}

/// <summary>A strand or a task, as one machine sees it.</summary>
/// <param name="Strand">Its first node.</param>
/// <param name="First">Of its visits.</param>
/// <param name="To">It can wait at no cost while its last visit ends by then.</param>
internal sealed record Customer(int Strand, Visit First, int To)
{
    public bool Meets(int from, int to) => First.Head < to && To > from;
}
