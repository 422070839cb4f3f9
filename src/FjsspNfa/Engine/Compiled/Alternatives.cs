using FjsspNfa.Model;

namespace FjsspNfa.Engine.Compiled;

/// <summary>Lays out each node's machines, durations and needs for a <see cref="Problem"/> whose hours are known.</summary>
internal sealed class Alternatives(Backlog backlog, Problem problem)
{
    private readonly Dictionary<string, int> machines =
        backlog.Machines.Index().ToDictionary(machine => machine.Item.Machine.Id, machine => machine.Index);

    private readonly List<int> starts = [0];

    /// <summary>
    /// Each with its duration in the upper half, so that plain numbers sort by duration and then by machine.
    /// </summary>
    private readonly List<long> ofNode = [];
    private readonly Dictionary<long, Needs> needsOfNode = [];
    private readonly List<int> machineOf = [];
    private readonly List<int> durationOf = [];
    private readonly List<Needs?> needsOf = [];

    public (int[] Starts, int[] MachineOf, int[] DurationOf, Needs?[] NeedsOf) Compile()
    {
        foreach (var (index, job) in backlog.Jobs.Index())
        {
            foreach (var operation in job.Job.Operations.Skip(job.FixedCount))
            {
                AddOperation(operation, problem.Orders.Ready[index]);
            }
        }

        foreach (var (index, machine) in backlog.Machines.Index())
        {
            foreach (var open in machine.Tasks)
            {
                Add(index, problem.ToTicks(open.Task.Duration));
                EndNode();
            }
        }

        return ([.. starts], [.. machineOf], [.. durationOf], [.. needsOf]);
    }

    /// <summary>
    /// A machine or a person that can never do the work is left out, unless all are. Then the shop is infeasible.
    /// </summary>
    private void AddOperation(Operation operation, int ready)
    {
        foreach (var (id, duration) in operation.Durations)
        {
            if (operation.Pinned is { } pin && pin.Machine != id)
            {
                continue;
            }

            int machine = machines[id];
            var needs = !problem.Staff.Exists ? null
                : operation.Pinned is { Person: not null } manned
                    ? problem.Staff.Compile(operation, backlog.Machines[machine].Machine, manned)
                : problem.Staff.Compile(operation, id, machine);
            if (needs?.Person is null)
            {
                Add(machine, problem.ToTicks(duration), needs);
            }
            else
            {
                AddByPerson(new Piece(needs, machine, Duration: 0, operation.Pausable), ready);
            }
        }

        if ((!operation.Pausable && problem.Hours.Exist) || needsOfNode.Count > 0)
        {
            DropMisfits(operation, ready);
        }

        EndNode();
    }

    /// <summary>
    /// Work of no duration follows other rules, so those who take no time make an alternative of their own.
    /// </summary>
    private void AddByPerson(Piece piece, int ready)
    {
        var needs = piece.Needs;
        if (needs.Person!.Durations is [0, ..] durations)
        {
            Add(piece.Machine, 0, needs.WithPeople((_, duration) => duration == 0));
            if (durations[^1] == 0)
            {
                return;
            }

            needs = needs.WithPeople((_, duration) => duration > 0);
        }

        bool MayDoIt(int person, int duration) => problem.Viability.MayRun(
            piece with { Duration = duration, Person = person }, Math.Max(ready, problem.MachineReady[piece.Machine]));
        if ((problem.Hours.HasShifts || needs.Demands.Length > 1) && needs.WithPeople(MayDoIt) is var able)
        {
            needs = able.Person!.Candidates.Length > 0 ? able : needs;
        }

        Add(piece.Machine, needs.Person!.Durations![0], needs);
    }

    private void Add(int machine, int duration, Needs? needs = null)
    {
        ofNode.Add(((long)duration << 32) + machine);
        if (needs is not null)
        {
            needsOfNode[ofNode[^1]] = needs;
        }
    }

    private void DropMisfits(Operation operation, int ready)
    {
        bool Fits(long option)
        {
            var (machine, duration) = ((int)option, (int)(option >> 32));
            int from = Math.Max(ready, problem.MachineReady[machine]);
            return duration > 0 && needsOfNode.TryGetValue(option, out var needs)
                ? problem.Viability.MayRun(new Piece(needs, machine, duration, operation.Pausable), from)
                : operation.Pausable || problem.Hours[machine].CanHold(from, duration);
        }

        if (ofNode.Count > 1 && ofNode.Exists(Fits))
        {
            ofNode.RemoveAll(option => !Fits(option));
        }
    }

    private void EndNode()
    {
        ofNode.Sort();
        foreach (long option in ofNode)
        {
            machineOf.Add((int)option);
            durationOf.Add((int)(option >> 32));
            if (problem.Staff.Exists)
            {
                needsOf.Add(needsOfNode.GetValueOrDefault(option));
            }
        }

        starts.Add(machineOf.Count);
        ofNode.Clear();
        needsOfNode.Clear();
    }
}
