using FjsspNfa.Model;

namespace FjsspNfa.Solving;

internal enum CommitmentKind
{
    Deadline,
    Pin,
    Task,
    Service,
}

/// <summary>Something that a planner has asked of a shop, and could do without.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Owner">The index of its job or its machine.</param>
/// <param name="Index">That of its operation, task or service there.</param>
internal readonly record struct Commitment(CommitmentKind Kind, int Owner, int Index)
{
    public bool IsOfJob => Kind is CommitmentKind.Deadline or CommitmentKind.Pin;

    /// <summary>All that concern work which is not fixed.</summary>
    public static List<Commitment> AllOf(Instance shop) =>
    [
        .. from job in shop.Jobs.Index()
           where job.Item is { Deadline: not null, Operations: [.., { Fixed: null }] }
           select new Commitment(CommitmentKind.Deadline, job.Index, job.Item.Operations.Count - 1),
        .. from job in shop.Jobs.Index()
           from step in job.Item.Operations.Index()
           where step.Item is { Pinned: not null, Fixed: null }
           select new Commitment(CommitmentKind.Pin, job.Index, step.Index),
        .. from machine in shop.Machines.Index()
           from task in machine.Item.Maintenance.Index()
           where task.Item.Fixed is null
           select new Commitment(CommitmentKind.Task, machine.Index, task.Index),
        .. shop.Machines.SelectMany((machine, owner) =>
            machine.Services.Select((_, index) => new Commitment(CommitmentKind.Service, owner, index))),
    ];

    public string InWords(Instance shop, TimeText times)
    {
        if (!IsOfJob)
        {
            return $"{Words.Printable(shop.Machines[Owner].Id)}'s {OfMachine(shop.Machines[Owner], times)}";
        }

        var job = shop.Jobs[Owner];
        return Kind == CommitmentKind.Pin && job.Operations[Index].Pinned is { } pin
            ? $"the pin of {Words.Printable(job.Id)}'s operation {Index + 1} to {pin.InWords(times)}"
            : $"the deadline of {Words.Printable(job.Id)} at {times.Point(job.Deadline!.Value)}";
    }

    private string OfMachine(Machine machine, TimeText times)
    {
        IUpkeep upkeep = Kind == CommitmentKind.Task ? machine.Maintenance[Index] : machine.Services[Index];
        string?[] terms =
        [
            times.Length(upkeep.Duration),
            upkeep.Needs.Count == 0 ? null
                : "by " + Words.List(
                    upkeep.Needs.Select(need => Words.List(need.OneOf.Take(5).Select(Words.Printable), "or"))),
            upkeep is MaintenanceTask task ? $"to end from {times.Span(task.EarliestEnd, task.LatestEnd)}" : null,
            (upkeep as MaintenanceTask)?.Every is { } every ? $"and again every {times.Length(every)}" : null,
            upkeep is Service service ? $"every {times.Length(service.Every)} of use" : null,
        ];
        return $"{(upkeep is Service ? "service" : "maintenance task")} {Index + 1}"
            + (upkeep.Name is null ? "" : $" {Words.Quote(upkeep.Name)}")
            + $" ({string.Join(", ", terms.OfType<string>())})";
    }
}
