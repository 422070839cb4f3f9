using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>
/// What a slot remembers of its maintenance: whether a service came before it, and when that, or the task that it is,
/// got its crew. The default leaves all that to the kernel.
/// </summary>
/// <remarks>
/// Without it each edit would shift all later services of a machine, some of them past their crew's hours. And a list
/// would not give the same times again: a service has no rank, so later work could take its crew.
/// </remarks>
internal readonly record struct Habit
{
    private readonly int code;

    private Habit(int code) => this.code = code;

    /// <summary>No service, unless one is due.</summary>
    public static Habit Plain => new(-1);

    public bool IsKnown => code != 0;

    public bool HasChore => code > 0;

    /// <summary>The chore begins no earlier.</summary>
    public int From => Math.Max(0, code - 1);

    /// <summary>Of a chore that has waited for its crew until then, or with 0 of one that has not.</summary>
    public static Habit OfChore(int from) => new(from + 1);

    /// <summary>Gives the list of a plan its habits.</summary>
    public static void NoteAll(Problem problem, Plan plan, Slot[] slots)
    {
        int[] free = [.. problem.MachineReady];
        Habit Of(int machine, int begin, int end, Crew? crew)
        {
            (bool hasWaited, free[machine]) = (crew is not null && begin > free[machine], end);
            return OfChore(hasWaited ? begin : 0);
        }

        var ahead = plan.Services.ToLookup(done => problem.Services.MachineOf[done.Service])
            .ToDictionary(machine => machine.Key, machine => new Queue<Servicing>(machine));
        foreach (ref var slot in slots.AsSpan())
        {
            var habit = Plain;
            var queue = slot.IsTask ? null : ahead.GetValueOrDefault(slot.Machine);
            for (; queue?.Count > 0 && queue.Peek() is var done && done.End <= plan.Start[slot.Node]; queue.Dequeue())
            {
                var own = Of(slot.Machine, done.Start, done.End, done.Crew);
                habit = habit.HasChore ? habit : own;
            }

            var ofTask = Of(slot.Machine, plan.Start[slot.Node], plan.EndOf(slot.Node), plan.CrewOf(slot.Node));
            slot = slot with { Habit = slot.IsTask ? ofTask : habit };
        }
    }
}
