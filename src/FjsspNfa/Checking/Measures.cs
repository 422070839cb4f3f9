using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>The criteria of a valid schedule, straight from their definitions.</summary>
internal static class Measures
{
    public static List<JobOutcome> Outcomes(Instance instance, Func<int, decimal> completionOf) =>
    [
        .. instance.Jobs.Select((job, index) => new JobOutcome
        {
            Job = job.Id,
            Completion = Numbers.Trim(completionOf(index)),
            Tardiness = Numbers.Trim(Math.Max(0, completionOf(index) - job.Due ?? 0)),
        }),
    ];

    public static Criteria Of(Instance instance, ILookup<string, Activity> byMachine, List<JobOutcome> outcomes)
    {
        var operations = byMachine.SelectMany(onMachine => onMachine).Where(activity => !activity.Subject.IsMaintenance);
        decimal[] workloads =
        [
            .. instance.Machines.Where(machine => !machine.Unlimited)
                .Select(machine => byMachine[machine.Id].Sum(WorkloadOf)).DefaultIfEmpty(),
        ];
        decimal Weighted(Func<Job, JobOutcome, decimal> value) =>
            instance.Jobs.Zip(outcomes, (job, outcome) => job.Weight * value(job, outcome)).Sum();
        return Criteria.From(criterion => Numbers.Trim(criterion switch
        {
            Criterion.Makespan => Math.Max(0, operations.Max(operation => operation.End)),
            Criterion.MaxWorkload => workloads.Max(),
            Criterion.TotalWorkload => workloads.Sum(),
            Criterion.Tardiness => Weighted((_, outcome) => outcome.Tardiness),
            Criterion.MaxTardiness => outcomes.Max(outcome => outcome.Tardiness),
            Criterion.LateJobs => Weighted((_, outcome) => outcome.Tardiness > 0 ? 1 : 0),
            Criterion.FlowTime => Weighted((job, outcome) => Math.Max(0, outcome.Completion - job.Release)),
            Criterion.SetupTime => operations.Sum(operation => operation.Setup),
            Criterion.Imbalance => workloads.Max() - workloads.Min(),
            _ => throw new ArgumentOutOfRangeException(nameof(criterion)),
        }));
    }

    private static decimal WorkloadOf(Activity activity) =>
        activity.Subject.IsMaintenance ? activity.Workload : activity.Duration!.Value;
}
