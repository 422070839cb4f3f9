using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Compiled;

/// <summary>The only way between plans and schedules. Both directions go through the checker.</summary>
internal sealed class PlanConverter(Instance instance, Problem problem)
{
    public (Schedule Schedule, Criteria Criteria, IReadOnlyList<JobOutcome> Jobs) ToSchedule(Plan plan)
    {
        var schedule = new Schedule
        {
            Operations = [.. instance.Jobs.SelectMany((job, index) => Operations(plan, job, problem.JobStart[index]))],
            Maintenance = [.. instance.Machines.SelectMany((machine, index) => Maintenance(plan, machine, problem.TaskStart[index]))],
        };
        var report = new Inspection(instance, schedule).Run();
        if (report.Criteria is not { } criteria)
        {
            throw new InvalidOperationException($"An engine made an invalid schedule. {report.Violations[0].Message}");
        }

        return Criterions.All.All(criterion => criteria[criterion] == problem.ToValue(criterion, plan.Score[criterion]))
            ? (schedule, criteria, report.Jobs)
            : throw new InvalidOperationException("An engine and the checker disagree about a schedule's criteria.");
    }

    /// <summary>Keeps the schedule's machines and order and starts everything as early as possible, which puts it on whole ticks.</summary>
    public Plan ToPlan(Schedule schedule, string place)
    {
        new Inspection(instance, schedule).Run().RequireValid(place);
        var jobs = instance.Jobs.Index().ToDictionary(job => job.Item.Id, job => job.Index);
        var machines = instance.Machines.Index().ToDictionary(machine => machine.Item.Id, machine => machine.Index);
        var entries = schedule.Operations
            .Select(entry => (entry.Start, entry.End, Node: problem.JobStart[jobs[entry.Job]] + entry.Operation - 1, Machine: machines[entry.Machine]))
            .Concat(schedule.Maintenance.Select(entry =>
                (entry.Start, entry.End, Node: problem.TaskStart[machines[entry.Machine]] + entry.Task - 1, Machine: machines[entry.Machine])));

        var choice = new int[problem.NodeCount];
        List<int> order = [];
        foreach (var (_, _, node, machine) in entries.Order())
        {
            choice[node] = problem.AlternativesOf(node).First(alternative => problem.MachineOf[alternative] == machine);
            order.Add(node);
        }

        return Plan.Earliest(problem, choice, order);
    }

    private IEnumerable<ScheduledOperation> Operations(Plan plan, Job job, int firstNode) =>
        job.Operations.Select((operation, index) => new ScheduledOperation
        {
            Job = job.Id,
            Operation = index + 1,
            Name = operation.Name,
            Machine = instance.Machines[plan.MachineOf(firstNode + index)].Id,
            Start = problem.ToTime(plan.Start[firstNode + index]),
            End = problem.ToTime(plan.EndOf(firstNode + index)),
        });

    private IEnumerable<ScheduledMaintenance> Maintenance(Plan plan, Machine machine, int firstNode) =>
        machine.Maintenance.Select((task, index) => new ScheduledMaintenance
        {
            Machine = machine.Id,
            Task = index + 1,
            Name = task.Name,
            Start = problem.ToTime(plan.Start[firstNode + index]),
            End = problem.ToTime(plan.EndOf(firstNode + index)),
        });
}
