using System.Diagnostics;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>
/// A thermostat for one annealing. It cools faster if it would otherwise still be warm when the time is up.
/// </summary>
/// <remarks>
/// No one temperature suits all shops and criteria. So it steers the <em>unrest</em>: the rises in energy that are
/// accepted, in temperatures a trial.
/// </remarks>
/// <param name="step">A guess at the scale of the temperatures.</param>
/// <param name="pace">The course to steer.</param>
internal sealed class Cooling(double step, Pace pace)
{
    private const double Gain = 0.01;
    private const double MostChange = 0.1;
    private const double Coldest = 0.01;
    private const double Hottest = 10;

    private readonly long began = Stopwatch.GetTimestamp();
    private double level = 5 * pace.FirstUnrest;
    private long done;
    private double progress;

    public bool IsOver => progress >= 1;

    public double Temperature => step * level * Course.Quench(progress);

    /// <summary>Takes note of a batch of trials at the present temperature.</summary>
    public void Count(double rises)
    {
        if (progress < Course.QuenchFrom && step > 0)
        {
            double wanted = Course.Batch * pace.FirstUnrest
                * Math.Pow(pace.LastUnrest / pace.FirstUnrest, progress / Course.QuenchFrom);
            double change = Math.Min(Gain, MostChange / wanted) * (wanted - (rises / Temperature));
            level = Math.Clamp(level * Math.Exp(Math.Max(change, -3 * MostChange)), Coldest, Hottest);
        }

        progress = pace.Course.Progress(done += Course.Batch, Stopwatch.GetElapsedTime(began));
    }
}
