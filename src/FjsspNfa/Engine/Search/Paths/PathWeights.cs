using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Search.Paths;

/// <summary>
/// Weighs each path by e to the power of its length over a blur, and keeps a list's cut as a sweep goes on.
/// </summary>
/// <remarks>
/// The blur times the logarithm of the total weight is a soft makespan: it also falls when one of several longest paths
/// gets shorter, or a nearly longest one.
/// </remarks>
internal sealed class PathWeights(PathShop shop, PathList list)
{
    /// <summary>The weights along a path must stay within a double's range of e^1400.</summary>
    private const double MostBlursInAPath = 1100;

    /// <summary>A new blur costs a power for each mode, so it changes in steps of this share.</summary>
    private const double BlurStep = 0.03;

    /// <summary>By line: the weight at the start of the schedule. At its end all lines have the least of those.</summary>
    private readonly double[] origins = new double[shop.LineCount];
    private double least;

    /// <summary>By line: what it was called in the last sweep. And the reverse.</summary>
    private readonly short[] labels = new short[shop.LineCount], lines = new short[shop.LineCount];

    public double Blur { get; private set; }

    /// <summary>By mode.</summary>
    public double[] Growths { get; } = new double[shop.Modes.Length];

    /// <summary>At the cut.</summary>
    public Line[] Lines { get; } = new Line[shop.LineCount];

    /// <summary>Of all paths.</summary>
    public double Total { get; set; }

    /// <summary>For a unit of an operation that lies ahead.</summary>
    public short LineOf(int label) => lines[label];

    public short LabelOf(int line) => labels[line];

    /// <summary>Weighs the list afresh, so that a path of this length weighs 1. The cut is then at its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(double blur, int makespan)
    {
        blur = Math.Max(blur, makespan / MostBlursInAPath);
        if (Math.Abs(blur - Blur) > BlurStep * blur)
        {
            Blur = blur;
            for (int mode = 0; mode < Growths.Length; mode++)
            {
                Growths[mode] = Math.Exp(Math.Min(shop.Modes[mode].Duration / blur, MostBlursInAPath / 2));
            }
        }

        least = Math.Exp(-makespan / Blur / 2);
        for (int line = 0; line < Lines.Length; line++)
        {
            origins[line] = Math.Exp((shop.ReadyOf(line) - (makespan / 2.0)) / Blur);
            Lines[line].Head = list.IsReversed ? least : origins[line];
        }

        var cut = new Cut(Lines);
        foreach (ref var visit in list.Visits.AsSpan())
        {
            visit.Growth = Growths[visit.Mode];
            cut.Append(ref visit);
        }
    }

    /// <summary>Turns the list round, so that all that lay behind the cut lies ahead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Turn()
    {
        list.Reverse();
        for (short line = 0; line < Lines.Length; line++)
        {
            Lines[line] = new(Head: list.IsReversed ? least : origins[line], Tail: Lines[line].Head);
            labels[line] = lines[line] = line;
        }

        Recount();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Recount()
    {
        double total = 0;
        foreach (var (head, tail) in Lines)
        {
            total += head * tail;
        }

        Total = total;
    }

    /// <summary>
    /// Units of one resource are alike, so two can trade all that lies ahead. The one that is free sooner should have
    /// the more urgent rest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TradeRests(int unit, int first, int end)
    {
        var (own, best, most) = (Lines[unit], unit, 0.0);
        for (int other = first; other < end; other++)
        {
            double gain = (own.Head - Lines[other].Head) * (own.Tail - Lines[other].Tail);
            (best, most) = gain > most ? (other, gain) : (best, most);
        }

        (Lines[unit].Tail, Lines[best].Tail, Total) = (Lines[best].Tail, own.Tail, Total - most);
        (labels[unit], labels[best]) = (labels[best], labels[unit]);
        (lines[labels[unit]], lines[labels[best]]) = ((short)unit, (short)best);
    }
}
