using FjsspNfa.Checking;
using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>Says why an instance is infeasible.</summary>
internal sealed class Infeasibility(Instance instance, Problem problem, PlanConverter converter)
{
    public const string WayOut = " With --soft, solve gives a plan that breaks as little as it can.";

    private const int MostNamed = 10;

    private readonly TimeText times = new(instance.Clock);

    /// <summary>For fixed work that is no fact, and contradicts other fixed work. Null if there is none.</summary>
    public string? OfFixedWork() => FixedOrder.FirstFault(instance) is { } fault
        ? $"Fixed work that is assumed, or starts after now, cannot run as it is fixed: {fault} Correct it, or use"
            + " replan, which works it out again."
        : null;

    /// <summary>For maintenance tasks of one machine that do not fit together.</summary>
    public string OfClash(int[] clash)
    {
        string owner = $"{Words.Printable(converter.TaskOf(clash[0]).Machine.Id)}'s maintenance";
        string NumberOf(int task) => converter.TaskOf(task).Open is var (_, position, occurrence)
            ? (position + 1).Text() + (occurrence is { } number ? $" (occurrence {number.Text()})" : "")
            : "";
        return (clash is [int only]
            ? $"{owner} task {NumberOf(only)} does not fit its window: it {Demand(only)}."
            : $"{owner} tasks {Words.List(clash.Select(NumberOf))} do not fit together: "
                + string.Join("; ", clash.Select(task => $"task {NumberOf(task)} {Demand(task)}")) + ".") + WayOut;
    }

    /// <summary>
    /// For an operation that can never run, even if its job is alone. Null if there is none.
    /// </summary>
    public string? OfMisfit()
    {
        int[] scarce = [.. problem.Scarce];
        int[] ends = scarce.Length == 0 ? [] : new LongestJob(problem).Ends(CancellationToken.None);
        bool Fits(int operation, int alternative) =>
            Math.Max(problem.ReadyTime(operation, ends), problem.HeadOf(operation, alternative)) is var from
            && problem.IsStaffed(alternative)
                ? problem.Viability.MayRun(problem.PieceOf(operation, alternative), from)
                : problem.Hours[problem.MachineOf[alternative]].CanHold(from, problem.DurationOf[alternative]);
        bool IsMisfit(int operation) => !problem.AlternativesOf(operation).Any(alternative => Fits(operation, alternative))
            || (problem.Scales.CoversEverySchedule && ends[operation] > problem.CalendarEnd);
        return Array.FindIndex(scarce, IsMisfit) is >= 0 and var index
            ? WhyNever(scarce[index]) + PinOf(scarce[index])
            : null;
    }

    /// <summary>Whether some job misses a deadline or a pin even if it has the shop to itself.</summary>
    public bool MissesAPromiseAlone() => problem.Promises.CanBeMissed && LoneSlacks().Min() < 0;

    /// <summary>By operation: how much time its deadline and its pin leave it, if its job is alone.</summary>
    public long[] LoneSlacks()
    {
        var (promises, ends) = (problem.Promises, new LongestJob(problem).Ends(CancellationToken.None));
        long OfPin(int operation)
        {
            var (machine, pin) = (problem.FastestMachine(operation), promises.Pin[operation]);
            int ready = Math.Max(problem.ReadyTime(operation, ends), problem.MachineReady[machine]);
            int start = problem.Hours.EarliestStart(
                operation, machine, problem.ShortestDuration(operation), ready, setup: 0, ready);
            int before = problem.PredecessorsOf(operation).Select(each => ends[each] + problem.Precedences.Wait[each])
                .Append(0).Max();
            return start > pin ? pin - start : pin - before;
        }

        return [.. ends.Select((end, operation) => Math.Min(
            (long)promises.Deadline[operation] - end,
            promises.Pin[operation] == Promises.NoPin ? long.MaxValue : OfPin(operation)))];
    }

    /// <summary>For a shop that a search has proved infeasible, or for which it has found no schedule.</summary>
    public string OfScarceStretches(bool isProved) =>
        Words.List(problem.Scarce.Take(MostNamed).Select(NameOf))
        + (problem.Scarce.Any(HasNeeds)
            ? " can have a machine and all the people for it only in rare stretches such as overtime, if at all."
            : " cannot pause, and only rare stretches such as overtime are long enough.")
        + $" {(isProved ? "No schedule fits all into those." : "No schedule was found that fits all into those.")}";

    private string WhyNever(int operation) => HasNeeds(operation)
        ? $"{NameOf(operation)} can never run: "
            + string.Join("; ", problem.AlternativesOf(operation).Take(MostNamed)
                .Select(each => Obstacle(operation, each))) + "."
        : $"{NameOf(operation)} cannot pause, and from when it can start no machine is open and free"
            + " for long enough: it needs"
            + $" {Words.List(problem.AlternativesOf(operation).Take(MostNamed).Select(Need), "or")}.";

    private string PinOf(int operation) =>
        converter.OperationOf(operation) is var (job, position) && job.Operations[position - 1].Pinned is { } pin
            ? $" It is pinned to {Words.Printable(pin.Machine)}.{WayOut}"
            : "";

    private bool HasNeeds(int operation) => problem.AlternativesOf(operation).Any(problem.IsStaffed);

    /// <summary>Why an operation that can never run cannot do so on this alternative.</summary>
    private string Obstacle(int operation, int alternative)
    {
        string machine = Words.Printable(instance.Machines[problem.MachineOf[alternative]].Id);
        string length = times.Length(problem.ToTime(problem.DurationOf[alternative]));
        if (!problem.IsStaffed(alternative))
        {
            return $"it cannot pause, and {machine} is never open for {length}";
        }

        var piece = problem.PieceOf(operation, alternative);
        string Either(Demand demand) => Words.List(
            demand.Candidates.Take(MostNamed).Select(resource => Words.Printable(instance.Resources[resource].Id))
                .Concat(demand.Candidates.Length > MostNamed ? ["others"] : []),
            "or");
        string wanted = string.Join(" and also ", piece.Needs.Demands.Where(demand => demand.First > 0)
            .Select(demand => demand.Amount > 1 ? $"{demand.Amount} of {Either(demand)}" : Either(demand)));
        return $"on {machine} it needs {wanted}, " + (
            !problem.Viability.MayFitCapacities(piece.Needs, person: -1) ? "which at once is more than the capacities allow"
            : problem.Viability.Lasting(piece with { CanPause = true }, setup: 0) is null
                ? $"who from when it can start are not there for long enough while {machine} is open"
            : $"and it cannot pause, but they and {machine} are never there together for {length}");
    }

    private string NameOf(int operation)
    {
        var (job, position) = converter.OperationOf(operation);
        return $"{Words.Printable(job.Id)}'s operation {position.Text()}";
    }

    private string Need(int alternative) => $"{times.Length(problem.ToTime(problem.DurationOf[alternative]))} on"
        + $" {Words.Printable(instance.Machines[problem.MachineOf[alternative]].Id)}";

    private string Demand(int node)
    {
        var task = converter.TaskOf(node).Open.Task;
        decimal free = problem.ToTime(problem.Release[node]);
        return $"lasts {times.Length(task.Duration)} and must lie within {times.Span(task.EarliestStart, task.LatestEnd)}"
            + (free > task.EarliestStart ? $", but cannot start before {times.Point(free)}" : "");
    }
}
