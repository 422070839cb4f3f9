namespace FjsspNfa.Tests.Support;

/// <summary>
/// Seeded shops that are all edge cases: zero durations in a row, maintenance of no length, windows without slack,
/// identical jobs and identical machines. Their maintenance always fits.
/// </summary>
internal sealed class DegenerateShops(int seed)
{
    private const int MostOperations = 9;

    private readonly Random random = new(seed);

    /// <summary>Brute force tries every order of the tasks too.</summary>
    private int tasksLeft = 3;

    public Instance Make()
    {
        int longest = Pick(3, 8, 30);
        var machines = Enumerable.Range(1, random.Next(2, 4))
            .Select(number => new Machine($"M{number}") { Maintenance = Maintenance(longest) }).ToList();
        var instance = new Instance
        {
            Name = $"seed {seed}",
            Weights = random.Next(4) > 0
                ? Weights.MakespanOnly
                : new() { Makespan = Pick(1, 5), MaxWorkload = Pick(0, 3), TotalWorkload = Pick(0, 2) },
            Machines = machines,
            Jobs = Jobs([.. machines.Select(machine => machine.Id)], longest),
        };
        return random.Next(6) == 0 ? WithTwinOf(machines[0], instance) : instance;
    }

    private static Instance WithTwinOf(Machine machine, Instance instance)
    {
        var twin = machine with { Id = "Twin" };
        Operation OnBoth(Operation operation) => operation.Durations.TryGetValue(machine.Id, out decimal duration)
            ? new() { Durations = operation.Durations.Append(new(twin.Id, duration)).ToDictionary() }
            : operation;
        return instance with
        {
            Machines = [.. instance.Machines, twin],
            Jobs = [.. instance.Jobs.Select(job => job with { Operations = [.. job.Operations.Select(OnBoth)] })],
        };
    }

    private int Pick(params int[] choices) => choices[random.Next(choices.Length)];

    private int Duration(int longest) => random.Next(2) == 0 ? 0 : random.Next(1, longest + 1);

    private List<Job> Jobs(string[] machines, int longest)
    {
        Operation NewOperation() => new()
        {
            Durations = random.GetItems(machines, Pick(1, 1, 1, 1, 2)).Distinct()
                .ToDictionary(id => id, _ => (decimal)Duration(longest)),
        };

        List<Job> jobs = [];
        for (int left = random.Next(5, MostOperations + 1); left > 0; left -= jobs[^1].Operations.Count)
        {
            bool isCopy = jobs.Count > 0 && jobs[^1].Operations.Count <= left && random.Next(4) == 0;
            int length = Math.Min(left, random.Next(1, 7));
            jobs.Add(new Job($"J{jobs.Count + 1}")
            {
                Operations = isCopy ? jobs[^1].Operations : [.. Enumerable.Range(0, length).Select(_ => NewOperation())],
            });
        }

        return jobs;
    }

    private List<MaintenanceTask> Maintenance(int longest)
    {
        List<MaintenanceTask> tasks = [];
        for (int left = Math.Min(tasksLeft, Pick(0, 1, 1, 2)), end = 0; left > 0; left--)
        {
            tasksLeft--;
            int duration = Duration(longest);
            end += random.Next(2 * longest) + duration;
            tasks.Add(new() { Duration = duration, EarliestEnd = end, LatestEnd = end + Duration(3 * longest) });
        }

        return tasks;
    }
}
