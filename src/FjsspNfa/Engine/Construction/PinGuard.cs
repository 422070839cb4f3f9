using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Construction;

/// <summary>Keeps a dispatcher from starting work that would run into a pinned operation.</summary>
internal sealed class PinGuard(Problem problem, int[] ends)
{
    private const int None = -1;

    /// <summary>By machine: its pinned operations in order of time.</summary>
    private readonly ILookup<int, int> pinned =
        Enumerable.Range(0, problem.Promises.HasPins ? problem.OperationCount : 0)
        .Where(operation => problem.Promises.Pin[operation] != Promises.NoPin)
        .OrderBy(operation => problem.Promises.Pin[operation]).ToLookup(problem.FastestMachine);

    /// <summary>The operation for which the machine that was looked at last is kept free.</summary>
    private int next = None;

    /// <summary>When that is to start.</summary>
    public int Until => problem.Promises.Pin[next];

    public void LookAt(int machine, int now) => next = !problem.Promises.HasPins ? None
        : pinned[machine]
            .FirstOrDefault(operation => ends[operation] < 0 && problem.Promises.Pin[operation] > now, None);

    /// <summary>Whether an operation that begins now would leave too little time for the pinned one's setup.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Bars(in MachineQueue.Entry entry, int family, int now) =>
        next != None && RunsInto(next, entry, family, EndOf(entry, family, now));

    private bool RunsInto(int operation, in MachineQueue.Entry entry, int family, int end)
    {
        int machine = problem.MachineOf[entry.Alternative], duration = problem.ShortestDuration(operation);
        int setup = problem.Setups.Between(
            machine, entry.Family == Setups.None ? family : entry.Family,
            problem.Setups.FamilyOn(machine, operation, duration));
        return !problem.IsUnlimited[machine]
            && problem.Hours.EarliestStart(operation, machine, duration, end, setup, ready: 0) > Until;
    }

    private int EndOf(in MachineQueue.Entry entry, int family, int now)
    {
        var (machine, duration) = (problem.MachineOf[entry.Alternative], problem.DurationOf[entry.Alternative]);
        int setup = problem.Setups.Between(machine, family, entry.Family);
        return problem.Hours.End(
            machine, problem.Hours.EarliestStart(entry.Operation, machine, duration, now, setup, now), duration);
    }
}
