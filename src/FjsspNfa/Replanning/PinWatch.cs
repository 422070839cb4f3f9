using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Replanning;

/// <summary>
/// Keeps a repair from beginning work that would leave a pinned operation without its machine or its people.
/// </summary>
internal sealed class PinWatch
{
    private readonly Problem problem;

    /// <summary>By node: whether it is pinned to a time, or such work waits for it.</summary>
    private readonly bool[] isPressing;

    /// <summary>The pinned operations that are not placed yet, each with the crew that it counts on.</summary>
    private readonly List<Slot> ahead = [];

    /// <param name="kernel">With nothing placed.</param>
    /// <param name="slotOf">An operation's slot.</param>
    public PinWatch(Kernel kernel, Func<int, Slot> slotOf)
    {
        (problem, isPressing) = (kernel.Problem, new bool[kernel.Problem.NodeCount]);
        for (int node = problem.OperationCount - 1; problem.Promises.HasPins && node >= 0; node--)
        {
            if (problem.Promises.Pin[node] != Promises.NoPin && kernel.WithBestPerson(slotOf(node), thrift: 0) is var slot)
            {
                ahead.Add(slot with { Crew = kernel.Try(slot).Crew });
                isPressing[node] = true;
            }

            foreach (int before in isPressing[node] ? problem.Links.Before(node) : [])
            {
                isPressing[before] = true;
            }
        }
    }

    public bool IsPressing(int node) => isPressing[node];

    /// <summary>Null unless it is pinned to a time.</summary>
    public Slot? SlotOf(int node) =>
        ahead.FindIndex(slot => slot.Node == node) is >= 0 and var index ? ahead[index] : null;

    /// <summary>The time just after the last pin that the work would be in the way of, or 0.</summary>
    public int Clearance(in Slot slot, in Spot spot)
    {
        int clear = 0;
        foreach (var pinned in isPressing[slot.Node] ? [] : ahead)
        {
            int pin = problem.Promises.Pin[pinned.Node];
            bool sharesMachine = pinned.Machine == slot.Machine && !problem.IsUnlimited[slot.Machine];
            if ((sharesMachine || SharePeople(spot.Crew, pinned.Crew)) && spot.End > BeginOf(pinned, slot))
            {
                clear = Math.Max(clear, pin + 1);
            }
        }

        return clear;
    }

    public void Pass(int node) => ahead.RemoveAll(slot => slot.Node == node);

    /// <summary>With its setup: after the other work's family, or where that says nothing after a strange one.</summary>
    private int BeginOf(in Slot pinned, in Slot other)
    {
        int family = other.Machine == pinned.Machine && other.Family != Setups.None ? other.Family : Setups.Unlisted;
        int setup = problem.Setups.Between(pinned.Machine, family, pinned.Family);
        return problem.Hours.Before(pinned.Machine, problem.Promises.Pin[pinned.Node], setup);
    }

    private bool SharePeople(int crew, int other) => crew > 0 && other > 0 && problem.Staff.Crews[crew].Members
        .Any(member => problem.Staff.Crews[other].Members.Any(each => each.Resource == member.Resource));
}
