using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>Reads models/result.schema.json. Fields that a later release may add are passed over.</summary>
internal static class ResultJsonReader
{
    public static Result Read(InputFile text)
    {
        const string Owner = "a result";
        var json = new JsonCursor(text);
        var result = new Result { Status = default, Weights = new(), Run = new() { Method = "" } };
        var values = new ByCriterion<decimal?>();
        var seen = json.BeginObject(Owner);
        while (json.NextField(seen))
        {
            switch (json.Field)
            {
                case "instance": result = result with { InstanceName = json.OptionalText() }; break;
                case "clock": result = result with { Clock = ClockJson.Read(ref json) }; break;
                case "status": result = result with { Status = json.Keyword<SolveStatus>() }; break;
                case "reason": result = result with { Reason = json.OptionalText() }; break;
                case "breaches": result = result with { Breaches = json.List(BreachJson.Read) }; break;
                case "weights": result = result with { Weights = InstanceJsonReader.ReadWeights(ref json) }; break;
                case "lowerBound": result = result with { LowerBound = json.OptionalNumber() }; break;
                case "jobs": result = result with { Jobs = json.List(ReadOutcome) }; break;
                case "changes": result = ChangesJson.ReadInto(result, ref json); break;
                case "promise": result = result with { Promise = PromiseJson.Read(ref json) }; break;
                case "assumed": result = result with { Assumed = json.WholeNumber() }; break;
                case "frozenUntil": result = result with { FrozenUntil = json.Number() }; break;
                case "run": result = result with { Run = ReadRun(ref json) }; break;
                case "warnings": result = result with { Warnings = json.List((ref JsonCursor item) => item.Text()) }; break;
                case "trace": result = result with { Trace = json.List(ReadTracePoint) }; break;
                case var field when Criterions.WithFieldName(field) is { } criterion:
                    values[criterion] = json.OptionalNumber();
                    break;
                default: json.Skip(); break;
            }
        }

        if (Array.Find(["status", "weights", "run"], field => !seen.Contains(field)) is { } missing)
        {
            throw json.Missing(missing, Owner);
        }

        InstanceRules.Enforce(result.Weights, text.Name);
        var schedule = ScheduleJson.Read(text, new ReadOptions());
        return result.Weights.Stated.All(criterion => values[criterion] is not null)
            ? result with { Schedule = schedule, Criteria = Criteria.From(criterion => values[criterion]) }
            : result;
    }

    private static RunInfo ReadRun(ref JsonCursor json)
    {
        var run = new RunInfo { Method = "", Version = "" };
        for (var seen = json.BeginObject("\"run\""); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "method": run = run with { Method = json.Text() }; break;
                case "strategy": run = run with { Strategy = json.OptionalList((ref step) => step.Text()) }; break;
                case "seed": run = run with { Seed = json.WholeNumber() }; break;
                case "threads": run = run with { Threads = json.WholeNumber() }; break;
                case "seconds": run = run with { Seconds = (double)json.Number() }; break;
                case "iterations": run = run with { Iterations = long.CreateSaturating(json.Number()) }; break;
                case "stoppedBy": run = run with { StoppedBy = json.Keyword<StopReason>() }; break;
                case "graspObjective": run = run with { GraspObjective = json.OptionalNumber() }; break;
                case "boundSource": run = run with { BoundSource = json.OptionalText() }; break;
                case "version": run = run with { Version = json.Text() }; break;
                default: json.Skip(); break;
            }
        }

        return run;
    }

    private static JobOutcome ReadOutcome(ref JsonCursor json)
    {
        var outcome = new JobOutcome { Job = "", Completion = 0, Tardiness = 0 };
        for (var seen = json.BeginObject("a job's outcome"); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "job": outcome = outcome with { Job = json.Text() }; break;
                case "completion": outcome = outcome with { Completion = json.Number() }; break;
                case "earlierCompletion": outcome = outcome with { EarlierCompletion = json.Number() }; break;
                case "tardiness": outcome = outcome with { Tardiness = json.Number() }; break;
                case "leastTardiness": outcome = outcome with { LeastTardiness = json.Number() }; break;
                default: json.Skip(); break;
            }
        }

        return outcome;
    }

    private static TracePoint ReadTracePoint(ref JsonCursor json)
    {
        var point = new TracePoint { Seconds = 0, LowerBound = 0, Source = "" };
        for (var seen = json.BeginObject("a point of the trace"); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "seconds": point = point with { Seconds = (double)json.Number() }; break;
                case "objective": point = point with { Objective = json.OptionalNumber() }; break;
                case "lowerBound": point = point with { LowerBound = json.Number() }; break;
                case "source": point = point with { Source = json.Text() }; break;
                default: json.Skip(); break;
            }
        }

        return point;
    }
}
