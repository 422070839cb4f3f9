using FjsspNfa.Model;

namespace FjsspNfa.Formats.Text;

/// <summary>Writes the FJS format, which has no room for names or weights.</summary>
internal static class FjsWriter
{
    public static void Write(Stream stream, Instance instance)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        var numbers = instance.Machines.Index().ToDictionary(machine => machine.Item.Id, machine => machine.Index + 1);
        void WriteLine<T>(IReadOnlyList<T> items, Func<T, string> text) => writer.WriteLine(string.Join(' ', items.Select(text).Prepend(items.Count.Text())));

        writer.WriteLine($"{instance.Jobs.Count} {instance.Machines.Count} {instance.Operations.Average(operation => operation.Durations.Count).Text("0.##")}");
        foreach (var job in instance.Jobs)
        {
            WriteLine(job.Operations, operation =>
                $"{operation.Durations.Count} {string.Join(' ', operation.Durations.Select(pair => $"{numbers[pair.Key]} {pair.Value.Text()}"))}");
        }

        foreach (var machine in instance.Tasks.Any() ? instance.Machines : [])
        {
            WriteLine(machine.Maintenance, task => $"{task.Duration.Text()} {task.EarliestStart.Text()} {task.LatestEnd.Text()}");
        }
    }
}
