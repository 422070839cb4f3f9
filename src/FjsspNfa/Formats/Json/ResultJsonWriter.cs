using System.Text.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>Writes models/result.schema.json.</summary>
internal static class ResultJsonWriter
{
    public static void WriteFields(Utf8JsonWriter json, Result result)
    {
        var dates = Dates.Of(result.Clock);
        json.WriteNumber("schemaVersion", 1);
        json.WriteString("instance", result.InstanceName);
        ClockJson.Write(json, result.Clock);
        json.WriteString("status", result.Status.Keyword());
        json.WriteIfPresent("reason", result.Reason);
        json.WriteAny("breaches", result.Breaches, breach => BreachJson.Write(json, breach));
        if (result.Promise is { } promise)
        {
            PromiseJson.Write(json, promise, dates);
        }

        json.WriteWeights(result.Weights);
        json.WriteDecimal("objective", result.Objective);
        json.WriteDecimal("lowerBound", result.LowerBound);
        json.WriteDecimal("gap", (decimal?)result.Gap);
        json.WriteCriteria(result.Criteria);
        json.WriteObject("run", () => WriteRun(json, result.Run));
        if (result.Warnings.Count > 0)
        {
            json.WriteTexts("warnings", result.Warnings);
        }

        json.WriteObjects("trace", result.Trace, point =>
        {
            json.WriteSeconds(point.Seconds);
            json.WriteDecimal("objective", point.Objective);
            json.WriteDecimal("lowerBound", point.LowerBound);
            json.WriteString("source", point.Source);
        });
        if (result.Jobs.Count > 0 || result.Schedule is null)
        {
            json.WriteJobs(result.Jobs, dates);
        }

        if (result.FrozenUntil is { } frozenUntil)
        {
            json.WriteTime("frozenUntil", frozenUntil, dates);
        }

        json.WriteIfPresent("assumed", result.Assumed);
        ChangesJson.Write(json, result, dates);
        ScheduleJsonWriter.WriteFields(json, result.Schedule, dates);
    }

    private static void WriteRun(Utf8JsonWriter json, RunInfo run)
    {
        json.WriteString("method", run.Method);
        if (run.Strategy.Count > 0)
        {
            json.WriteStartArray("strategy");
            foreach (string step in run.Strategy)
            {
                json.WriteStringValue(step);
            }

            json.WriteEndArray();
        }

        json.WriteNumber("seed", run.Seed);
        json.WriteNumber("threads", run.Threads);
        json.WriteSeconds(run.Seconds);
        json.WriteNumber("iterations", run.Iterations);
        json.WriteString("stoppedBy", run.StoppedBy.Keyword());
        json.WriteDecimal("graspObjective", run.GraspObjective);
        json.WriteString("boundSource", run.BoundSource);
        json.WriteString("version", run.Version);
    }
}
