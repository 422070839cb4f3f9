using FjsspNfa.Engine;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Solving;

/// <summary>Stands between an engine and the incumbent, and stops the engine once it has gained nothing for some time.</summary>
internal sealed class ProgressWatch(Incumbent incumbent, TimeSpan patience, CancellationToken stop) : IIncumbent, IDisposable
{
    private readonly Countdown countdown = new(patience, stop);

    public CancellationToken Stop => countdown.Token;

    public bool HasGained { get; private set; }

    public Plan? Best => incumbent.Best;

    public long LowerBound => incumbent.LowerBound;

    public void Offer(Plan plan, Source source)
    {
        incumbent.Offer(plan, source);
        Note(incumbent.Best == plan);
    }

    public void RaiseBound(long cost, Source source)
    {
        Note(cost > incumbent.LowerBound);
        incumbent.RaiseBound(cost, source);
    }

    public void SuggestRouting(int[] choice) => incumbent.SuggestRouting(choice);

    public void Dispose() => countdown.Dispose();

    private void Note(bool isGain)
    {
        if (isGain)
        {
            HasGained = true;
            countdown.Restart();
        }
    }
}
