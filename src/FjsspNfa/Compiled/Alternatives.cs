using FjsspNfa.Model;

namespace FjsspNfa.Compiled;

/// <summary>Lays out each node's machines and durations for a <see cref="Problem"/> whose hours are known.</summary>
internal sealed class Alternatives(Backlog backlog, Problem problem)
{
    private readonly Dictionary<string, int> machines =
        backlog.Machines.Index().ToDictionary(machine => machine.Item.Machine.Id, machine => machine.Index);

    private readonly List<int> starts = [0];
    private readonly List<(int Duration, int Machine)> ofNode = [];
    private readonly List<int> machineOf = [];
    private readonly List<int> durationOf = [];

    public (int[] Starts, int[] MachineOf, int[] DurationOf) Compile()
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
            foreach (int task in machine.Tasks)
            {
                ofNode.Add((problem.ToTicks(machine.Machine.Maintenance[task].Duration), index));
                EndNode();
            }
        }

        return ([.. starts], [.. machineOf], [.. durationOf]);
    }

    /// <summary>A machine that is never open for long enough is left out, unless all are. Then the shop is infeasible.</summary>
    private void AddOperation(Operation operation, int ready)
    {
        foreach (var (machine, duration) in operation.Durations)
        {
            ofNode.Add((problem.ToTicks(duration), machines[machine]));
        }

        if (!operation.Pausable && problem.Hours.Exist)
        {
            DropMisfits(ready);
        }

        EndNode();
    }

    private void DropMisfits(int ready)
    {
        bool Fits((int Duration, int Machine) option) =>
            problem.Hours[option.Machine].CanHold(Math.Max(ready, problem.MachineReady[option.Machine]), option.Duration);
        if (ofNode.Exists(Fits))
        {
            ofNode.RemoveAll(option => !Fits(option));
        }
    }

    private void EndNode()
    {
        ofNode.Sort();
        foreach (var (duration, machine) in ofNode)
        {
            machineOf.Add(machine);
            durationOf.Add(duration);
        }

        starts.Add(machineOf.Count);
        ofNode.Clear();
    }
}
