using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>The criteria of a valid schedule, straight from their definitions.</summary>
internal static class Measures
{
    public static List<JobOutcome> Outcomes(Instance instance, Schedule schedule)
    {
        var completions = schedule.Operations
            .AggregateBy(entry => entry.Job, 0m, (last, entry) => Math.Max(last, entry.End)).ToDictionary();
        return [.. instance.Jobs.Select(job => new JobOutcome
        {
            Job = job.Id,
            Completion = Numbers.Trim(completions[job.Id]),
            Tardiness = Numbers.Trim(Math.Max(0, completions[job.Id] - job.Due ?? 0)),
        })];
    }

    public static Criteria Of(Instance instance, Schedule schedule, List<JobOutcome> outcomes)
    {
        var work = schedule.Operations.ToLookup(entry => entry.Machine, entry => entry.End - entry.Start);
        decimal[] workloads = [.. instance.Machines.Select(machine =>
            work[machine.Id].Sum() + machine.Maintenance.Sum(task => task.Duration))];
        decimal Weighted(Func<Job, JobOutcome, decimal> value) =>
            instance.Jobs.Zip(outcomes, (job, outcome) => job.Weight * value(job, outcome)).Sum();
        return Criteria.From(criterion => Numbers.Trim(criterion switch
        {
            Criterion.Makespan => outcomes.Max(outcome => outcome.Completion),
            Criterion.MaxWorkload => workloads.Max(),
            Criterion.TotalWorkload => workloads.Sum(),
            Criterion.Tardiness => Weighted((_, outcome) => outcome.Tardiness),
            Criterion.MaxTardiness => outcomes.Max(outcome => outcome.Tardiness),
            Criterion.LateJobs => Weighted((_, outcome) => outcome.Tardiness > 0 ? 1 : 0),
            Criterion.FlowTime => Weighted((job, outcome) => outcome.Completion - job.Release),
            Criterion.SetupTime => 0,
            Criterion.Imbalance => workloads.Max() - workloads.Min(),
            _ => throw new ArgumentOutOfRangeException(nameof(criterion)),
        }));
    }
}
