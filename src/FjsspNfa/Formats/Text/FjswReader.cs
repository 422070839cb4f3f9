using FjsspNfa.Model;

namespace FjsspNfa.Formats.Text;

/// <summary>
/// The flexible job shop with workers of Hutter et al.: as FJS, but each machine has a duration by worker.
/// </summary>
internal static class FjswReader
{
    public static Instance Read(NumberLines lines)
    {
        var shop = new NumberedShop(lines, countsFromZero: false);
        int workerCount = lines.Count("the number of workers", 1, Limits.Resources), entryCount = 0;
        lines.EndLine("the header");
        string[] workers = [.. Enumerable.Range(1, workerCount).Select(number => $"W{number}")];
        while (shop.NextJob())
        {
            for (int left = lines.Count("the number of operations", 1, Limits.Operations); left > 0; left--)
            {
                shop.ReadOperation(lines.Count("an operation's number of machines", 1, Limits.Machines), () =>
                {
                    var people = ReadPeople(lines, workers);
                    return (entryCount += people.Count) > Limits.Candidates.Most
                        ? throw lines.Error(Limits.Candidates.Complaint)
                        : people;
                });
            }

            lines.EndLine("the job's last operation");
        }

        return lines.NextLine()
            ? throw lines.Error("there is more after the last job that the header announces.")
            : shop.ToInstance([]) with { Resources = Array.ConvertAll(workers, id => new Resource(id)) };
    }

    private static Dictionary<string, decimal> ReadPeople(NumberLines lines, string[] workers)
    {
        Dictionary<string, decimal> people = [];
        for (int left = lines.Count("a machine's number of workers", 1, Limits.Resources); left > 0; left--)
        {
            decimal number = lines.Number("a worker");
            string worker = number >= 1 && number <= workers.Length && decimal.IsInteger(number)
                ? workers[(int)number - 1]
                : throw lines.Error(
                    $"there is no worker {number.Text()}: the header announces {Words.Count(workers.Length, "worker")},"
                    + " counted from 1.");
            decimal duration = lines.Time("a duration");
            if (!people.TryAdd(worker, duration) && people[worker] != duration)
            {
                throw lines.Error($"worker {number.Text()} has two different durations on one machine.");
            }
        }

        return people;
    }
}
