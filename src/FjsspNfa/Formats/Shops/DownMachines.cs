using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Takes the work that has not begun off the machines that are down.</summary>
internal static class DownMachines
{
    public static void Relieve(MachinePark park, OrderedDictionary<string, Job> jobs)
    {
        var down = park.All.Where(machine => machine.Down is not null)
            .ToDictionary(machine => machine.Id, machine => machine.Down!.Value);
        foreach (var (id, status) in down)
        {
            status.Warn($"{Words.Quote(id)} is down, so it takes no work.");
        }

        Operation Without(Job job, Operation operation, int index)
        {
            if (operation.Fixed is not null || operation.Durations.Keys.FirstOrDefault(down.ContainsKey) is not { } lost)
            {
                return operation;
            }

            var left = operation.Durations.Where(way => !down.ContainsKey(way.Key)).ToDictionary();
            var people = operation.DurationsByPerson.Where(way => left.ContainsKey(way.Key)).ToDictionary();
            return left.Count > 0 && (operation.Pinned is not { } pin || left.ContainsKey(pin.Machine))
                ? operation with { Durations = left, DurationsByPerson = people }
                : throw down[lost].Error(
                    $"{Words.Quote(lost)} is down, and operation {index + 1} of {Words.Quote(job.Id)} can run nowhere"
                        + " else. If it is known when the machine is back, give that span as closed time instead.",
                    down[lost].Ignoring() with { Text = "To plan as if every machine worked" });
        }

        foreach (var job in down.Count > 0 ? jobs.Values.ToList() : [])
        {
            jobs[job.Id] =
                job with { Operations = [.. job.Operations.Select((each, index) => Without(job, each, index))] };
        }
    }
}
