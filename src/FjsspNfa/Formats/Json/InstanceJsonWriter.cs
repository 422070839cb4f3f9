using System.Text.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>Writes models/instance.schema.json. With a clock, points in time are dates.</summary>
/// <remarks>A study knows a shop by these bytes, so a field at its default is left out.</remarks>
internal sealed class InstanceJsonWriter(Utf8JsonWriter json, Dates? dates)
{
    public static void Write(Utf8JsonWriter json, Instance instance)
    {
        var writer = new InstanceJsonWriter(json, Dates.Of(instance.Clock));
        json.WriteNumber("schemaVersion", 1);
        json.WriteIfPresent("name", instance.Name);
        if (instance.Weights is { } weights)
        {
            json.WriteWeights(weights);
        }

        ClockJson.Write(json, instance.Clock);
        writer.WritePoint("now", instance.Now);
        json.WriteAny("resources", instance.Resources, writer.WriteResource);
        json.WriteObjects("machines", instance.Machines, writer.WriteMachine);
        json.WriteObjects("jobs", instance.Jobs, writer.WriteJob);
    }

    private void WritePoint(string field, decimal? time)
    {
        if (time is { } point && dates?.LocalAt(point) is { } date)
        {
            json.WriteString(field, JsonOutput.DateText(date));
        }
        else
        {
            json.WriteIfPresent(field, time);
        }
    }

    private void WriteSpan(Period span)
    {
        WritePoint("start", span.Start);
        WritePoint("end", span.End);
    }

    private void WriteFixed(Period span, Assumption assumed)
    {
        WriteSpan(span);
        if (assumed != Assumption.None)
        {
            json.WriteBoolean(
                assumed == Assumption.All ? "assumed" : assumed == Assumption.End ? "endAssumed" : "timesAssumed", true);
        }
    }

    private void WriteMachine(Machine machine)
    {
        json.WriteString("id", machine.Id);
        json.WriteNamedTexts("labels", machine.Labels);
        json.WriteIfPresent("family", machine.Family);
        if (machine.LeftFamily is var (family, at))
        {
            json.WriteObject("leftFamily", () =>
            {
                json.WriteString("family", family);
                WritePoint("at", at);
            });
        }

        json.WriteAny("setups", machine.Setups, setup =>
        {
            json.WriteIfPresent("from", setup.From);
            json.WriteString("to", setup.To);
            json.WriteDecimal("duration", setup.Duration);
        });
        WriteHours(machine);
        json.WriteAny("maintenance", machine.Maintenance, WriteTask);
        json.WriteAny("services", machine.Services, WriteService);
        json.WriteAny("needs", machine.Needs, WriteNeed);
        if (machine.Unlimited)
        {
            json.WriteBoolean("unlimited", true);
        }
    }

    private void WriteResource(Resource resource)
    {
        json.WriteString("id", resource.Id);
        json.WriteNamedTexts("labels", resource.Labels);
        json.WriteIfPresent("capacity", resource.Capacity == 1 ? null : resource.Capacity);
        WriteHours(resource);
    }

    private void WriteNeed(Need need)
    {
        json.WriteTexts("oneOf", need.OneOf);
        json.WriteIfPresent("amount", need.Amount == 1 ? null : need.Amount);
        json.WriteIfPresent("first", need.First);
    }

    private void WriteHours(IKeepsHours owner)
    {
        json.WriteAny("shifts", owner.Shifts, shift =>
        {
            json.WriteTexts("days", shift.Days.Select(MachineJsonReader.NameOf));
            json.WriteString("from", IsoDate.TextOf(shift.From));
            json.WriteString("to", IsoDate.TextOf(shift.To));
        });
        json.WriteAny("overtime", owner.Overtime, WriteSpan);
        json.WriteAny("closed", owner.Closed, WriteSpan);
    }

    private void WriteTask(MaintenanceTask task)
    {
        json.WriteIfPresent("name", task.Name);
        json.WriteDecimal("duration", task.Duration);
        WritePoint("earliestEnd", task.EarliestEnd);
        WritePoint("latestEnd", task.LatestEnd);
        json.WriteIfPresent("every", task.Every);
        json.WriteIfPresent("done", task.Done == 0 ? null : task.Done);
        WriteCrew(task);
        if (task.Fixed is { } span)
        {
            json.WriteObject("fixed", () =>
            {
                WriteFixed(span, task.Assumed);
                json.WriteChosen(task.Chosen);
            });
        }
    }

    private void WriteService(Service service)
    {
        json.WriteIfPresent("name", service.Name);
        json.WriteDecimal("duration", service.Duration);
        json.WriteDecimal("every", service.Every);
        json.WriteIfPresent("used", service.Used == 0 ? null : service.Used);
        WriteCrew(service);
    }

    private void WriteCrew(IUpkeep upkeep)
    {
        json.WriteAny("needs", upkeep.Needs, WriteNeed);
        if (!upkeep.Pausable)
        {
            json.WriteBoolean("pausable", false);
        }
    }

    public void WriteJob(Job job)
    {
        json.WriteString("id", job.Id);
        json.WriteNamedTexts("labels", job.Labels);
        WritePoint("release", job.Release == 0 ? null : job.Release);
        WritePoint("due", job.Due);
        WritePoint("deadline", job.Deadline);
        json.WriteIfPresent("weight", job.Weight == 1 ? null : job.Weight);
        if (job.After.Count > 0)
        {
            json.WriteTexts("after", job.After);
        }

        json.WriteObjects("operations", job.Operations, WriteOperation);
    }

    private void WriteOperation(Operation operation)
    {
        json.WriteIfPresent("number", operation.Number);
        json.WriteIfPresent("name", operation.Name);
        json.WriteNamedTexts("labels", operation.Labels);
        WriteDurations("durations", operation.Durations, operation.DurationsByPerson);
        json.WriteAny("needs", operation.Needs, WriteNeed);
        json.WriteIfPresent("family", operation.Family);
        json.WriteIfPresent("wait", operation.Wait == 0 ? null : operation.Wait);
        if (!operation.Pausable)
        {
            json.WriteBoolean("pausable", false);
        }

        WritePoint("release", operation.Release == 0 ? null : operation.Release);
        if (operation.Pinned is { } pin)
        {
            json.WriteObject("pinned", () =>
            {
                json.WriteString("machine", pin.Machine);
                WritePoint("start", pin.Start);
                json.WriteIfPresent("person", pin.Person);
            });
        }

        if (operation.Fixed is var (fixedOn, start, end))
        {
            json.WriteObject("fixed", () =>
            {
                json.WriteString("machine", fixedOn);
                WriteFixed(new Period(start, end), operation.Assumed);
                json.WriteChosen(operation.Fixed.Chosen);
            });
        }
    }

    private void WriteDurations(
        string field,
        IReadOnlyDictionary<string, decimal> durations,
        IReadOnlyDictionary<string, IReadOnlyDictionary<string, decimal>>? byPerson) => json.WriteObject(field, () =>
        {
            foreach (var (id, duration) in durations)
            {
                if (byPerson?.GetValueOrDefault(id) is { } people)
                {
                    WriteDurations(id, people, byPerson: null);
                }
                else
                {
                    json.WriteDecimal(id, duration);
                }
            }
        });
}
