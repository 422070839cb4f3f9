using FjsspNfa.Model;

namespace FjsspNfa.Formats.Json;

/// <summary>Reads a machine's maintenance tasks and services.</summary>
internal sealed class MaintenanceJsonReader(ClockJson clock, ResourceJsonReader staff, MachineJsonReader spans)
{
    public MaintenanceTask ReadTask(ref JsonCursor json)
    {
        const string Owner = "a maintenance task";
        decimal? duration = null, earliestEnd = null, latestEnd = null;
        var task = new MaintenanceTask { Duration = 0, EarliestEnd = 0, LatestEnd = 0 };
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "duration": duration = json.Time(); break;
                case "earliestEnd":
                    earliestEnd = clock.Point(ref json, DayEdge.Start, InstanceRules.SignedTimeFault);
                    break;
                case "latestEnd": latestEnd = clock.Point(ref json, DayEdge.End, InstanceRules.SignedTimeFault); break;
                case "name": task = task with { Name = json.OptionalText() }; break;
                case "needs": task = task with { Needs = staff.ReadNeeds(ref json) }; break;
                case "pausable": task = task with { Pausable = json.IsNull || json.Boolean() }; break;
                case "every" or "done" or "fixed" when json.IsNull: break;
                case "every": task = task with { Every = json.Time() }; break;
                case "done": task = task with { Done = json.WholeNumber() }; break;
                case "fixed":
                    var (fact, _, chosen, assumed) =
                        spans.ReadSpan(ref json, "\"fixed\"", "resources", "assumed", "endAssumed", "timesAssumed");
                    task = task with { Fixed = fact, Assumed = assumed, Chosen = chosen };
                    break;
                default:
                    throw json.UnknownField(
                        Owner, "duration", "earliestEnd", "latestEnd", "name", "needs", "pausable", "every",
                        "done", "fixed");
            }
        }

        // Nothing that is planned ends before time 0, so a single window that opens earlier means the same from then
        // on.
        decimal floor = task.Every is null ? 0 : decimal.MinValue;
        return latestEnd < floor && task.Fixed is null
            ? throw json.Error("the task's window closes before the clock's start.")
            : task with
            {
                Duration = duration ?? throw json.Missing("duration", Owner),
                EarliestEnd = Math.Max(floor, earliestEnd ?? throw json.Missing("earliestEnd", Owner)),
                LatestEnd = Math.Max(floor, latestEnd ?? throw json.Missing("latestEnd", Owner)),
            };
    }

    public IReadOnlyList<Service> ReadServices(ref JsonCursor json) =>
        json.OptionalList(ReadService, Limits.ServicesPerMachine);

    private Service ReadService(ref JsonCursor json)
    {
        const string Owner = "a service";
        decimal? duration = null, every = null;
        var service = new Service { Duration = 0, Every = 0 };
        for (var seen = json.BeginObject(Owner); json.NextField(seen);)
        {
            switch (json.Field)
            {
                case "duration": duration = json.Time(); break;
                case "every": every = json.Time(); break;
                case "used": service = service with { Used = json.IsNull ? 0 : json.Time() }; break;
                case "name": service = service with { Name = json.OptionalText() }; break;
                case "needs": service = service with { Needs = staff.ReadNeeds(ref json) }; break;
                case "pausable": service = service with { Pausable = json.IsNull || json.Boolean() }; break;
                default: throw json.UnknownField(Owner, "duration", "every", "used", "name", "needs", "pausable");
            }
        }

        return service with
        {
            Duration = duration ?? throw json.Missing("duration", Owner),
            Every = every ?? throw json.Missing("every", Owner),
        };
    }
}
