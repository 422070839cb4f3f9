using System.Text.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>Writes models/instance.schema.json.</summary>
internal static class InstanceJsonWriter
{
    public static void Write(Utf8JsonWriter json, Instance instance)
    {
        json.WriteNumber("schemaVersion", 1);
        json.WriteIfPresent("name", instance.Name);
        if (instance.Weights is { } weights)
        {
            json.WriteWeights(weights);
        }

        json.WriteObjects("machines", instance.Machines, machine =>
        {
            json.WriteString("id", machine.Id);
            if (machine.Maintenance.Count > 0)
            {
                json.WriteObjects("maintenance", machine.Maintenance, task => WriteTask(json, task));
            }
        });
        json.WriteObjects("jobs", instance.Jobs, job =>
        {
            json.WriteString("id", job.Id);
            json.WriteIfPresent("release", job.Release == 0 ? null : job.Release);
            json.WriteIfPresent("due", job.Due);
            json.WriteIfPresent("weight", job.Weight == 1 ? null : job.Weight);
            json.WriteObjects("operations", job.Operations, operation => WriteOperation(json, operation));
        });
    }

    private static void WriteTask(Utf8JsonWriter json, MaintenanceTask task)
    {
        json.WriteIfPresent("name", task.Name);
        json.WriteDecimal("duration", task.Duration);
        json.WriteDecimal("earliestEnd", task.EarliestEnd);
        json.WriteDecimal("latestEnd", task.LatestEnd);
    }

    private static void WriteOperation(Utf8JsonWriter json, Operation operation)
    {
        json.WriteIfPresent("name", operation.Name);
        json.WriteObject("durations", () =>
        {
            foreach (var (machine, duration) in operation.Durations)
            {
                json.WriteDecimal(machine, duration);
            }
        });
    }
}
