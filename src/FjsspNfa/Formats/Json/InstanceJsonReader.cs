using FjsspNfa.Formats.Files;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>Reads models/instance.schema.json. An unknown field is refused, since ignoring a constraint gives a wrong plan.</summary>
internal sealed class InstanceJsonReader(ClockJson clock, ResourceJsonReader staff)
{
    private static readonly IReadOnlyDictionary<string, IReadOnlyDictionary<string, decimal>> NoPeople =
        Operation.On().DurationsByPerson;

    private readonly MachineJsonReader machineReader = new(clock, staff);

    // One string for each machine, however many operations name it.
    private readonly HashSet<string> machineIds = [];
    private int operationCount;
    private int alternativeCount;
    private int partCount;
    private int earlyReleases;

    public static Instance Read(InputFile text, ReadOptions options)
    {
        var json = new JsonCursor(text);
        var reader = new InstanceJsonReader(ClockJson.Of(text), new ResourceJsonReader());
        var instance = reader.ReadInstance(ref json);
        if (reader.earlyReleases > 0)
        {
            options.Warn?.Invoke(
                $"{text.Name}: the flow time of {Words.Count(reader.earlyReleases, "job")} released before the"
                + " clock's start counts from that start.");
        }

        return options.IsForReplanning ? WithoutMissingParts(instance, text.Name) : instance;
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

    /// <summary>A part that is finished may have left the file.</summary>
    private static Instance WithoutMissingParts(Instance shop, string source)
    {
        var ids = shop.Jobs.Select(job => job.Id).ToHashSet();
        InputException ErrorOf(Job job, string part) => new(
            $"{source}, job {Words.Quote(job.Id)}",
            $"it comes after {Words.Quote(part)}, which is no job.{Words.Suggestion(part, ids)}");
        return shop with
        {
            Jobs = [.. shop.Jobs.Select(job =>
                job.After.All(ids.Contains) ? job : job with { After = [.. job.After.Where(ids.Contains)] })],
            Missing = [.. shop.Jobs.SelectMany(
                job => job.After.Where(part => !ids.Contains(part)), (job, part) => (part, ErrorOf(job, part)))],
        };
    }

    private Instance ReadInstance(ref JsonCursor json)
    {
        const string Owner = "an instance";
        (string? name, Weights? weights, List<Machine>? machines, List<Job>? jobs) = (null, null, null, null);
        (Clock? stated, decimal? now) = (null, null);
        IReadOnlyList<Resource> resources = [];
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "$schema": json.Skip(); break;
                case "schemaVersion": json.RequireVersion1(); break;
                case "name": name = json.OptionalText(); break;
                case "weights": weights = json.IsNull ? null : ReadWeights(ref json); break;
                case "machines": machines = json.List(machineReader.Read, Limits.Machines); break;
                case "resources": resources = json.OptionalList(machineReader.ReadResource, Limits.Resources); break;
                case "jobs": jobs = json.List(ReadJob, Limits.Operations); break;
                case "clock": stated = ClockJson.Read(ref json); break;
                case "now": now = json.IsNull ? null : clock.Point(ref json, DayEdge.Start, InstanceRules.TimeFault); break;
                default:
                    throw json.UnknownField(
                    Owner, "schemaVersion", "name", "weights", "clock", "now", "resources", "machines", "jobs");
            }
        }

        return new Instance
        {
            Name = name,
            Weights = weights,
            Clock = stated,
            Now = now < 0 ? 0 : now,
            Resources = resources,
            Machines = machines ?? throw json.Missing("machines", Owner),
            Jobs = jobs ?? throw json.Missing("jobs", Owner),
        };
    }

    private Job ReadJob(ref JsonCursor json)
    {
        const string Owner = "a job";
        (string? id, List<Operation>? operations) = (null, null);
        (decimal release, decimal? due, decimal weight) = (0, null, 1);
        decimal? deadline = null;
        IReadOnlyList<string> after = [];
        var labels = LabelSets.None;
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "id": id = json.Text(); break;
                case "operations": operations = json.List(ReadOperation); break;
                case "release":
                    release = json.IsNull ? release : clock.Point(ref json, DayEdge.Start, InstanceRules.TimeFault);
                    break;
                case "due" or "deadline" when json.IsText && IsoDate.Parse(json.Text()) is { IsPlaceholder: true }:
                    break;
                case "due":
                    due = json.IsNull ? due : clock.Point(ref json, DayEdge.End, InstanceRules.SignedTimeFault);
                    break;
                case "deadline":
                    deadline = json.IsNull ? null : clock.Point(ref json, DayEdge.End, InstanceRules.SignedTimeFault);
                    break;
                case "weight": weight = json.IsNull ? weight : json.Number(InstanceRules.WeightFault); break;
                case "after": after = json.OptionalList(ReadPart); break;
                case "labels": labels = json.Texts(); break;
                default:
                    throw json.UnknownField(
                        Owner, "id", "operations", "release", "due", "deadline", "weight", "after", "labels");
            }
        }

        earlyReleases += release < 0 ? 1 : 0;
        return new Job(id ?? throw json.Missing("id", Owner))
        {
            Operations = operations ?? throw json.Missing("operations", Owner),
            Release = Math.Max(0, release),
            Due = due,
            Deadline = deadline,
            Weight = weight,
            After = after,
            Labels = labels,
        };
    }

    private string ReadPart(ref JsonCursor json) =>
        ++partCount > Limits.Parts.Most ? throw json.Error(Limits.Parts.Complaint) : json.Text();

    private Operation ReadOperation(ref JsonCursor json)
    {
        const string Owner = "an operation";
        (string? name, Dictionary<string, decimal>? durations) = (null, null);
        (decimal wait, string? family, bool isPausable, FixedWork? fact) = (0, null, true, null);
        (decimal release, Pin? pin, var assumed) = (0, null, Assumption.None);
        (string? number, var labels) = (null, LabelSets.None);
        IReadOnlyList<Need> needs = [];
        Dictionary<string, IReadOnlyDictionary<string, decimal>>? byPerson = null;
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "durations": (durations, byPerson) = ReadDurations(ref json); break;
                case "needs": needs = staff.ReadNeeds(ref json); break;
                case "name": name = json.OptionalText(); break;
                case "number": number = json.OptionalText(); break;
                case "labels": labels = json.Texts(); break;
                case "wait": wait = json.IsNull ? 0 : json.Time(); break;
                case "family": family = json.OptionalText(); break;
                case "pausable": isPausable = json.IsNull || json.Boolean(); break;
                case "release" or "pinned" or "fixed" when json.IsNull: break;
                case "release": release = clock.Point(ref json, DayEdge.Start, InstanceRules.TimeFault); break;
                case "pinned": pin = ReadPin(ref json); break;
                case "fixed": (fact, assumed) = ReadFixed(ref json); break;
                default:
                    throw json.UnknownField(
                        Owner, "durations", "name", "wait", "family", "pausable", "needs", "release", "pinned", "fixed",
                        "number", "labels");
            }
        }

        return ++operationCount > Limits.Operations.Most ? throw json.Error(Limits.Operations.Complaint) : new Operation
        {
            Durations = durations ?? throw json.Missing("durations", Owner),
            Name = name,
            Number = number,
            Labels = labels,
            DurationsByPerson = byPerson ?? NoPeople,
            Needs = needs,
            Wait = wait,
            Family = family,
            Pausable = isPausable,
            Release = Math.Max(0, release),
            Pinned = pin,
            Fixed = fact,
            Assumed = assumed,
        };
    }

    private Pin ReadPin(ref JsonCursor json)
    {
        const string Owner = "\"pinned\"";
        (string? machine, decimal? start, string? person) = (null, null, null);
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "machine": machine = json.Text(); break;
                case "person": person = json.OptionalText(); break;
                case "start" when json.IsNull: break;
                case "start": start = clock.Point(ref json, DayEdge.Start, InstanceRules.SignedTimeFault); break;
                default: throw json.UnknownField(Owner, "machine", "start", "person");
            }
        }

        return new Pin(machine ?? throw json.Missing("machine", Owner), start) { Person = person };
    }

    private (FixedWork, Assumption) ReadFixed(ref JsonCursor json)
    {
        const string Owner = "\"fixed\"";
        var ((start, end), machine, chosen, assumed) =
            machineReader.ReadSpan(ref json, Owner, "machine", "resources", "assumed", "endAssumed", "timesAssumed");
        return (new FixedWork(machine ?? throw json.Missing("machine", Owner), start, end) { Chosen = chosen }, assumed);
    }

    private (Dictionary<string, decimal>, Dictionary<string, IReadOnlyDictionary<string, decimal>>?) ReadDurations(
        ref JsonCursor json)
    {
        Dictionary<string, decimal> durations = [];
        Dictionary<string, IReadOnlyDictionary<string, decimal>>? byPerson = null;
        for (var seen = json.BeginObject("\"durations\""); json.NextField(seen);)
        {
            if (!machineIds.TryGetValue(json.Field, out string? machine))
            {
                machineIds.Add(machine = json.Field);
            }

            durations[machine] = ++alternativeCount > Limits.Alternatives.Most ? throw json.Error(Limits.Alternatives.Complaint)
                : durations.Count >= Limits.Machines.Most ? throw json.Error(Limits.Machines.Complaint)
                : json.IsObject ? ((byPerson ??= [])[machine] = staff.ReadDurationsByPerson(ref json)).Values.Min()
                : json.Time();
        }

        return (durations, byPerson);
    }
}
