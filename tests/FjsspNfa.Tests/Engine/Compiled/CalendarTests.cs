using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Tests.Engine.Compiled;

public sealed class CalendarTests
{
    /// <summary>Far enough ahead that more weeks have to be laid out on the way.</summary>
    [Fact]
    public void Hours_AnyOperationAtAnyTime_AgreesWithBruteForce() => Assert.All(
        TinyShops.Plants(200, mostOperations: 30).Where(plant => plant.Clock is not null),
        plant =>
        {
            var (problem, random) = (new Problem(plant with { Jobs = [.. plant.Jobs.Select(Unbegun)] }), new Random(1));
            foreach (var (machine, plain) in plant.Machines.Select(each => new PlainHours(each, plant.Clock)).Index())
            {
                for (int trial = 0; trial < 40; trial++)
                {
                    int operation = random.Next(problem.OperationCount), duration = problem.ShortestDuration(operation);
                    int free = random.Next(problem.ToTicks(1500)), ready = random.Next(2 * free) / 2,
                        setup = random.Next(2) * duration;
                    var expected = plain.Run(
                        problem.ToTime(free), problem.ToTime(setup), problem.ToTime(ready), problem.ToTime(duration),
                            problem.Hours.CanPause[operation]);

                    int start = problem.Hours.EarliestStart(operation, machine, duration, free, setup, ready);
                    int end = problem.Hours.End(machine, start, duration);

                    bool isWithinCalendar = expected?.End <= problem.ToTime(problem.CalendarEnd);
                    Assert.Equal(isWithinCalendar ? expected : null, end <= problem.CalendarEnd
                        ? (problem.ToTime(start), problem.ToTime(end))
                        : null);
                }
            }
        });

    private static Job Unbegun(Job job) =>
        job with { Operations = [.. job.Operations.Select(each => each with { Fixed = null })] };
}
