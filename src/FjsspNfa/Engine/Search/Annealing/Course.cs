namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>An annealing ends after so many trials or after this time, whichever comes first.</summary>
internal readonly record struct Course(long Trials, TimeSpan Time)
{
    /// <summary>From here on the temperature falls to nothing.</summary>
    public const double QuenchFrom = 0.95;

    /// <summary>The trials between two looks at the clock.</summary>
    public const int Batch = 200;

    /// <summary>From 0 to 1.</summary>
    public double Progress(long trials, TimeSpan elapsed)
    {
        double ofTime = Time == TimeSpan.MaxValue ? 0 : Time > TimeSpan.Zero ? elapsed / Time : 1;
        return Math.Min(1, Math.Max((double)trials / Trials, ofTime));
    }

    /// <summary>What is left of the temperature.</summary>
    public static double Quench(double progress) => Math.Pow(Math.Min(1, (1 - progress) / (1 - QuenchFrom)), 4);
}
