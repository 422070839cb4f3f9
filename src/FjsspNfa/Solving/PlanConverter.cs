using FjsspNfa.Checking;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Timing;
using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>The only way between plans and schedules. Both directions go through the checker.</summary>
internal sealed class PlanConverter
{
    private const int NoNode = -1;

    private readonly Instance instance;
    private readonly Problem problem;
    private readonly Backlog backlog;
    private readonly Dictionary<string, int> machines;

    /// <summary>By job of the instance: the node that its first operation would have if none of it were fixed.</summary>
    private readonly int[] firstNodes;

    public PlanConverter(Instance instance, Problem problem, Backlog? known = null)
    {
        (this.instance, this.problem, backlog) = (instance, problem, known ?? new Backlog(instance));
        Crews = new CrewConverter(instance, problem);
        machines = instance.Machines.Index().ToDictionary(machine => machine.Item.Id, machine => machine.Index);
        firstNodes = new int[instance.Jobs.Count];
        foreach (var (job, open) in backlog.Jobs.Index())
        {
            firstNodes[open.Position] = problem.JobStart[job] - open.FixedCount;
        }
    }

    public CrewConverter Crews { get; }

    /// <summary>An operation's job and its position there, from 1.</summary>
    public (Job Job, int Position) OperationOf(int node)
    {
        var (job, step) = IndicesOf(node);
        return (instance.Jobs[job], step + 1);
    }

    /// <summary>An operation's job and its place there, as indices into the instance.</summary>
    public (int Job, int Step) IndicesOf(int node)
    {
        int job = backlog.Jobs[problem.JobOf[node]].Position;
        return (job, node - firstNodes[job]);
    }

    /// <summary>A task's machine, and which of its tasks it is.</summary>
    public (Machine Machine, OpenTask Open) TaskOf(int node)
    {
        int machine = problem.FastestMachine(node);
        return (instance.Machines[machine], backlog.Machines[machine].Tasks[node - problem.TaskStart[machine]]);
    }

    /// <summary>The checker must find no violation, or only breaches if the plan says that it has some.</summary>
    public (Schedule Schedule, Criteria Criteria, IReadOnlyList<JobOutcome> Jobs) ToSchedule(Plan plan)
    {
        var schedule = new Schedule
        {
            Operations = [.. instance.Jobs.SelectMany(
                (job, index) => job.Operations.Select((_, step) => Operation(plan, index, step)))],
            Maintenance = [.. instance.Machines.SelectMany((_, machine) => Tasks(plan, machine))],
            Services = [.. plan.Services.OrderBy(each => problem.Services.MachineOf[each.Service]).Select(Service)],
        };
        var report = new Inspection(instance, schedule).Run();
        if ((plan.Breach > 0 ? report.Measured : report.Criteria) is not { } criteria)
        {
            throw new InvalidOperationException(
                "An engine made an invalid schedule. "
                + report.Violations.MinBy(each => each.Breach is not null)!.Message);
        }

        return Criterions.All.All(criterion => criteria[criterion] == problem.ToValue(criterion, plan.Score[criterion]))
            ? (schedule, criteria, report.Outcomes)
            : throw new InvalidOperationException("An engine and the checker disagree about a schedule's criteria.");
    }

    /// <summary>
    /// Keeps the machines and the order and starts everything as early as possible, which is on whole ticks.
    /// </summary>
    public Plan ToPlan(Schedule schedule, string place)
    {
        var inspection = new Inspection(instance, schedule);
        inspection.Run().RequireValid(place);
        return OfValid(inspection);
    }

    /// <summary>The same for a schedule that the checker has passed already.</summary>
    public Plan OfValid(Inspection inspection)
    {
        var schedule = problem.Staff.Exists ? inspection.WithSetups() : inspection.Schedule;
        var jobs = instance.Jobs.Index().ToDictionary(job => job.Item.Id, job => job.Index);
        var (choice, crews) = (problem.AlternativeStart[..^1], new Crew?[problem.NodeCount]);
        List<(decimal Begin, decimal End, int Node)> entries = [];
        foreach (var entry in schedule.Operations)
        {
            if (NodeOfOperation(jobs[entry.Job], entry.Operation - 1) is not NoNode and var node)
            {
                choice[node] = problem.AlternativeOn(node, machines[entry.Machine], entry.End > entry.Start ? 1 : 0);
                crews[node] = Crews.ToCrew(choice[node], entry.Chosen);
                entries.Add((crews[node] is null ? entry.Start : entry.SetupStart ?? entry.Start, entry.End, node));
            }
        }

        var tasks = schedule.Maintenance.ToDictionary(entry => (entry.Machine, entry.Task - 1, entry.Occurrence));
        for (int node = problem.OperationCount; node < problem.NodeCount; node++)
        {
            // An occurrence that is not due comes after all else.
            var (machine, open) = TaskOf(node);
            var entry = tasks.GetValueOrDefault((machine.Id, open.Position, open.Occurrence));
            crews[node] = entry is null ? null : Crews.ToCrew(problem.Upkeep[node], entry.Chosen);
            entries.Add(entry is null ? (decimal.MaxValue, open.Task.LatestEnd, node) : (entry.Start, entry.End, node));
        }

        List<Servicing> services = [];
        // A replan's search has the services that are frozen as fixed tasks.
        foreach (var entry in schedule.Services.Where(
            entry => entry.Start >= backlog.Machines[machines[entry.Machine]].Ready))
        {
            int service = problem.Services.FirstOf(machines[entry.Machine]) + entry.Service - 1;
            entries.Add((entry.Start, entry.End, problem.NodeCount + services.Count));
            services.Add(new(service, Start: 0, End: 0, Crews.ToCrew(problem.Services.Chores[service], entry.Chosen)));
        }

        return Kernel.For(problem)
            .InOrder(choice, entries.Order().Select(entry => entry.Node), node => crews[node], services);
    }

    /// <summary>-1 for a fixed one.</summary>
    public int NodeOfOperation(int job, int step) =>
        instance.Jobs[job].Operations[step].Fixed is null ? firstNodes[job] + step : NoNode;

    private ScheduledOperation Operation(Plan plan, int job, int step)
    {
        var (operation, node) = (instance.Jobs[job].Operations[step], NodeOfOperation(job, step));
        if (operation.Fixed is var (id, start, end))
        {
            var fact = new Placement(id, start, end) { Chosen = operation.Fixed.Chosen };
            return ScheduledOperation.Of(instance.Jobs[job], step, instance.Machines[machines[id]], fact, instance.Now);
        }

        var machine = instance.Machines[plan.MachineOf(node)];
        var place = new Placement(machine.Id, problem.ToTime(plan.Start[node]), problem.ToTime(plan.EndOf(node)))
        {
            Chosen = Crews.ToChosen(plan, node),
        };
        var entry = ScheduledOperation.Of(instance.Jobs[job], step, machine, place, instance.Now);
        return plan.SetupOf(node) > 0 ? entry with { SetupStart = problem.ToTime(plan.SetupStartOf(node)) } : entry;
    }

    private IEnumerable<ScheduledMaintenance> Tasks(Plan plan, int machine)
    {
        var owner = instance.Machines[machine];
        var facts =
            from each in owner.Maintenance.Index()
            where each.Item.Fixed is not null
            select new ScheduledMaintenance
            {
                Machine = owner.Id,
                Task = each.Index + 1,
                Name = each.Item.Name,
                Start = each.Item.Fixed!.Start,
                End = each.Item.Fixed.End,
                Chosen = each.Item.Chosen,
                Reported = each.Item.Assumed.AsReport(each.Item.Fixed.Start, instance.Now),
            };
        return facts.Concat(problem.TasksOf(machine).Where(plan.Holds).Select(node => Task(plan, node)))
            .OrderBy(entry => entry.Task);
    }

    private ScheduledMaintenance Task(Plan plan, int node)
    {
        var (machine, (task, position, occurrence)) = TaskOf(node);
        return new ScheduledMaintenance
        {
            Machine = machine.Id,
            Task = position + 1,
            Occurrence = occurrence,
            Name = task.Name,
            Start = problem.ToTime(plan.Start[node]),
            End = problem.ToTime(plan.EndOf(node)),
            WindowUsed = ScheduledMaintenance.ShareOf(task, problem.ToTime(plan.EndOf(node))),
            Chosen = Crews.ToChosen(problem.Upkeep[node], plan.CrewOf(node), plan.Start[node], plan.EndOf(node)),
        };
    }

    private ScheduledService Service(Servicing done)
    {
        int machine = problem.Services.MachineOf[done.Service];
        int position = done.Service - problem.Services.FirstOf(machine);
        return new ScheduledService
        {
            Machine = instance.Machines[machine].Id,
            Service = position + 1,
            Name = instance.Machines[machine].Services[position].Name,
            Start = problem.ToTime(done.Start),
            End = problem.ToTime(done.End),
            Chosen = Crews.ToChosen(problem.Services.Chores[done.Service], done.Crew, done.Start, done.End),
        };
    }
}
