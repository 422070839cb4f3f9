using FjsspNfa.Model;

namespace FjsspNfa.Formats.Text;

/// <summary>Writes the data for models/fjssp-nfa.mzn. It scales by powers of ten and shares nothing with the engines' ticks.</summary>
internal static class DznWriter
{
    public static void Write(Stream stream, Instance instance)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        var weights = instance.WeightsOr(null);
        var machines = instance.Machines.Index().ToDictionary(machine => machine.Item.Id, machine => machine.Index + 1);
        var alternatives = instance.Operations.SelectMany((operation, index) => operation.Durations.Select(pair => (Operation: index + 1, Machine: pair.Key, Duration: pair.Value))).ToList();
        decimal timeScale = ScaleOf(alternatives.Select(each => each.Duration)
            .Concat(instance.Tasks.SelectMany(task => new[] { task.Duration, task.EarliestEnd, task.LatestEnd }))
            .Concat(instance.Jobs.SelectMany(job => new[] { job.Release, job.Due ?? 0 })));
        decimal jobWeightScale = ScaleOf(instance.Jobs.Select(job => job.Weight));
        decimal weightScale = ScaleOf(Criterions.All.Select(criterion => weights[criterion]));
        void Number(string name, decimal value) => writer.WriteLine($"{name} = {value.Text()};");
        void List(string name, IEnumerable<decimal> values) => writer.WriteLine($"{name} = [{string.Join(", ", values.Select(Numbers.Text))}];");

        Number("time_scale", timeScale);
        Number("weight_scale", weightScale);
        Number("job_weight_scale", jobWeightScale);
        List("weight", Criterions.All.Select(criterion => weights[criterion] * weightScale));
        Number("machines", machines.Count);
        List("job_of", instance.Jobs.SelectMany((job, index) => job.Operations.Select(_ => index + 1m)));
        List("release", instance.Jobs.Select(job => job.Release * timeScale));
        List("has_due", instance.Jobs.Select(job => job.Due is null ? 0m : 1m));
        List("due", instance.Jobs.Select(job => (job.Due ?? 0) * timeScale));
        List("job_weight", instance.Jobs.Select(job => job.Weight * jobWeightScale));
        List("option_operation", alternatives.Select(each => (decimal)each.Operation));
        List("option_machine", alternatives.Select(each => (decimal)machines[each.Machine]));
        List("option_duration", alternatives.Select(each => each.Duration * timeScale));
        List("task_machine", instance.Machines.SelectMany((machine, index) => machine.Maintenance.Select(_ => index + 1m)));
        List("task_duration", instance.Tasks.Select(task => task.Duration * timeScale));
        List("task_earliest_end", instance.Tasks.Select(task => task.EarliestEnd * timeScale));
        List("task_latest_end", instance.Tasks.Select(task => task.LatestEnd * timeScale));
    }

    private static decimal ScaleOf(IEnumerable<decimal> values) => (decimal)Math.Pow(10, values.Max(value => Numbers.Trim(value).Scale));
}
