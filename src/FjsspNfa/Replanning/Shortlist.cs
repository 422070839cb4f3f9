using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Replanning;

/// <summary>The plans within the tolerance of the best that no other beats in both cost and changes.</summary>
/// <remarks>Safe to use from any thread.</remarks>
internal sealed class Shortlist(Goal goal, decimal tolerance)
{
    private readonly Lock gate = new();

    /// <summary>With rising changes and falling costs. It is replaced whole, so it is read without the lock.</summary>
    private volatile Entry[] entries = [];

    /// <summary>Costs above this are outside the tolerance.</summary>
    public long Cap => entries is [.., var cheapest] ? CapOver(cheapest.Cost) : long.MaxValue;

    public Plan Cheapest => entries[^1].Plan;

    public Plan Steadiest => entries[0].Plan;

    public int FewestChanges => entries[0].Changes;

    /// <summary>Grows with each plan that is taken.</summary>
    public int Version { get; private set; }

    /// <summary>Saves making a plan that would not be taken.</summary>
    public bool WouldTake(long cost, int changes) => cost <= Cap && !IsBeaten(cost, changes);

    public void Offer(Plan plan, int changes)
    {
        if (plan.Breach > 0)
        {
            return;
        }

        lock (gate)
        {
            long cost = goal.CostOf(plan.Score);
            long cap = Math.Min(Cap, CapOver(cost));
            if (cost <= cap && !IsBeaten(cost, changes))
            {
                var kept = entries.Where(entry => entry.Cost <= cap && (entry.Cost < cost || entry.Changes < changes));
                entries = [.. kept.Append(new(cost, changes, plan)).OrderBy(entry => entry.Changes)];
                Version++;
            }
        }
    }

    private long CapOver(long cost) => (long)Math.Min(long.MaxValue, cost * (1 + tolerance));

    private bool IsBeaten(long cost, int changes)
    {
        foreach (var entry in entries)
        {
            if (entry.Cost <= cost && entry.Changes <= changes)
            {
                return true;
            }
        }

        return false;
    }

    private sealed record Entry(long Cost, int Changes, Plan Plan);
}
