using FjsspNfa.Model;

namespace FjsspNfa.Engine.Compiled;

/// <summary>Lays out each node's machines and durations for a <see cref="Problem"/> whose hours are known.</summary>
internal sealed class Alternatives(Backlog backlog, Problem problem)
{
    private readonly Dictionary<string, int> machines =
        backlog.Machines.Index().ToDictionary(machine => machine.Item.Machine.Id, machine => machine.Index);

    private readonly List<int> starts = [0];

    /// <summary>
    /// Each with its duration in the upper half, so that plain numbers sort by duration and then by machine.
    /// </summary>
    private readonly List<long> ofNode = [];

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
                Add(index, machine.Machine.Maintenance[task].Duration);
                EndNode();
            }
        }

        return ([.. starts], [.. machineOf], [.. durationOf]);
    }

    /// <summary>
    /// A machine that is never open for long enough is left out, unless all are. Then the shop is infeasible.
    /// </summary>
    private void AddOperation(Operation operation, int ready)
    {
        foreach (var (machine, duration) in operation.Durations)
        {
            Add(machines[machine], duration);
        }

        if (!operation.Pausable && problem.Hours.Exist)
        {
            DropMisfits(ready);
        }

        EndNode();
    }

    private void Add(int machine, decimal duration) => ofNode.Add(((long)problem.ToTicks(duration) << 32) + machine);

    private void DropMisfits(int ready)
    {
        bool Fits(long option) =>
            problem.Hours[(int)option].CanHold(Math.Max(ready, problem.MachineReady[(int)option]), (int)(option >> 32));
        if (ofNode.Exists(Fits))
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
        }

        starts.Add(machineOf.Count);
        ofNode.Clear();
    }
}
