using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>A job's first operation waits for its release.</summary>
internal static class OrderCheck
{
    public static void Check(Findings findings, Activity first, Job job)
    {
        first.Ready = Math.Max(first.Ready, job.Release);
        if (!first.IsFixed && job.Release > 0 && first.Start < job.Release)
        {
            findings.Report(
                ViolationKind.Release,
                $"{findings.Starts(first)}, before the job's release at {findings.Times.Point(job.Release)}.");
        }
    }
}
