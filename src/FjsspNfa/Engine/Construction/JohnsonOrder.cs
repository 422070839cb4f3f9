using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Construction;

/// <summary>
/// Johnson's rule for any shop: jobs that reach the busy machines soon go first, and those that soon end after them last.
/// </summary>
/// <remarks>Where work flows one way, that order decides much, and moves of single operations hardly change it.</remarks>
internal sealed class JohnsonOrder
{
    private const double MostNoise = 0.3;

    private readonly double[] heads;
    private readonly double[] tails;

    public JohnsonOrder(Problem problem)
    {
        double[] loads = [.. Enumerable.Repeat(1.0, problem.MachineCount)];
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            loads[problem.FastestMachine(operation)] += problem.ShortestDuration(operation);
        }

        (heads, tails) = (new double[problem.JobCount], new double[problem.JobCount]);
        for (int job = 0; job < problem.JobCount; job++)
        {
            double weights = 0;
            for (int operation = problem.JobStart[job]; operation < problem.JobStart[job + 1]; operation++)
            {
                double weight = Math.Pow(loads[problem.FastestMachine(operation)], 2);
                heads[job] += weight * (1 + problem.Release[operation]);
                tails[job] += weight * (1 + problem.WorkAfter[operation]);
                weights += weight;
            }

            (heads[job], tails[job]) = (heads[job] / weights, tails[job] / weights);
        }
    }

    /// <summary>By job: its place in a perturbed order, from 0 up to 1.</summary>
    public double[] Places(Rng random)
    {
        double noise = MostNoise * random.NextDouble(), tailScale = heads.Sum() / tails.Sum();
        double Perturbed(double time) => time * (1 + (noise * random.NextDouble()));
        (bool IsLate, double Key) KeyOf(int job) =>
            (Perturbed(heads[job]), Perturbed(tailScale * tails[job])) is var (head, tail) && head < tail
                ? (false, head)
                : (true, -tail);

        var places = new double[heads.Length];
        foreach (var (rank, job) in Enumerable.Range(0, heads.Length).OrderBy(KeyOf).Index())
        {
            places[job] = (double)rank / places.Length;
        }

        return places;
    }
}
