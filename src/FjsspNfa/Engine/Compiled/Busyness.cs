namespace FjsspNfa.Engine.Compiled;

/// <summary>
/// How long each machine and each resource takes for its share of the work, against the busiest of them all.
/// </summary>
internal sealed class Busyness
{
    /// <summary>Each round hands more of the work that has a choice to those who have less.</summary>
    private const int Rounds = 8;

    public Busyness(Problem problem)
    {
        double[] machines = new double[problem.MachineCount];
        Dictionary<Demand, double> demands = new(ReferenceEqualityComparer.Instance);
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            int first = problem.AlternativeStart[operation], end = problem.AlternativeStart[operation + 1];
            int duration = problem.ShortestDuration(operation);
            for (int alternative = first; alternative < end; alternative++)
            {
                int machine = problem.MachineOf[alternative];
                machines[machine] += problem.IsUnlimited[machine]
                    ? 0
                    : duration / problem.Hours[machine].OpenShare / (end - first);
                foreach (var demand in problem.NeedsOf(alternative)?.Demands ?? [])
                {
                    demands[demand] = demands.GetValueOrDefault(demand)
                        + ((double)demand.Amount * Math.Min(demand.First, duration) / (end - first));
                }
            }
        }

        double[] resources = ShareOut(problem, demands);
        double busiest = machines.Concat(resources).Append(1).Max();
        OfMachines = Array.ConvertAll(machines, each => each / busiest);
        OfResources = Array.ConvertAll(resources, each => (float)(each / busiest));
    }

    public double[] OfMachines { get; }

    public float[] OfResources { get; }

    private static double[] ShareOut(Problem problem, Dictionary<Demand, double> demands)
    {
        double[] supplies =
            [.. problem.Staff.Capacity.Select((capacity, resource) =>
                capacity * problem.Hours.OfResources[resource].OpenShare)];
        double[] shares = [.. supplies], times = new double[supplies.Length];
        for (int round = 0; round < Rounds && demands.Count > 0; round++)
        {
            Array.Clear(times);
            foreach (var (demand, work) in demands)
            {
                double total = demand.Candidates.Sum(resource => shares[resource]);
                foreach (int resource in demand.Candidates)
                {
                    times[resource] += work * shares[resource] / total / supplies[resource];
                }
            }

            double mean = Math.Max(1, times.Average());
            shares = [.. shares.Select((share, resource) => share / Math.Max(0.1, times[resource] / mean))];
        }

        return times;
    }
}
