using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Construction;

/// <summary>How long before each deadline or pin dispatching aims, learnt from the plans that it has made.</summary>
/// <remarks>
/// Slack alone does not tell which queues a job will meet. So one that was late is hurried next time, at the cost of
/// those that were early.
/// </remarks>
internal sealed class Margins(Problem problem, double meanDuration)
{
    /// <summary>Of the ticks by which it was missed, and of those that it had to spare.</summary>
    private const double ShareOfMiss = 0.1, ShareOfSpare = 0.005;

    /// <summary>In mean durations: what any miss adds.</summary>
    private const double LeastRise = 1.5;

    private readonly double[] margins = new double[problem.Promises.CanBeMissed ? problem.OperationCount : 0];

    public double this[int operation] => margins[operation];

    public void LearnFrom(Plan plan)
    {
        var promises = problem.Promises;
        for (int operation = 0; operation < margins.Length; operation++)
        {
            int ofDeadline = promises.Deadline[operation] is var deadline and not Promises.NoLimit
                ? plan.EndOf(operation) - deadline
                : 0;
            int miss = promises.PinMissedBy(operation, plan.Start[operation]) is > 0 and var ofPin ? ofPin : ofDeadline;
            margins[operation] += miss > 0 ? (ShareOfMiss * miss) + (LeastRise * meanDuration) : ShareOfSpare * miss;
        }
    }
}
