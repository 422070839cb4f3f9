using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Construction;

/// <summary>
/// Apparent tardiness cost (Vepsalainen and Morton, 1987), with work priced by how busy its machine and its people are.
/// </summary>
internal sealed class Urgencies
{
    /// <summary>As a logarithm of the urgency.</summary>
    private const double MostNoise = 3;

    private readonly Problem problem;
    private readonly Goal goal;

    /// <summary>
    /// By operation, on its fastest machine: how busy its scarcest need is, and how much it takes of that.
    /// </summary>
    private readonly (double Busyness, double Work)[] needs;

    /// <summary>
    /// By operation: the logarithm of what its delay costs once it is urgent, for each tick of priced work.
    /// </summary>
    private readonly double[] worth;

    /// <summary>By operation: when it becomes urgent.</summary>
    private readonly double[] latestStart;

    /// <summary>By operation: the same by the deadlines and pins alone. Empty if there are none.</summary>
    private readonly double[] firmStart;
    private double perTickOfSlack;

    /// <summary>The urgency of an operation that has no time to spare for those.</summary>
    private double firmWorth;
    private double perTickOfFirmSlack;

    public Urgencies(Problem problem, Goal goal)
    {
        (this.problem, this.goal) = (problem, goal);
        (worth, latestStart) = (new double[problem.OperationCount], new double[problem.OperationCount]);
        MeanDuration = Math.Max(1, Enumerable.Range(0, problem.OperationCount).Average(problem.ShortestDuration));
        firmStart = new double[problem.Promises.CanBeMissed ? problem.OperationCount : 0];
        Margins = new(problem, MeanDuration);
        needs = [.. Enumerable.Range(0, problem.Staff.Exists ? problem.OperationCount : 0).Select(BusiestNeedOf)];
    }

    public double MeanDuration { get; }

    public Margins Margins { get; }

    /// <summary>As a logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int operation, int now)
    {
        double usual = worth[operation] - (double.MaxNative(0, latestStart[operation] - now) * perTickOfSlack);
        return firmStart.Length == 0
            ? usual
            : Math.Max(usual, firmWorth - ((firmStart[operation] - now) * perTickOfFirmSlack));
    }

    public bool HasSlack(int operation, int now) => latestStart[operation] > now;

    /// <summary>Orders the operations that have slack as their urgency does, at any time.</summary>
    public double WhileSlack(int operation) => worth[operation] - (latestStart[operation] * perTickOfSlack);

    /// <summary>Works back from the due dates. A part is as urgent as the assemblies that wait for it.</summary>
    public void Follow(DispatchRule rule, Rng? noise)
    {
        double[] prices = Array.ConvertAll(problem.Busyness.OfMachines, each => 0.001 + Math.Pow(each, rule.Scarcity));
        var ofJobs = new (double Weight, double Work)[problem.JobCount];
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
                (weight, work) = (weight + (share * ofJobs[whole].Weight), work + (share * ofJobs[whole].Work));
                due = Math.Min(due, wanted);
            }

            for (int operation = problem.LastOperationOf(job); operation >= problem.JobStart[job]; operation--)
            {
                int machine = problem.FastestMachine(operation), duration = problem.ShortestDuration(operation);
                work += prices[machine] * duration;
                work += needs.Length == 0 ? 0 : Math.Pow(needs[operation].Busyness, rule.Scarcity) * needs[operation].Work;
                due -= problem.FollowsInJob(operation + 1) ? problem.Precedences.Wait[operation] : 0;
                latestStart[operation] = due -= rule.Stretch * duration / problem.Hours[machine].OpenShare;
                worth[operation] = goal.WeighsJobSums ? Math.Log(weight) - (rule.Brevity * Math.Log(work)) : 0;
            }

            ofJobs[job] = (weight, work);
        }

        if (firmStart.Length > 0)
        {
            FollowPromises(rule);
        }
    }

    private void FollowPromises(DispatchRule rule)
    {
        var promises = problem.Promises;
        double top = Enumerable.Range(0, worth.Length)
            .Max(each => worth[each] - (goal.WeighsJobSums ? 0 : latestStart[each] * perTickOfSlack));
        (firmWorth, perTickOfFirmSlack) = (top + rule.Firmness, rule.Wariness * perTickOfSlack);
        for (int operation = firmStart.Length - 1; operation >= 0; operation--)
        {
            double end = promises.Deadline[operation] == Promises.NoLimit
                ? double.PositiveInfinity
                : promises.Deadline[operation] - Margins[operation];
            foreach (int next in problem.Links.After(operation))
            {
                end = Math.Min(end, firmStart[next] - problem.Precedences.Wait[operation]);
            }

            double openShare = problem.Hours[problem.FastestMachine(operation)].OpenShare;
            double start = end - (rule.Stretch * problem.ShortestDuration(operation) / openShare);
            firmStart[operation] = promises.Pin[operation] == Promises.NoPin
                ? start
                : Math.Min(start, promises.Pin[operation] - Margins[operation]);
        }
    }

    private (double Busyness, double Work) BusiestNeedOf(int operation)
    {
        var (busiest, all) = ((Busyness: 0.0, Work: 0.0), problem.Busyness.OfResources);
        foreach (var demand in problem.NeedsOf(problem.AlternativeStart[operation])?.Demands ?? [])
        {
            double busyness = demand.Candidates.Min(resource => all[resource]);
            busiest = busyness > busiest.Busyness
                ? (busyness, Math.Min(demand.First, problem.ShortestDuration(operation)))
                : busiest;
        }

        return busiest;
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
