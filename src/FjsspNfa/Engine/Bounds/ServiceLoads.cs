using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Bounds;

/// <summary>A bound on the makespan from the services that a machine's work cannot do without.</summary>
/// <remarks>
/// Work of so many rounds has a service between each two, and none of those can lie after the makespan.
/// </remarks>
internal sealed class ServiceLoads
{
    private readonly Problem problem;

    /// <summary>By machine: the work that has no other, and its longest operation.</summary>
    private readonly long[] own, longest;
    private readonly long total;

    public ServiceLoads(Problem problem)
    {
        (this.problem, own, longest) = (problem, new long[problem.MachineCount], new long[problem.MachineCount]);
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            int[] alternatives = [.. problem.AlternativesOf(operation)];
            total += alternatives.Min(alternative => problem.LoadOf[alternative]);
            own[problem.FastestMachine(operation)] += alternatives.Length == 1 ? problem.LoadOf[alternatives[0]] : 0;
            foreach (int alternative in alternatives)
            {
                longest[problem.MachineOf[alternative]] =
                    Math.Max(longest[problem.MachineOf[alternative]], problem.LongestDurationOf(alternative));
            }
        }
    }

    public long LeastMakespan()
    {
        bool Suffices(long makespan) =>
            Enumerable.Range(0, problem.MachineCount).Sum(machine => MostWork(machine, makespan)) >= total;
        long shared = LeastThat(Suffices, problem.Horizon);
        return own.Select((work, machine) => EndOf(machine, work)).Append(shared).Max();
    }

    /// <summary>The most work that a machine can do by a time.</summary>
    public long MostWork(int machine, long time) =>
        problem.IsUnlimited[machine] || longest[machine] == 0
            ? 0
            : LeastThat(work => EndOf(machine, work) > time, time + 1) - 1;

    private static long LeastThat(Func<long, bool> holds, long most)
    {
        long least = 0;
        while (least < most)
        {
            long middle = least + ((most - least) / 2);
            (least, most) = holds(middle) ? (least, middle) : (middle + 1, most);
        }

        return least;
    }

    /// <summary>No sooner can a machine have done so much work.</summary>
    private long EndOf(int machine, long work)
    {
        var services = problem.Services;

        // An operation that is longer than a round has one to itself.
        long Stops(int service) => longest[machine] > services.Every[service]
            ? (work - 1) / longest[machine]
            : (services.Used[service] + work - 1) / services.Every[service];
        return work == 0 ? 0
            : problem.MachineReady[machine] + work
                + services.Of(machine).Sum(each => Stops(each) * services.Chores[each].Duration);
    }
}
