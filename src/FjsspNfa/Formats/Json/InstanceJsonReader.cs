using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>Reads models/instance.schema.json. An unknown field is refused, since ignoring a constraint gives a wrong plan.</summary>
internal sealed class InstanceJsonReader
{
    // One string for each machine, however many operations name it.
    private readonly HashSet<string> machineIds = [];
    private int operationCount;
    private int alternativeCount;

    public static Instance Read(InputFile text)
    {
        var json = new JsonCursor(text);
        return new InstanceJsonReader().ReadInstance(ref json);
    }

    public static Weights ReadWeights(ref JsonCursor json)
    {
        const string Owner = "\"weights\"";
        Dictionary<Criterion, decimal> weights = [];
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            var criterion = Criterions.WithFieldName(json.Field)
                ?? throw json.UnknownField(Owner, [.. Criterions.All.Select(Criterions.FieldName)]);
            weights[criterion] = json.Number();
        }

        return Weights.From(weights.GetValueOrDefault);
    }

    private static Machine ReadMachine(ref JsonCursor json)
    {
        const string Owner = "a machine";
        string? id = null;
        List<MaintenanceTask> maintenance = [];
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "id": id = json.Text(); break;
                case "maintenance": maintenance = json.IsNull ? [] : json.List(ReadTask, Limits.TasksPerMachine); break;
                default: throw json.UnknownField(Owner, "id", "maintenance");
            }
        }

        return new Machine(id ?? throw json.Missing("id", Owner)) { Maintenance = maintenance };
    }

    private static MaintenanceTask ReadTask(ref JsonCursor json)
    {
        const string Owner = "a maintenance task";
        decimal? duration = null, earliestEnd = null, latestEnd = null;
        string? name = null;
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "duration": duration = json.Time(); break;
                case "earliestEnd": earliestEnd = json.Time(); break;
                case "latestEnd": latestEnd = json.Time(); break;
                case "name": name = json.OptionalText(); break;
                default: throw json.UnknownField(Owner, "duration", "earliestEnd", "latestEnd", "name");
            }
        }

        return new MaintenanceTask
        {
            Duration = duration ?? throw json.Missing("duration", Owner),
            EarliestEnd = earliestEnd ?? throw json.Missing("earliestEnd", Owner),
            LatestEnd = latestEnd ?? throw json.Missing("latestEnd", Owner),
            Name = name,
        };
    }

    private Instance ReadInstance(ref JsonCursor json)
    {
        const string Owner = "an instance";
        (string? name, Weights? weights, List<Machine>? machines, List<Job>? jobs) = (null, null, null, null);
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "$schema": json.Skip(); break;
                case "schemaVersion": json.RequireVersion1(); break;
                case "name": name = json.OptionalText(); break;
                case "weights": weights = json.IsNull ? null : ReadWeights(ref json); break;
                case "machines": machines = json.List(ReadMachine, Limits.Machines); break;
                case "jobs": jobs = json.List(ReadJob, Limits.Operations); break;
                default: throw json.UnknownField(Owner, "schemaVersion", "name", "weights", "machines", "jobs");
            }
        }

        return new Instance
        {
            Name = name,
            Weights = weights,
            Machines = machines ?? throw json.Missing("machines", Owner),
            Jobs = jobs ?? throw json.Missing("jobs", Owner),
        };
    }

    private Job ReadJob(ref JsonCursor json)
    {
        const string Owner = "a job";
        (string? id, List<Operation>? operations) = (null, null);
        (decimal release, decimal? due, decimal weight) = (0, null, 1);
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "id": id = json.Text(); break;
                case "operations": operations = json.List(ReadOperation); break;
                case "release": release = json.IsNull ? release : json.Time(); break;
                case "due": due = json.IsNull ? due : json.Number(InstanceRules.SignedTimeFault); break;
                case "weight": weight = json.IsNull ? weight : json.Number(InstanceRules.WeightFault); break;
                default: throw json.UnknownField(Owner, "id", "operations", "release", "due", "weight");
            }
        }

        return new Job(id ?? throw json.Missing("id", Owner))
        {
            Operations = operations ?? throw json.Missing("operations", Owner),
            Release = release,
            Due = due,
            Weight = weight,
        };
    }

    private Operation ReadOperation(ref JsonCursor json)
    {
        const string Owner = "an operation";
        (string? name, Dictionary<string, decimal>? durations) = (null, null);
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "durations": durations = ReadDurations(ref json); break;
                case "name": name = json.OptionalText(); break;
                default: throw json.UnknownField(Owner, "durations", "name");
            }
        }

        return ++operationCount > Limits.Operations.Most
            ? throw json.Error(Limits.Operations.Complaint)
            : new Operation { Durations = durations ?? throw json.Missing("durations", Owner), Name = name };
    }

    private Dictionary<string, decimal> ReadDurations(ref JsonCursor json)
    {
        Dictionary<string, decimal> durations = [];
        for (var seen = json.BeginObject("\"durations\""); json.NextField(seen);)
        {
            if (!machineIds.TryGetValue(json.Field, out string? machine))
            {
                machineIds.Add(machine = json.Field);
            }

            durations[machine] = ++alternativeCount > Limits.Alternatives.Most ? throw json.Error(Limits.Alternatives.Complaint)
                : durations.Count >= Limits.Machines.Most ? throw json.Error(Limits.Machines.Complaint)
                : json.Time();
        }

        return durations;
    }
}
