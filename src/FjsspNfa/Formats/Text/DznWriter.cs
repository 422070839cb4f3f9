using FjsspNfa.Model;

namespace FjsspNfa.Formats.Text;

/// <summary>
/// Writes the data for models/fjssp-nfa.mzn. It scales by powers of ten and shares nothing with the engines' ticks.
/// </summary>
/// <remarks>
/// MiniZinc refuses data that a model does not declare, so what a shop lacks is left out for other models' sake.
/// </remarks>
internal sealed class DznWriter(Instance instance, TextWriter writer)
{
    private readonly decimal timeScale = ScaleOf(
    [
        .. instance.Operations.SelectMany(operation => operation.Durations.Values),
        .. instance.Tasks.SelectMany(task => new[] { task.Duration, task.EarliestEnd, task.LatestEnd }),
        .. instance.Jobs.SelectMany(job => new[] { job.Release, job.Due ?? 0 }),
    ]);

    public static void Write(Stream stream, Instance instance)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        var data = new DznWriter(instance, writer);
        data.WriteObjective();
        data.WriteOperations();
        data.WriteTasks();
        if (instance.HasOrderTerms)
        {
            data.WriteOrders();
        }
    }

    private static decimal ScaleOf(IEnumerable<decimal> values) =>
        (decimal)Math.Pow(10, values.Max(value => Numbers.Trim(value).Scale));

    private void WriteObjective()
    {
        var weights = instance.WeightsOr(null);
        decimal[] listed = [.. Criterions.All.Take((int)weights.Stated.Max() + 1).Select(criterion => weights[criterion])];
        decimal weightScale = ScaleOf(listed);
        Number("time_scale", timeScale);
        Number("weight_scale", weightScale);
        List("weight", listed.Select(weight => weight * weightScale));
    }

    private void WriteOperations()
    {
        var machines = instance.Machines.Index().ToDictionary(machine => machine.Item.Id, machine => machine.Index + 1m);
        var options = instance.Operations.SelectMany((operation, index) =>
            operation.Durations.Select(pair => (Operation: index + 1m, Machine: pair.Key, Duration: pair.Value))).ToList();
        Number("machines", machines.Count);
        List("job_of", instance.Jobs.SelectMany((job, index) => job.Operations.Select(_ => index + 1m)));
        List("option_operation", options.Select(option => option.Operation));
        List("option_machine", options.Select(option => machines[option.Machine]));
        List("option_duration", options.Select(option => option.Duration * timeScale));
    }

    private void WriteTasks()
    {
        List("task_machine", instance.Machines.SelectMany((machine, index) => machine.Maintenance.Select(_ => index + 1m)));
        List("task_duration", instance.Tasks.Select(task => task.Duration * timeScale));
        List("task_earliest_end", instance.Tasks.Select(task => task.EarliestEnd * timeScale));
        List("task_latest_end", instance.Tasks.Select(task => task.LatestEnd * timeScale));
    }

    private void WriteOrders()
    {
        decimal jobWeightScale = ScaleOf(instance.Jobs.Select(job => job.Weight));
        Number("job_weight_scale", jobWeightScale);
        List("job_release", instance.Jobs.Select(job => job.Release * timeScale));
        List("job_has_due", instance.Jobs.Select(job => job.Due is null ? 0m : 1m));
        List("job_due", instance.Jobs.Select(job => (job.Due ?? 0) * timeScale));
        List("job_weight", instance.Jobs.Select(job => job.Weight * jobWeightScale));
    }

    private void Number(string name, decimal value) => writer.WriteLine($"{name} = {value.Text()};");

    private void List(string name, IEnumerable<decimal> values) =>
        writer.WriteLine($"{name} = [{string.Join(", ", values.Select(Numbers.Text))}];");
}
