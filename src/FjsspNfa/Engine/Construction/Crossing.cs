using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Construction;

/// <summary>Chooses what a cross of two plans takes from each.</summary>
internal static class Crossing
{
    /// <summary>
    /// Gives each operation an alternative, and a key by which to place it. Keys do not fall along a job.
    /// </summary>
    public static void Mix(
        Problem problem, Plan one, Plan other, Rng random, int[] choice, int[] keys, bool[]? isFromOne = null)
    {
        bool isByJob = random.Next(2) == 0;
        double share = 0.25 + (0.5 * random.NextDouble());
        int cut = isByJob ? 0 : (int)(0.7 * random.NextDouble() * one.Score.Makespan);
        for (int job = 0; job < problem.JobCount; job++)
        {
            bool isTaken = isByJob && random.NextDouble() < share;
            foreach (int operation in problem.OperationsOf(job))
            {
                var (parent, delay) = isTaken || one.Start[operation] < cut ? (one, 0) : (other, cut);
                choice[operation] = parent.Choice[operation];
                isFromOne?[operation] = parent == one;
                keys[operation] = parent.Start[operation] + delay;
            }
        }
    }
}
