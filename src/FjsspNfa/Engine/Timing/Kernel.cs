using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>
/// Times a list of operations and tasks, each as early as it can start after those before it. One thread owns it.
/// </summary>
/// <remarks>
/// It helps the list along in two ways. Work drops into a recent gap of its machine. And a machine's next task
/// goes before an operation that would make it late, or that it does not delay, whether or not the list has it.
/// Services are in no list: it carries them out when they are due, or sooner where that pays.
/// </remarks>
internal abstract class Kernel(Problem problem, Front front, TaskOrder tasks, Stint[]? reserved)
{
    public Problem Problem => problem;

    /// <summary>After the slots that have been placed. Whoever has kept an earlier state may put it back.</summary>
    public Front Front => front;

    public TaskOrder Tasks => tasks;

    /// <summary>Of the slot that was placed last, if it is tended.</summary>
    public Habit LastHabit { get; protected set; }

    /// <summary>See <see cref="MaintenanceOrder.Reserved"/>. Null if it keeps no place free.</summary>
    protected Stint[]? Reserved { get; } = reserved;

    /// <summary>Null in a shop without resources.</summary>
    public ResourceRule? Resources { get; } =
        problem.Staff.Exists ? new(problem, reserved?.Select(stint => stint.Crew)) : null;

    public static Kernel For(SearchSpace space) => For(space.Problem, space.Maintenance.Tasks);

    /// <summary>
    /// One that keeps the crews free for their tasks, so that a list which lacks those meets their windows.
    /// </summary>
    public static Kernel Reserving(Problem problem, MaintenanceOrder order) =>
        For(problem, order.Tasks, order.Reserved);

    public static Kernel For(Problem problem) =>
        For(problem, [.. Enumerable.Range(0, problem.MachineCount).Select(machine => problem.TasksOf(machine).ToArray())]);

    /// <summary>Takes the front back to before the first slot.</summary>
    public abstract void Reset();

    /// <summary>Moves the front past a slot.</summary>
    public Passage Place(in Slot slot)
    {
        Place(front.Lanes[slot.Machine], slot, out var passage);
        return passage;
    }

    /// <summary>The same with another lane in the place of its machine's.</summary>
    public abstract void Place(Lane lane, in Slot slot, out Passage passage);

    /// <summary>Where an operation would go if it came next.</summary>
    public abstract Spot Try(in Slot slot);

    /// <summary>The setup that an operation would need on a machine in this state.</summary>
    public abstract int SetupOn(Lane lane, in Slot slot);

    /// <summary>Whether a machine in this state could not do an operation without a service.</summary>
    public abstract bool NeedsService(Lane lane, in Slot slot);

    /// <summary>Times a whole list. Tasks that it lacks are slipped in.</summary>
    public abstract Plan ToPlan(ReadOnlySpan<Slot> slots);

    /// <summary>
    /// The plan that keeps exactly this order of all nodes on every machine, and every crew, without any help. If the
    /// order is that in which a valid schedule begins its work, nothing in the plan is later than there.
    /// </summary>
    /// <remarks>
    /// The order may also have services, numbered on from the nodes. Others are done when they are due.
    /// </remarks>
    public abstract Plan InOrder(
        int[] choice, IEnumerable<int> order, Func<int, Crew?>? crewOf = null,
        IReadOnlyList<Servicing>? services = null);

    /// <summary>The slot with the person who best trades an early end against so much for each tick of work.</summary>
    public Slot WithBestPerson(Slot slot, double thrift)
    {
        if (slot.Crew == 0 || problem.NeedsOf(slot.AlternativeIn(problem))!.Person is not { } people)
        {
            return slot;
        }

        var (best, least, begin) = (slot, double.PositiveInfinity, Try(slot with { Crew = 0, Duration = 1 }).Start);
        for (int rank = 0;
            rank < people.Candidates.Length && begin + ((1 + thrift) * people.Durations![rank]) < least; rank++)
        {
            double cost = Try(slot.By(people, rank)).End + (thrift * people.Durations[rank]);
            (best, least) = cost < least ? (slot.By(people, rank), cost) : (best, least);
        }

        return best;
    }

    public static Kernel For(Problem problem, int[][] taskOrder, Stint[]? reserved = null)
    {
        var front = new Front(problem);
        Composer rules = new Composer<NoRule>(default);
        rules = problem.HasTasks ? rules.With(new MaintenanceRule(problem)) : rules;
        rules = problem.Precedences.HasAssemblies ? rules.With(new AssemblyRule(problem, front)) : rules;
        rules = problem.Precedences.HasWaits ? rules.With(new WaitRule(problem, front)) : rules;
        rules = problem.Promises.Exist ? rules.With(new PromiseRule(problem.Promises, problem.Hours)) : rules;
        rules = !problem.Setups.Exist ? rules
            : problem.Staff.Exists ? rules.With(new StaffedSetupRule(new(problem, front)))
            : rules.With(new SetupRule(problem, front));
        rules = problem.IsUnlimited.Contains(true) ? rules.With(new UnlimitedRule(problem)) : rules;
        var kernel = rules.Compose(problem, front, new TaskOrder(problem, taskOrder, reserved), reserved);
        front.Allocate();
        kernel.Reset();
        return kernel;
    }

    /// <summary>Builds up the type of the kernel, a rule at a time.</summary>
    private abstract class Composer
    {
        public abstract Composer With<TRule>(TRule rule)
            where TRule : struct, ITimingRule;

        public abstract Kernel Compose(Problem problem, Front front, TaskOrder tasks, Stint[]? reserved);
    }

    private sealed class Composer<TRules>(TRules rules) : Composer
        where TRules : struct, ITimingRule
    {
        public override Composer With<TRule>(TRule rule) => new Composer<Both<TRules, TRule>>(new(rules, rule));

        public override Kernel Compose(Problem problem, Front front, TaskOrder tasks, Stint[]? reserved) =>
            problem.Hours.Exist
            ? new Sweep<CalendarRule, TRules>(problem, front, tasks, reserved, new(problem.Hours), rules)
            : new Sweep<AlwaysOpen, TRules>(problem, front, tasks, reserved, default, rules);
    }
}
