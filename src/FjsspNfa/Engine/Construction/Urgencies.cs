using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Construction;

/// <summary>Apparent tardiness cost (Vepsalainen and Morton, 1987), with work priced by how busy its machine is.</summary>
internal sealed class Urgencies
{
    /// <summary>As a logarithm of the urgency.</summary>
    private const double MostNoise = 3;

    private readonly Problem problem;
    private readonly Goal goal;

    /// <summary>By machine: the weeks that its share of the work takes, against those of the busiest.</summary>
    private readonly double[] busyness;

    /// <summary>
    /// By operation: the logarithm of what its delay costs once it is urgent, for each tick of priced work.
    /// </summary>
    private readonly double[] worth;

    /// <summary>By operation: when it becomes urgent.</summary>
    private readonly double[] latestStart;

    private double perTickOfSlack;

    public Urgencies(Problem problem, Goal goal)
    {
        (this.problem, this.goal) = (problem, goal);
        (worth, latestStart) = (new double[problem.OperationCount], new double[problem.OperationCount]);
        MeanDuration = Math.Max(1, Enumerable.Range(0, problem.OperationCount).Average(problem.ShortestDuration));
        busyness = new double[problem.MachineCount];
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            int first = problem.AlternativeStart[operation], end = problem.AlternativeStart[operation + 1];
            for (int alternative = first; alternative < end; alternative++)
            {
                int machine = problem.MachineOf[alternative];
                busyness[machine] += problem.ShortestDuration(operation) / problem.Hours[machine].OpenShare / (end - first);
            }
        }

        double busiest = Math.Max(1, busyness.Max());
        busyness = Array.ConvertAll(busyness, each => each / busiest);
    }

    public double MeanDuration { get; }

    /// <summary>As a logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int operation, int now) =>
        worth[operation] - (double.MaxNative(0, latestStart[operation] - now) * perTickOfSlack);

    public bool HasSlack(int operation, int now) => latestStart[operation] > now;

    /// <summary>Orders the operations that have slack as their urgency does, at any time.</summary>
    public double WhileSlack(int operation) => worth[operation] - (latestStart[operation] * perTickOfSlack);

    /// <summary>Works back from the due dates. A part is as urgent as the assemblies that wait for it.</summary>
    public void Follow(DispatchRule rule, Rng? noise)
    {
        double[] prices = Array.ConvertAll(busyness, each => 0.001 + Math.Pow(each, rule.Scarcity));
        var needs = new (double Weight, double Work)[problem.JobCount];
        perTickOfSlack = 1 / (rule.Foresight * MeanDuration);
        for (int job = problem.JobCount - 1; job >= 0; job--)
        {
            var (weight, work, due) = (WeightOf(job), 0.001 * MeanDuration, DueOf(job));
            due += MostNoise * (noise?.NextDouble() ?? 0) / perTickOfSlack;
            foreach (int whole in problem.Precedences.Wholes[job])
            {
                double wanted =
                    latestStart[problem.JobStart[whole]] - problem.Precedences.Wait[problem.LastOperationOf(job)];
                double share = 1.0 / problem.Precedences.Parts[whole].Length;
                (weight, work) = (weight + (share * needs[whole].Weight), work + (share * needs[whole].Work));
                due = Math.Min(due, wanted);
            }

            for (int operation = problem.LastOperationOf(job); operation >= problem.JobStart[job]; operation--)
            {
                int machine = problem.FastestMachine(operation), duration = problem.ShortestDuration(operation);
                work += prices[machine] * duration;
                due -= problem.FollowsInJob(operation + 1) ? problem.Precedences.Wait[operation] : 0;
                latestStart[operation] = due -= rule.Stretch * duration / problem.Hours[machine].OpenShare;
                worth[operation] = goal.WeighsJobSums ? Math.Log(weight) - (rule.Brevity * Math.Log(work)) : 0;
            }

            needs[job] = (weight, work);
        }
    }

    private double WeightOf(int job) => Math.Max(1e-3, problem.Orders.Weight[job]);

    /// <summary>
    /// Where only the last or the latest job counts, none ever runs out of slack, so that slack alone decides.
    /// </summary>
    private double DueOf(int job) =>
        goal.Weights.FlowTime > 0 ? 0
        : goal.WeighsJobSums ? problem.Orders.Due[job]
        : (100.0 * problem.Horizon) + (goal.WeighsJobs ? problem.Orders.Due[job] : 0);
}
