using FjsspNfa.Model;

namespace FjsspNfa.Cli.Output;

/// <summary>Compares an instance with what is read back from the file that it was written to.</summary>
internal sealed class FormatLosses(Instance instance, Instance copy)
{
    public bool HasLostLabels => Differs(each => each.Operations.Select(operation => operation.Number)) || Differs(each =>
        each.Jobs.Select(job => job.Labels).Concat(each.Operations.Select(operation => operation.Labels))
            .Concat(each.Machines.Select(machine => machine.Labels))
            .Concat(each.Resources.Select(resource => resource.Labels))
            .SelectMany(labels => labels.OrderBy(label => label.Key, StringComparer.Ordinal)));

    private bool HasLostRules =>
        Differs(each =>
            each.Jobs.Select(job => (job.Release, job.Due, job.Deadline, job.Weight, job.After.Distinct().Count())))
        || Differs(each => each.Operations.Select(step =>
            (step.Durations.Count, step.Wait, step.Release, step.Pinned, step.Fixed?.End, step.Fixed?.Chosen.All.Count())))
        || Differs(each => each.Operations.SelectMany(step => step.DurationsByPerson.Values).SelectMany(people => people))
        || Differs(each => each.Machines.SelectMany(machine => machine.Setups))
        || Differs(each => each.KeepersOfHours.SelectMany(owner => owner.Closed))
        || Differs(each => each.Resources.Select(resource => (resource.Id, resource.Capacity, resource.Shifts.Count)))
        || Differs(each => each.Needs.SelectMany(need => need.OneOf, (need, id) => (id, need.Amount, need.First)))
        || Differs(each => each.Tasks.Select(task => (task.Every, task.Done)).Order())
        || Differs(each => each.Services.Select(service => (service.Every, service.Used)).Order());

    /// <summary>What the format does not keep. To lose a rule is an error.</summary>
    public List<string> In(string file)
    {
        if (Differs(each => each.Operations.Select(step => step.Pinned?.Person).OfType<string>()))
        {
            throw new InputException(file, "this format cannot pin an operation to a person. Write .json.");
        }

        if (HasLostRules)
        {
            throw new InputException(
                file, "some names would be misread in this format, and rules with them. Write .json.");
        }

        (bool IsLost, string What)[] parts =
        [
            (instance.Weights != copy.Weights, "the weights"),
            (Differs(each => each.Jobs.Select(job => job.Id)), "the jobs' ids"),
            (Differs(each => each.Machines.Select(machine => machine.Id).Order(StringComparer.Ordinal)),
                copy.Machines.Count < instance.Machines.Count ? "machines that no operation uses" : "the machines' ids"),
            (Differs(each => each.Operations.Select(operation => operation.Name)), "the operations' names"),
            (Differs(each => each.Operations.Select(operation => operation.Family)), "the operations' families"),
            (Differs(each => each.Operations.Select(operation => operation.Pausable)), "which operations cannot pause"),
            (Differs(each =>
                each.Machines.Select(machine => machine.LeftFamily?.Family ?? machine.Family).OfType<string>()),
                "the machines' families"),
            (Differs(each => each.KeepersOfHours.SelectMany(owner => owner.Overtime)), "overtime"),
            (Differs(each => each.Upkeep.Select(task => task.Name).Order(StringComparer.Ordinal)),
                "the maintenance tasks' names"),
        ];
        return [.. parts.Where(part => part.IsLost).Select(part => part.What)];
    }

    private bool Differs<T>(Func<Instance, IEnumerable<T>> part) =>
        !ReferenceEquals(instance, copy) && !part(instance).SequenceEqual(part(copy));
}
