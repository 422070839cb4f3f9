using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Replanning;

/// <summary>The first time at which a pin could be kept if all other open work gave way.</summary>
/// <remarks>No plan has the operation start sooner there. Setups and other pins may still stand in the way.</remarks>
/// <param name="Start">The pin's own start, or a later one. Null if the operation can never run there from then on.</param>
/// <param name="Obstacle">What rules out the pin's own start.</param>
public sealed record Opening(decimal? Start, Obstacle Obstacle)
{
    /// <summary>Works it out without a search.</summary>
    /// <param name="shop">With its present and its fixed work, as replanning gives it.</param>
    /// <param name="pin">For an operation that is not fixed. Without a start it is for any time.</param>
    /// <exception cref="InputException">The shop has no such open operation, or it cannot run on that machine.</exception>
    public static Opening For(Instance shop, StepPin pin)
    {
        ArgumentNullException.ThrowIfNull(shop);
        ArgumentNullException.ThrowIfNull(pin?.Pin);
        var (owner, index) = pin.FindIn(shop);
        var (job, wanted) = (shop.Jobs[owner], Math.Max(0, pin.Pin.Start ?? 0));
        var step = job.Operations[index].Fixed is null
            ? job.Operations[index]
            : throw new InputException(StepPin.Place, "the operation has begun.");

        // As a release, the wanted time is a whole number of ticks and lies within the calendars.
        var asked = step with { Pinned = pin.Pin with { Start = null }, Release = Math.Max(step.Release, wanted) };
        job = job with { Operations = [.. job.Operations.Select((each, place) => place == index ? asked : each)] };
        shop = shop with { Jobs = [.. shop.Jobs.Select((each, place) => place == owner ? job : each)] };
        var problem = new Problem(shop, out var backlog, lookahead: 0);
        var converter = new PlanConverter(shop, problem, backlog);
        int node = Enumerable.Range(0, problem.OperationCount).First(each => converter.IndicesOf(each) == (owner, index));
        int ready = problem.ReadyTime(node, new LongestJob(problem).Ends(CancellationToken.None));
        int free = Math.Max(ready, problem.MachineReady[problem.FastestMachine(node)]);
        int start = problem.AlternativesOf(node).Min(alternative => StartFrom(problem, node, alternative, free));
        var obstacle = wanted < shop.Now ? Obstacle.Past
            : problem.ToTime(ready) > wanted ? Obstacle.Order
            : free > ready ? Obstacle.BegunWork
            : start > free ? Obstacle.Hours
            : Obstacle.None;
        return start >= problem.CalendarEnd ? new(null, Obstacle.Hours) : new(problem.ToTime(start), obstacle);
    }

    private static int StartFrom(Problem problem, int node, int alternative, int from)
    {
        if (!problem.IsStaffed(alternative))
        {
            var (machine, duration) = (problem.MachineOf[alternative], problem.DurationOf[alternative]);
            return problem.Hours.EarliestStart(node, machine, duration, from, setup: 0, from);
        }

        var run = problem.Viability.Soonest(problem.PieceOf(node, alternative), from);
        return run.IsNever ? problem.CalendarEnd : run.Start;
    }
}

/// <summary>Why an operation cannot start at a time, whatever else moves.</summary>
public enum Obstacle
{
    /// <summary>Nothing is known against it.</summary>
    None,

    /// <summary>The time is before now.</summary>
    Past,

    /// <summary>Its material, its earlier steps or its parts cannot be there by then.</summary>
    Order,

    /// <summary>The machine has work that has begun.</summary>
    BegunWork,

    /// <summary>The machine is closed or nobody is there, or not for long enough for work that cannot pause.</summary>
    Hours,
}
